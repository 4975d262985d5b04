using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Grading;

/// <summary>Asks two things of a subject's trials: does it do its job, and is the agent better with it?</summary>
internal static class TrialGrading
{
    public static List<Comparison> Check(SubjectResults results, List<TrialResult> trials)
    {
        var requireHelps = results.Subject.Thresholds.RequireHelps;
        var treated = trials.FindAll(trial => trial.Arm != trial.Baseline);
        foreach (var suite in treated.GroupBy(trial => (trial.Suite, trial.Arm)))
        {
            CheckCases(results, [.. suite]);
        }

        List<Comparison> comparisons = [];
        foreach (var arm in treated
            .Where(trial => trial.Baseline is not null)
            .GroupBy(trial => (trial.Arm, trial.Baseline)))
        {
            var cases = arm.Select(trial => trial.Id).ToHashSet();
            var baseline = trials.FindAll(trial => trial.Arm == arm.Key.Baseline && cases.Contains(trial.Id));
            comparisons.Add(Comparison.Of(results.Subject, [.. arm], baseline));
            CheckVerdict(results, comparisons[^1], requireHelps);
        }

        if (requireHelps && comparisons.Count == 0 && trials.Count > 0)
        {
            results.AddFinding(
                LiveRules.NotShownToHelp, $"{results.Subject.Id} ran with no control, and require_helps is set.");
        }

        return comparisons;
    }

    /// <summary>Whether more than half of the counted repeats of a case passed. Null when none counts.</summary>
    public static bool? Passes(IEnumerable<TrialResult> repeats)
    {
        var counted = repeats.Where(trial => trial.Outcome != TrialOutcome.Error);
        var share = Statistics.Share(counted, trial => trial.Outcome == TrialOutcome.Passed);
        return share is null ? null : share > 0.5;
    }

    /// <summary>
    /// The first thing that went wrong in the repeats of a case, warnings last. Null when nothing did.
    /// </summary>
    public static string? Fault(IEnumerable<TrialResult> repeats) => repeats
        .SelectMany(trial => trial.Checks.Where(check => !check.Passed))
        .OrderBy(check => check.IsWarning)
        .Select(check => $"expected {check.Expectation}, but {check.Evidence}")
        .FirstOrDefault();

    /// <summary>The commonest class of the failed repeats, after a comma.</summary>
    public static string ClassOf(IEnumerable<TrialResult> repeats)
    {
        var classes = repeats.Select(trial => trial.FailureClass).OfType<FailureClass>().CountBy(each => each).ToList();
        return classes is [] ? "" : $", {Names.InKebabCase(classes.MaxBy(each => each.Value).Key)}";
    }

    private static void CheckCases(SubjectResults results, List<TrialResult> trials)
    {
        var cases = trials.GroupBy(trial => trial.Id).ToList();
        var failed = cases.FindAll(repeats => Passes(repeats) == false);
        string Describe(IGrouping<string, TrialResult> repeats) =>
            $"{PlainText.Quote(repeats.Key)} ({trials[0].Arm}{ClassOf(repeats)}): "
                + $"{PlainText.Shorten(Fault(repeats) ?? "", 400).TrimEnd('.')}.";

        var decided = cases.Count(repeats => Passes(repeats) is not null);
        var meetsPassRate = results.CheckThreshold(
            LiveRules.PassRate,
            "min_pass_rate",
            trials[0].MinPassRate,
            Score.OfShare(decided - failed.Count, decided),
            $"fails {PlainText.Count(failed.Count, "case")} of {trials[0].Suite}: the pass rate is",
            failed is [var first, ..] ? Describe(first) : "");
        foreach (var repeats in cases)
        {
            var warned = repeats.Any(trial => trial.Checks.Any(check => check is { Passed: false, IsWarning: true }));
            var isUnreported = failed.Contains(repeats) ? meetsPassRate : warned;
            if (isUnreported)
            {
                results.AddFinding(LiveRules.CaseFailed, $"Case {Describe(repeats)}", related: repeats.First().Case);
            }
        }
    }

    private static void CheckVerdict(SubjectResults results, Comparison comparison, bool requireHelps)
    {
        var rule = requireHelps && comparison.Verdict != Effect.Hurts ? LiveRules.NotShownToHelp : LiveRules.Hurts;
        var summary = $"{comparison.VerdictName} ({comparison.Tally})";
        bool? passed = comparison.Verdict switch
        {
            Effect.Error => null,
            Effect.Helps => true,
            Effect.Hurts => false,
            _ when requireHelps => false,
            Effect.Underpowered => null,
            _ => true,
        };
        var name = $"verdict of {comparison.Treatment.Name}";
        if (passed == false)
        {
            var message = $"The verdict on {results.Subject.Id} is {summary}. {comparison.Recommendation}";
            results.FailGate(rule, name, summary, message, comparison.Uplift);
        }
        else
        {
            results.AddGate(rule, name, summary, passed);
        }
    }
}
