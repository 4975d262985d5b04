using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Live.Improving;

/// <summary>What a saved live report has against one definition, for the model to work from.</summary>
internal static class ReportedFailures
{
    private const int MostLines = 40;

    /// <param name="leftOut">The texts of the tests to say nothing of, such as those that are held out.</param>
    public static List<string> In(RunResult report, Definition definition, IReadOnlySet<string> leftOut)
    {
        if (report.Live is not { } live)
        {
            return [];
        }

        // Ids depend on what else a run has looked at, and files do not.
        var ids = live.Subjects.Where(subject => subject.Location.File == definition.Path)
            .Select(subject => subject.Id)
            .DefaultIfEmpty(definition.Id)
            .ToHashSet();
        var triggers =
            from trigger in live.Triggers
            let isOwn = ids.Contains(trigger.Definition)
            where isOwn ? TriggerScores.WentWrong(trigger) : TriggerScores.Intruders(trigger).Any(ids.Contains)
            where !leftOut.Contains(trigger.Prompt)
            let expected = isOwn && trigger.ShouldTrigger ? "should load" : "should not load"
            select $"For \"{trigger.Prompt}\" the skill {expected}, but it {TriggerScores.Outcome(trigger)}.";
        var cases =
            from trial in live.Trials
            where ids.Contains(trial.Definition) && trial.Arm != trial.Baseline && !leftOut.Contains(trial.Prompt)
            group trial by trial.Prompt into repeats
            where TrialGrading.Passes(repeats) == false
            select $"The task \"{repeats.Key}\" failed: {TrialGrading.Fault(repeats)}";
        var scenarios =
            from scenario in live.Scenarios
            where ids.Contains(scenario.Definition) && !leftOut.Contains(scenario.Situation)
            where scenario.Grade is Grade.Fail or Grade.Partial
            select $"In \"{scenario.Situation}\" the agent should: {scenario.Expected} Instead: {scenario.Evidence}";
        var reviews =
            from review in live.Reviews
            where ids.Contains(review.Definition)
            from score in review.Scores
            where score.Score <= 3
            select $"A review gave {review.Id} {score.Score} of 5 for {score.Dimension}: {score.Reason}";

        // The findings of the other kinds quote the prompts above, held out or not.
        var findings = report.Issues
            .Where(issue => LiveRules.IsLive(issue.Rule) && issue.Category is "probes" or "conflict")
            .Where(issue => issue.Places().Any(place => place.File == definition.Path))
            .Select(TerminalReport.Line);
        string[] lines = [.. findings, .. triggers, .. cases, .. scenarios, .. reviews];
        return [.. lines.Select(line => PlainText.Shorten(line, 2000)).Distinct().Take(MostLines)];
    }
}
