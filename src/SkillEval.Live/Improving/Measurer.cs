using SkillEval.Core.Configuration;
using SkillEval.Core.Fleet;
using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Suites;
using SkillEval.Live.Kinds;
using SkillEval.Live.Planning;
using SkillEval.Live.Prompts;
using SkillEval.Live.Running;

namespace SkillEval.Live.Improving;

/// <summary>A trigger prompt, a scenario or a case, under a name that no edit changes.</summary>
/// <param name="File">The file of the definition that it was written for.</param>
internal sealed record TestKey(string Kind, string File, string Id, string Text)
{
    public bool IsTrigger => Kind == LiveValues.Triggers;

    public static TestKey Of(Test test) => new(test.Kind, test.File, test.Id, test.Text);
}

/// <param name="Passed">Null when no run of it gave a result.</param>
/// <param name="Expected">What should happen.</param>
/// <param name="Happened">What did, or why there is no result.</param>
internal sealed record TestOutcome(bool? Passed, string Expected, string? Happened);

/// <summary>Runs the tests that bear on one definition, on the repository or on a staged copy of it.</summary>
/// <param name="path">The definition's file.</param>
internal sealed class Measurer(PlanSeries series, string path)
{
    public const int MostSiblingPrompts = 24;

    /// <summary>What a host tells the model of a skill before it is loaded, which is all that triggers test.</summary>
    public static object ListingOf(Definition definition) =>
        (SkillCatalogue.EntryOf(definition), definition.Loading.Mode);

    /// <summary>The tests that its suites hold for it.</summary>
    public List<TestKey> OwnTests(Analysis analysis) =>
        [.. JobsOf(series.InputOf(analysis)).Select(job => TestKey.Of(job.Test)).Where(IsOwn).Distinct()];

    /// <summary>The prompts that are meant for other skills. Each skill gets a turn, the most alike first.</summary>
    public List<TestKey> SiblingPrompts(Analysis analysis, Definition skill)
    {
        var input = series.InputOf(analysis);
        var wanted = input.Suites.SelectMany(suite => suite.Triggers)
            .Where(trigger => trigger.ShouldTrigger)
            .Select(trigger => trigger.Prompt)
            .ToHashSet();
        var siblings = input.Skills.Where(other => other != skill).ToList();
        var alike = DraftOverlap.Find(skill.Name, skill.Description, siblings, analysis.Config)
            .Select(overlap => overlap.Skill.Path)
            .ToList();
        return
        [
            .. JobsOf(input).Select(job => TestKey.Of(job.Test))
                .Distinct()
                .Where(test => test.IsTrigger && !IsOwn(test) && wanted.Contains(test.Text))
                .GroupBy(test => test.File)
                .SelectMany(ofSkill => ofSkill.Index())
                .OrderBy(each => !alike.Contains(each.Item.File))
                .ThenBy(each => each.Index)
                .Select(each => each.Item),
        ];
    }

    /// <summary>An outcome for each test. A sibling's prompt passes when this skill stays out of it.</summary>
    /// <exception cref="UnfinishedException">The budget does not cover them, or the run was stopped.</exception>
    public async Task<Dictionary<TestKey, TestOutcome>> RunAsync(Analysis analysis, IReadOnlyCollection<TestKey> tests)
    {
        var input = series.InputOf(analysis);
        var jobs = JobsOf(input).Where(job => tests.Contains(TestKey.Of(job.Test))).ToList();

        // An edit can leave a test unable to run, as when it hides the skill from the model.
        var outcomes = tests.ToDictionary(test => test, _ => new TestOutcome(false, "", "it can no longer run"));
        if (jobs.Count > 0)
        {
            var record = await series.RunAsync(new Plan(input, jobs));
            var id = analysis.Definitions.FirstOrDefault(definition => definition.Path == path)?.Id;
            foreach (var test in jobs.Select(job => job.Test).Distinct())
            {
                outcomes[TestKey.Of(test)] = OutcomeOf(test, record, id);
            }
        }

        return outcomes;
    }

    /// <summary>Treatments compare other things than this definition, and a dry run asks no model.</summary>
    private static IEnumerable<Job> JobsOf(PlanInput input)
    {
        bool Measures(Suite suite) => suite.Treatments.Count == 0 && input.RunnerOf(suite) != SkillTestFormat.DryRun;

        // The other suites stay on the list, by which their answers are kept from the agent.
        var suites = input.Suites.Select(suite =>
            Measures(suite) ? suite : suite with { Cases = [], Triggers = [], Scenarios = [] });
        return Planner.Make(input.With([.. suites])).Jobs.Where(job => !job.Test.IsDrafted);
    }

    private static TestOutcome Of(TriggerResult result)
    {
        var expected = result.ShouldTrigger ? "The skill should load." : "The skill should not load.";
        return TriggerScores.HasData(result)
            ? new TestOutcome(!TriggerScores.WentWrong(result), expected, $"it {TriggerScores.Outcome(result)}")
            : new TestOutcome(null, expected, result.Calls[0].Problem);
    }

    private static TestOutcome OfSibling(TriggerResult result, string? id)
    {
        var isTaken = TriggerScores.Loaded(result).Contains(id!) && !result.Alternatives.Contains(id);
        var outcome = Of(result);
        return outcome.Passed is null ? outcome : outcome with { Passed = !isTaken };
    }

    private static TestOutcome Of(List<TrialResult> trials) => new(
        TrialGrading.Passes(trials),
        "The agent should pass the checks of the task.",
        TrialGrading.Fault(trials) ?? trials[0].Problem);

    private static TestOutcome Of(ScenarioResult result) => new(
        result.Grade is null ? null : result.Grade == Grade.Pass,
        result.Expected,
        result.Problem ?? result.Evidence);

    private bool IsOwn(TestKey test) => test.File == path;

    /// <exception cref="UnfinishedException">A cap kept the test from running.</exception>
    private TestOutcome OutcomeOf(Test test, LiveRecord record, string? id)
    {
        List<T> In<T>(IEnumerable<T> results)
            where T : Observation =>
            [.. results.Where(result => result.Definition == test.Definition && result.Id == test.Id)];

        return test.Kind switch
        {
            TriggerPlanner.Kind when In(record.Triggers) is [var result] =>
                test.File == path ? Of(result) : OfSibling(result, id),
            TaskPlanner.Kind when In(record.Trials) is [_, ..] trials => Of(trials),
            ScenarioPlanner.Kind when In(record.Scenarios) is [var result, ..] => Of(result),
            _ => throw new UnfinishedException(In(record.Skipped).FirstOrDefault()?.Reason ?? "a test did not run"),
        };
    }
}
