using SkillEval.Core.Model;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Text;
using static System.FormattableString;

namespace SkillEval.Live.Running;

/// <param name="Runs">How many of its repeats fit the budget.</param>
/// <param name="Skipped">Why it does not run, or not in full.</param>
internal sealed record PlannedTest(
    string Kind, string Definition, string Id, string Text, int Runs, int Calls, string? Skipped)
{
    /// <summary>Whether earlier runs have given its result, so that it needs no call.</summary>
    public bool Kept { get; init; }
}

/// <summary>What a dry run shows.</summary>
internal sealed record PlanSummary(
    int SchemaVersion,
    string? Provider,
    string? Model,
    int Budget,
    int Calls,
    int CallsLeftOut,
    long EstimatedTokens,
    double? EstimatedCost,
    IReadOnlyList<string> Notes,
    IReadOnlyList<PlannedTest> Tests)
{
    public static PlanSummary Of(Schedule schedule)
    {
        var tokens = schedule.Planned.Aggregate(default(TokenUse), (sum, each) => sum + each.Job.Tokens);
        var caller = schedule.Plans.FirstOrDefault(plan => plan.NeedsModel)?.Input;
        var skips = schedule.Plans.SelectMany(schedule.SkipsOf).Distinct();
        return new PlanSummary(
            SchemaVersion: 1,
            caller?.Provider.Name,
            caller is null ? null : ModelAccess.ModelOf(caller.Config, caller.Provider),
            schedule.Budget,
            schedule.Planned.Sum(each => each.Job.Calls),
            schedule.LeftOut.Sum(each => each.Job.Calls),
            tokens.Total,
            schedule.Prices?.Of(tokens),
            NotesOf(schedule.Plans),
            [.. TestsOf(schedule), .. skips.Select(skip => Describe(skip.Test, [], skip.Reason))]);
    }

    public string Headline()
    {
        var cost = Invariant($"about {EstimatedTokens:N0} tokens{EstimatedCost:', costing about '0.00##}");
        var model = Provider is null ? "" : PlainText.OneLine($", to {Provider} {Model}");
        var leftOut = CallsLeftOut > 0
            ? $" {PlainText.Count(CallsLeftOut, "more call")} would not fit and will be skipped."
            : "";
        var kept = Tests.Count(test => test.Kept) is > 0 and var count
            ? $" {PlainText.Count(count, "result")} kept from earlier runs."
            : "";
        var runs = Tests.Sum(test => test.Runs);
        var work = Calls == 0 && runs > 0
            ? $"{PlainText.Count(runs, "run")} with no call to a model"
            : $"{PlainText.Count(Calls, "call")} of a budget of {Budget}, {cost}{model}";
        return $"Plan: {work}.{kept}{leftOut}";
    }

    public string ToText()
    {
        List<string> lines = [];
        foreach (var group in Tests.GroupBy(test => (test.Kind, test.Definition)))
        {
            var tests = PlainText.Count(group.Count(), "test");
            var calls = PlainText.Count(group.Sum(test => test.Calls), "call");
            lines.Add(PlainText.OneLine($"{group.Key.Kind} of {group.Key.Definition}: {tests}, {calls}"));
            lines.AddRange(group.Select(LineOf));
            lines.Add("");
        }

        lines.AddRange(Notes.Select(PlainText.OneLine));
        lines.Add(Headline());
        return string.Join('\n', lines) + "\n";
    }

    public string ToJson() => Stored.Write(this);

    private static string LineOf(PlannedTest test) =>
        Invariant($"  {test.Runs,2} x {PlainText.OneLine(test.Id)}  {PlainText.Shorten(test.Text, 160)}")
        + (test.Kept ? " [kept from an earlier run]" : "")
        + (test.Skipped is null ? "" : $" [skipped: {PlainText.OneLine(test.Skipped)}]");

    private static IEnumerable<PlannedTest> TestsOf(Schedule schedule)
    {
        var planned = schedule.Planned.ToLookup(each => each.Job.Test, each => each.Job);
        var leftOut = schedule.LeftOut.ToLookup(each => each.Job.Test);
        return
            from test in schedule.Plans.SelectMany(plan => plan.Jobs).Select(job => job.Test).Distinct()
            let lost = leftOut[test].Count()
            where planned.Contains(test) || lost > 0
            let runs = planned[test].Where(job => !job.IsKept).ToList()
            select Describe(test, runs, lost > 0 ? WhyLeftOut([.. leftOut[test]]) : null) with
            {
                Kept = lost == 0 && runs is [],
            };
    }

    private static string WhyLeftOut(List<Assignment> runs) => runs[0].Obstacle == Live.Calls.Budget.CallsSpent
        ? $"{PlainText.Count(runs.Count, "run")} past the budget"
        : runs[0].Obstacle;

    private static PlannedTest Describe(Test test, List<Job> jobs, string? skipped) =>
        new(test.Kind, test.Definition, test.Id, test.Text, jobs.Count, jobs.Sum(job => job.Calls), skipped);

    private static List<string> NotesOf(IReadOnlyList<Plan> plans)
    {
        // A dry run shows no findings, and these explain why a suite is missing or misread.
        var warnings = plans
            .SelectMany(plan => plan.Analysis.Findings)
            .Where(finding => finding.Severity > Severity.Info && SuiteFormats.MayBeSuite(finding.Location.File))
            .Select(finding => $"{finding.Location}: {finding.Rule.Id}: {finding.Message}");
        var refusals = plans.Select(plan => Trust.Refusal(plan.Untrusted)?.Message).OfType<string>();
        return [.. plans.SelectMany(plan => plan.Notes).Concat(warnings).Concat(refusals).Distinct()];
    }
}
