using SkillEval.Core.Model;

namespace SkillEval.Core.Rules;

/// <summary>
/// Scores the four dimensions of quality. Each is the share of its rules that pass, where an error weighs 1, a warning
/// 0.5 and an info 0.25.
/// </summary>
/// <param name="rules">The rules that apply to one kind of definition.</param>
internal sealed class QualityChecks(IEnumerable<Rule> rules)
{
    /// <summary>Advice alone leaves a definition sound, which is over 0.85.</summary>
    private const double MostForAdvice = 0.14;

    private readonly Dictionary<int, double> _totals = rules.GroupBy(DimensionOf)
        .ToDictionary(alike => alike.Key, alike => alike.Sum(rule => WeightOf(rule.Severity)));

    /// <param name="findings">Those of one definition.</param>
    public Quality Score(IEnumerable<Finding> findings)
    {
        var failed = findings
            .Where(finding => finding.Rule.Id.StartsWith("SKE1", StringComparison.Ordinal))
            .Where(finding => finding.Definitions.Count == 1 && DimensionOf(finding.Rule) >= 0)
            .GroupBy(finding => finding.Rule.Id)
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => Fail(alike.First().Rule, alike.Max(finding => finding.Severity)))
            .ToList();
        var advice = failed.Where(check => check.IsAdvice).Sum(check => check.Share * Quality.Weights[check.Dimension]);
        var scaleOfAdvice = advice > MostForAdvice ? MostForAdvice / advice : 1;

        double[] left = [1, 1, 1, 1];
        List<Deduction> deductions = [];
        foreach (var check in failed)
        {
            var lost = Math.Min(left[check.Dimension], check.Share * (check.IsAdvice ? scaleOfAdvice : 1));
            left[check.Dimension] -= lost;
            var cost = Math.Round(lost * Quality.Weights[check.Dimension], 3);
            deductions.Add(new Deduction(check.Rule, DeductionCause.Check, cost));
        }

        left = Array.ConvertAll(left, share => Math.Round(share, 3));
        return new Quality(left[0], left[1], left[2], left[3]) { Deductions = deductions };
    }

    private static int DimensionOf(Rule rule) => rule.Category switch
    {
        "structure" or "house" => 0,
        "naming" => 1,
        "description" => 2,
        "content" or "reference" or "risk" => 3,
        _ => -1,
    };

    private static double WeightOf(Severity severity) =>
        severity switch { Severity.Error => 1, Severity.Warning => 0.5, _ => 0.25 };

    // A finding that was lowered weighs less. One that was raised to an error is paid for as an error.
    private FailedCheck Fail(Rule rule, Severity found)
    {
        var weight = Math.Min(WeightOf(rule.Severity), WeightOf(found));
        var dimension = DimensionOf(rule);
        var share = weight / _totals.GetValueOrDefault(dimension, weight);
        return new FailedCheck(rule.Id, dimension, share, found == Severity.Info);
    }

    /// <param name="Share">What it takes from its dimension.</param>
    private sealed record FailedCheck(string Rule, int Dimension, double Share, bool IsAdvice);
}
