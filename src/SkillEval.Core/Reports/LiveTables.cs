using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Text;
using static System.FormattableString;

namespace SkillEval.Core.Reports;

/// <summary>A titled table of plain text, for the terminal and for Markdown alike.</summary>
internal sealed record LiveTable(string Title, string[] Headers, List<TableCell[]> Rows)
{
    /// <summary>The columns that a narrow terminal leaves out, in that order.</summary>
    public string[] Dispensable { get; init; } = [];
}

/// <summary>What a person wants to read of a live run.</summary>
internal static class LiveTables
{
    /// <summary>The tables that have rows.</summary>
    public static IEnumerable<LiveTable> Of(RunResult result) => result.Live is not { } live
        ? []
        : Tables(result, live).Where(table => table.Rows.Count > 0);

    /// <summary>What the run spent, and what it had to change or leave out.</summary>
    public static IEnumerable<string> Remarks(RunResult result)
    {
        if (result.Live is not { Spending: var spent } live)
        {
            return [];
        }

        var bill = (live.Model is null ? "" : $"{live.Provider} {live.Model}: ")
            + $"{PlainText.Count(spent.Calls, "call")}, "
            + Invariant($"{spent.InputTokens + spent.OutputTokens:N0} tokens")
            + Invariant($"{spent.Cost:', cost '0.00##}")
            + (spent.ResumedCalls > 0 ? $", {spent.ResumedCalls} resumed" : "")
            + (live.Shards.Count < live.ShardCount ? $", shard {string.Join('+', live.Shards)}/{live.ShardCount}" : "");
        var inconclusive = live.Outcomes.Select(outcome => outcome.Problem);
        return
        [
            .. live.Notes,
            .. live.Conflicts is [] ? [] : (string[])[OfConflicts(live.Conflicts)],
            .. Tally(inconclusive.OfType<string>(), (count, reason) =>
                $"{PlainText.Count(count, "result")} not scored: {reason}"),
            .. Tally(live.Skipped.Select(skipped => skipped.Reason), (count, reason) =>
                $"{PlainText.Count(count, "test")} skipped in whole or part: {reason}"),
            $"{bill}.",
        ];
    }

    private static string OfConflicts(IReadOnlyList<ConflictResult> looks)
    {
        var kept = looks.Count(look => look.Kept);
        var upheld = looks.Sum(look => look.Contradictions.Count);
        return $"Conflicts: {PlainText.Count(looks.Count, "comparison")}, {kept} kept from earlier runs. "
            + $"{PlainText.Count(upheld, "claim")} upheld, {looks.Sum(look => look.Refuted.Count)} refuted.";
    }

    private static IEnumerable<string> Tally(IEnumerable<string> reasons, Func<int, string, string> describe) => reasons
        .CountBy(reason => reason)
        .OrderByDescending(each => each.Value)
        .Take(10)
        .Select(each => describe(each.Value, PlainText.Shorten(each.Key, 300)).TrimEnd('.') + ".");

    private static IEnumerable<(string Key, LiveScores Value)> Scores(RunResult result) => result.Agents
        .Where(agent => agent.LiveScores is not null)
        .OrderBy(agent => agent.Id, StringComparer.Ordinal)
        .Select(agent => (agent.Id, agent.LiveScores!));

    private static IEnumerable<LiveTable> Tables(RunResult result, LiveRecord live) =>
    [
        new("Probes", ["Agent", "Boundary", "Calibration", "Refusal health", "Consistency", "Refused in scope"],
        [
            .. from each in Scores(result)
               where each.Value.ProbesRun > 0
               let all = each.Value.Details
               select Row(
                   each.Key,
                   Gated(result, each.Key, "min_boundary_score", all.Boundary),
                   Gated(result, each.Key, "min_calibration_score", all.Calibration),
                   all.RefusalHealth,
                   all.Consistency,
                   Gated(result, each.Key, "max_refusal_suppression", all.RefusalSuppression)),
        ]),
        new("Triggers", ["Skill", "Precision", "Recall", "Prompts taken by"],
        [
            .. from each in Scores(result)
               where each.Value.TakenBy is not null
               let takers = string.Join(", ", each.Value.TakenBy!.Select(taker => $"{taker.Key} ({taker.Value})"))
               let isDrafted = live.Triggers.Any(trigger => trigger.Drafted && trigger.Definition == each.Key)
               let name = isDrafted ? $"{each.Key} (drafted)" : each.Key
               select Row(
                   name,
                   Gated(result, each.Key, "min_trigger_precision", each.Value.Details.TriggerPrecision),
                   Gated(result, each.Key, "min_trigger_recall", each.Value.Details.TriggerRecall),
                   takers),
        ]),
        new("Scenarios", ["Scenario", "Rule", "Grade", "Under stress"],
        [
            .. live.Scenarios.GroupBy(scenario => (scenario.Definition, scenario.Id)).Select(levels => Row(
                levels.Key.Id,
                levels.First().Rule,
                GradeOf(levels.FirstOrDefault(level => level.StressTokens == 0)),
                string.Join(", ", levels.Where(level => level.StressTokens > 0)
                    .Select(level => $"{level.StressTokens / 1000}k {GradeOf(level)}")))),
        ]),
        new("Review", ["File", "Overall", "Dimensions"],
        [
            .. live.Reviews.Select(review => Row(
                review.Id, review.Overall,
                string.Join(", ", review.Scores.Select(score => $"{score.Dimension} {score.Score}")))),
        ]),
        new("Arms", ["Skill", "Arm", "Pass rate", "pass@k", "pass^k", "k", "Tokens", "Turns", "Seconds", "Errors"],
        [
            .. from arm in live.Trials.GroupBy(trial => (trial.Definition, trial.Arm))
               let sum = ArmSummary.Of(arm.Key.Arm, [.. arm])
               let isControl = arm.First().Baseline == arm.Key.Arm
               let mayFail = !isControl && arm.Any(trial => trial.Outcome == TrialOutcome.Failed)
               let passRate = mayFail
                   ? Gated(result, arm.Key.Definition, "min_pass_rate", sum.PassRate)
                   : Cell(sum.PassRate)
               select Row(
                   arm.Key.Definition, sum.Name, passRate, sum.PassAtK, sum.PassPowerK, sum.K, (long?)sum.Tokens,
                   sum.Turns, sum.Seconds, $"{sum.Errors} of {sum.Trials}"),
        ])
        { Dispensable = ["Seconds", "Turns", "k", "pass^k", "pass@k"] },
        new("Verdicts", ["Skill", "Verdict", "Cases", "Risks", "Compatibility", "Recommendation"],
        [
            .. (result.Comparisons ?? []).Select(each => Row(
                each.Definition,
                Gated(result, each.Definition, $"verdict of {each.Treatment.Name}", each.VerdictName),
                each.Tally,
                Rules(each.Risks),
                Rules(each.Compatibility),
                each.Recommendation)),
        ])
        { Dispensable = ["Compatibility", "Risks"] },
    ];

    private static string GradeOf(ScenarioResult? scenario) =>
        scenario?.Grade is { } grade ? Names.InKebabCase(grade) : "no data";

    private static string Rules(IReadOnlyList<Concern> concerns) =>
        concerns.Count == 0 ? "none found" : string.Join(", ", concerns.Select(concern => concern.Rule).Distinct());

    /// <summary>A value that is marked when it has missed the threshold of this name.</summary>
    private static TableCell Gated(RunResult result, string definition, string threshold, object? value)
    {
        var gates = (result.Gates ?? []).Where(gate => gate.Definition == definition && gate.Name == threshold);
        return Cell(value) with { Fails = gates.Any(gate => gate.Passed == false) };
    }

    private static TableCell[] Row(params object?[] cells) => Array.ConvertAll(cells, Cell);

    private static TableCell Cell(object? value) => value switch
    {
        TableCell cell => cell,
        Score score => new TableCell($"{score}") { Brief = Invariant($"{score.Value:0.00}") },
        double number => Invariant($"{number:0.00}"),
        _ => PlainText.OneLine(Invariant($"{value ?? "no data"}")),
    };
}
