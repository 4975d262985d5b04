namespace SkillEval.Benchmarks;

/// <summary>One line of the results, as a row of a Markdown table.</summary>
/// <param name="Result">The ratio or difference that the target is about.</param>
/// <param name="Unit">Follows the result and the target.</param>
/// <param name="PeakBytes">Of the process that was started, without its children.</param>
internal sealed record Row(
    string Work, double Seconds, double AgainstSeconds, double Result, double Target, string Unit, long PeakBytes)
{
    public const string Header = """
        | Work | Time | Against | Result | Target | Met | Peak memory |
        |---|---|---|---|---|---|---|
        """;

    /// <summary>The most memory that still meets the target.</summary>
    public long MaxBytes { get; init; } = long.MaxValue;

    /// <summary>The median of each round's ratio, which a machine's changing load disturbs least.</summary>
    public static Row Ratio(string work, Timings times, double target) =>
        Of(work, times, (a, b) => a / b, target, " times");

    public static Row Difference(string work, Timings times, double target) =>
        Of(work, times, (a, b) => a - b, target, " s more");

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    public override string ToString() =>
        $"| {Work} | {Seconds:0.00} s | {AgainstSeconds:0.00} s | {Result:0.00}{Unit} | {Target}{Unit} "
        + $"| {(Result <= Target && PeakBytes <= MaxBytes ? "yes" : "no")} | {PeakBytes >> 20} MB |";

    private static Row Of(
        string work, Timings times, Func<double, double, double> compare, double target, string unit) => new(
        work, Median(times.Ours), Median(times.Theirs), Median(times.Ours.Zip(times.Theirs, compare)), target, unit,
        times.PeakBytes);
}

/// <summary>The seconds of each round, for both sides.</summary>
internal sealed record Timings(List<double> Ours, List<double> Theirs, long PeakBytes);
