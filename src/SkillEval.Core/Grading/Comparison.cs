using System.Text.Json.Serialization;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;

namespace SkillEval.Core.Grading;

[JsonConverter(typeof(JsonStringEnumConverter<Effect>))]
internal enum Effect
{
    [JsonStringEnumMemberName("helps")]
    Helps,

    [JsonStringEnumMemberName("hurts")]
    Hurts,

    [JsonStringEnumMemberName("no-clear-effect")]
    NoClearEffect,

    [JsonStringEnumMemberName("underpowered")]
    Underpowered,

    [JsonStringEnumMemberName("error")]
    Error,
}

/// <summary>One arm against its baseline. The unit of evidence is the case, never the trial.</summary>
/// <param name="PValue">Of the one-sided sign test, in the direction that the cases lean.</param>
/// <param name="CasesNeeded">The fewest further cases that could give a verdict.</param>
internal sealed record Comparison(
    string Definition, Effect Verdict, int Wins, int Ties, int Losses, int CasesNeeded, double? PValue = null)
{
    public const int MinCases = 5;
    public const double Alpha = 0.05;
    public const double MaxErrorShare = 0.2;

    public required ArmSummary Treatment { get; init; }

    public required ArmSummary Baseline { get; init; }

    /// <summary>The treatment's pass rate less the baseline's.</summary>
    public double? Uplift => Treatment.PassRate - Baseline.PassRate is { } gain ? Math.Round(gain, 4) : null;

    public required IReadOnlyList<CaseComparison> Cases { get; init; }

    public required IReadOnlyList<Concern> Risks { get; init; }

    public required IReadOnlyList<Concern> Compatibility { get; init; }

    public string Recommendation => Verdict switch
    {
        Effect.Hurts => "Do not use it: the agent does worse with it.",
        _ when Risks.Any(risk => risk.IsError) => "Do not use it until its risks are mended.",
        Effect.Error => "Mend the errors and run again: there is no evidence yet.",
        Effect.Underpowered => $"Add {PlainText.Count(CasesNeeded, "case")} and run again: there are too few to tell.",
        Effect.NoClearEffect when Wins + Losses == 0 && Baseline.PassRate == 1 =>
            "Write harder cases, or drop it: the control passes every case.",
        Effect.NoClearEffect => "Improve it, add cases or drop it: it is not shown to help.",
        _ when Risks.Count + Compatibility.Count > 0 => "Use it once its risk and compatibility findings are reviewed.",
        _ => "Use it: the agent does better with it.",
    };

    [JsonIgnore]
    public string VerdictName =>
        Verdict == Effect.NoClearEffect ? "no-clear-effect" : Verdict.ToString().ToLowerInvariant();

    [JsonIgnore]
    public string Tally => FormattableString.Invariant(
        $"{Treatment.Name} against {Baseline.Name}: {Wins} won, {Ties} tied, {Losses} lost{PValue:', p='0.000}");

    public static Comparison Of(
        LiveSubject subject, IReadOnlyList<TrialResult> treated, IReadOnlyList<TrialResult> baseline)
    {
        var controls = baseline.ToLookup(trial => trial.Id);
        var cases = treated.GroupBy(trial => trial.Id)
            .Select(trials => CaseComparison.Of(trials.Key, trials, controls[trials.Key]))
            .OfType<CaseComparison>()
            .ToList();
        var wins = cases.Count(each => each.Lead > 0);
        var losses = cases.Count(each => each.Lead < 0);
        var errors = Math.Max(ErrorShare(treated), ErrorShare(baseline));
        return new Comparison(
            subject.Id,
            errors > MaxErrorShare ? Effect.Error : Decide(wins, losses, cases.Count),
            wins,
            cases.Count - wins - losses,
            losses,
            CasesToDecide(wins, losses, cases.Count),
            wins + losses == 0
                ? null
                : Math.Round(Statistics.SignTest(Math.Max(wins, losses), Math.Min(wins, losses)), 6))
        {
            Treatment = ArmSummary.Of(treated[0].Arm, treated),
            Baseline = ArmSummary.Of(treated[0].Baseline!, baseline),
            Cases = cases,
            Risks = subject.Risks ?? [],
            Compatibility = subject.Compatibility ?? [],
        };
    }

    public static double ErrorShare(IEnumerable<TrialResult> trials) =>
        Statistics.Share(trials, trial => trial.Outcome == TrialOutcome.Error) ?? 0;

    /// <summary>
    /// A tie is no evidence in a sign test, so cases that lean one way can be too few however many are tied.
    /// </summary>
    private static int CasesToDecide(int wins, int losses, int cases)
    {
        if (wins == losses || wins + losses >= MinCases)
        {
            return Math.Max(0, MinCases - cases);
        }

        var more = 1;
        while (Statistics.SignTest(Math.Max(wins, losses) + more, Math.Min(wins, losses)) > Alpha)
        {
            more++;
        }

        return more;
    }

    private static Effect Decide(int wins, int losses, int cases) => CasesToDecide(wins, losses, cases) switch
    {
        > 0 => Effect.Underpowered,
        _ when Statistics.SignTest(wins, losses) <= Alpha => Effect.Helps,
        _ when Statistics.SignTest(losses, wins) <= Alpha => Effect.Hurts,
        _ => Effect.NoClearEffect,
    };
}

/// <summary>The share of repeats in which each arm solved a case.</summary>
internal sealed record CaseComparison(string Id, double Treatment, double Baseline)
{
    /// <summary>Where neither arm ever solved it: the mean share of its checks that the treatment met.</summary>
    public double? TreatmentMet { get; init; }

    public double? BaselineMet { get; init; }

    /// <summary>How far the treatment is ahead.</summary>
    [JsonIgnore]
    public double Lead => TreatmentMet - BaselineMet ?? Treatment - Baseline;

    /// <returns>Null when an arm has no trial that counts.</returns>
    public static CaseComparison? Of(string id, IEnumerable<TrialResult> treated, IEnumerable<TrialResult> baseline)
    {
        static double? Mean(IEnumerable<TrialResult> trials, Func<TrialResult, double?> value) =>
            trials.Where(trial => trial.Solved is not null).Average(value) is { } mean ? Math.Round(mean, 4) : null;

        static double? Solved(TrialResult trial) => trial.Solved == true ? 1 : 0;

        return (Mean(treated, Solved), Mean(baseline, Solved)) switch
        {
            (0, 0) => new CaseComparison(id, 0, 0)
            {
                TreatmentMet = Mean(treated, trial => trial.ShareMet),
                BaselineMet = Mean(baseline, trial => trial.ShareMet),
            },
            ({ } with, { } without) => new CaseComparison(id, with, without),
            _ => null,
        };
    }
}

/// <summary>Rates are means over cases, and tokens, turns and seconds are means over trials.</summary>
/// <param name="K">The most repeats that any case has. Cases with fewer are left out of the two estimates.</param>
internal sealed record ArmSummary(
    string Name,
    int Trials,
    int Errors,
    int K,
    double? PassRate = null,
    double? PassAtK = null,
    double? PassPowerK = null,
    double? Tokens = null,
    double? Turns = null,
    double? Seconds = null)
{
    public static ArmSummary Of(string name, IReadOnlyList<TrialResult> trials)
    {
        var counted = trials.Where(trial => trial.Outcome != TrialOutcome.Error).ToList();
        var cases = counted.Where(trial => trial.Solved is not null).GroupBy(trial => trial.Id)
            .Select(each => (Trials: each.Count(), Passes: each.Count(trial => trial.Solved == true)))
            .ToList();
        var k = cases.Select(each => each.Trials).DefaultIfEmpty().Max();
        double? Mean(IEnumerable<double?> values) => values.Average() is { } mean ? Math.Round(mean, 4) : null;

        return new ArmSummary(
            name,
            trials.Count,
            trials.Count - counted.Count,
            k,
            Mean(cases.Select(each => (double?)each.Passes / each.Trials)),
            Mean(cases.Select(each => Statistics.PassAtK(each.Trials, each.Passes, k))),
            Mean(cases.Select(each => Statistics.PassPowerK(each.Trials, each.Passes, k))),
            Mean(counted.Select(trial => (double?)trial.Transcript.InputTokens + trial.Transcript.OutputTokens)),
            Mean(counted.Select(trial => (double?)trial.Transcript.Turns)),
            Mean(counted.Select(trial => (double?)trial.Transcript.Seconds)));
    }
}
