using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>A state of the definition, with what its tests have given there so far.</summary>
internal sealed record Measured(Analysis Analysis, Definition Definition, Dictionary<TestKey, TestOutcome> Outcomes);

/// <summary>Decides by running tests whether an edit is kept.</summary>
internal sealed class EditTrial(Measurer measurer, Action<string> tell)
{
    private readonly HashSet<TestKey> _rerun = [];

    public TestSplit Split { get; private set; } = new([], []);

    /// <summary>The prompts of other skills that an edit of the description is tried on.</summary>
    public IReadOnlyList<TestKey> Siblings { get; private set; } = [];

    /// <summary>What was not measured, and why.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The tests that have run on edits that were kept.</summary>
    public IReadOnlySet<TestKey> Rerun => _rerun;

    /// <summary>Runs the definition's tests as it stands, and splits them.</summary>
    /// <exception cref="UnfinishedException">They could not be run.</exception>
    public async Task<Measured> StartAsync(Analysis analysis, Definition definition)
    {
        var tests = measurer.OwnTests(analysis);
        var outcomes = await RunAsync(analysis, tests, $"on {definition.Name} as it is");
        if (outcomes.Where(each => each.Value.Passed is null).ToList() is [var first, ..] silent)
        {
            var share = $"{silent.Count} of {PlainText.Count(tests.Count, "test")}";
            var problem = $"{share} gave no result: {first.Value.Happened}";
            if (silent.Count == tests.Count)
            {
                throw new UnfinishedException(problem);
            }

            Notes.Add(problem);
        }

        Split = TestSplit.Of(outcomes);
        var siblings = definition.Kind == DefinitionKind.Skill ? measurer.SiblingPrompts(analysis, definition) : [];
        Siblings = [.. siblings.Take(Measurer.MostSiblingPrompts)];
        if (siblings.Count > Siblings.Count)
        {
            Notes.Add($"Of the {siblings.Count} prompts of other skills, {Siblings.Count} are used.");
        }

        return new Measured(analysis, definition, outcomes);
    }

    /// <param name="claimed">The failing tests that the edit says it mends.</param>
    /// <param name="mustMendAny">Whether failing tests are all that the edit can be for.</param>
    /// <returns>The new state, or why the edit is refused. That names no test that is held out.</returns>
    /// <exception cref="UnfinishedException">The tests could not be run.</exception>
    public async Task<(Measured? State, string? Refusal)> TryAsync(
        Measured before, Analysis analysis, Definition definition, IReadOnlyList<TestKey> claimed, bool mustMendAny)
    {
        var changesListing = !Measurer.ListingOf(before.Definition).Equals(Measurer.ListingOf(definition));
        var affected = Split.All.Where(test => changesListing || !test.IsTrigger).ToList();
        var after = new Measured(analysis, definition, new(before.Outcomes));
        Take(after, await RunAsync(analysis, affected, "with the edit"));
        if ((Regression(before, after, affected) ?? Unmended(before, after, claimed, mustMendAny)) is { } refusal)
        {
            return (null, refusal);
        }

        if (changesListing && await TheftAsync(before, after) is { } theft)
        {
            return (null, theft);
        }

        _rerun.UnionWith(changesListing ? affected.Concat(Siblings) : affected);
        return (after, null);
    }

    private static void Take(Measured state, Dictionary<TestKey, TestOutcome> outcomes)
    {
        foreach (var (test, outcome) in outcomes)
        {
            // With no result, an edit is not shown to be as good, nor to be worse.
            state.Outcomes[test] = outcome.Passed is null
                ? throw new UnfinishedException($"a test gave no result: {outcome.Happened}")
                : outcome;
        }
    }

    private static bool GotWorse(Measured before, Measured after, TestKey test) =>
        before.Outcomes[test].Passed == true && after.Outcomes[test].Passed == false;

    private string? Regression(Measured before, Measured after, List<TestKey> tests)
    {
        var worse = tests.FindAll(test => GotWorse(before, after, test));
        var heldOut = worse.Count(Split.HeldOut.Contains);
        if (heldOut > 0)
        {
            return $"It does worse on the held-out tests: {heldOut} of {Split.HeldOut.Count} passed and now fail.";
        }

        return worse is [var first, ..] ? $"It breaks the test {PlainText.Quote(first.Text)}." : null;
    }

    private string? Unmended(Measured before, Measured after, IReadOnlyList<TestKey> claimed, bool mustMendAny)
    {
        if (claimed.FirstOrDefault(test => after.Outcomes[test].Passed == false) is { } failing)
        {
            return $"It does not mend the test {PlainText.Quote(failing.Text)}.";
        }

        var mendsAny = Split.All.Any(test => GotWorse(after, before, test));
        return mustMendAny && !mendsAny ? "It mends no failing test, and no finding." : null;
    }

    /// <summary>Only a prompt that the edited skill loads for is asked again without the edit.</summary>
    private async Task<string?> TheftAsync(Measured before, Measured after)
    {
        Take(after, await RunAsync(after.Analysis, Siblings, "of other skills, with the edit"));
        var loaded = Siblings.Where(test => after.Outcomes[test].Passed == false).ToList();
        var unknown = loaded.FindAll(test => !before.Outcomes.ContainsKey(test));
        Take(before, await RunAsync(before.Analysis, unknown, "of other skills, without the edit"));

        var taken = loaded.FindAll(test => GotWorse(before, after, test));
        var owners = taken.Select(test => before.Analysis.Definitions.First(each => each.Path == test.File).Name);
        var prompts = PlainText.Count(taken.Count, "prompt");
        return taken is [] ? null : $"It takes {prompts} from {string.Join(" and ", owners.Distinct())}.";
    }

    private async Task<Dictionary<TestKey, TestOutcome>> RunAsync(
        Analysis analysis, IReadOnlyCollection<TestKey> tests, string what)
    {
        if (tests.Count == 0)
        {
            return [];
        }

        tell($"Running {PlainText.Count(tests.Count, "test")} {what}.");
        return await measurer.RunAsync(analysis, tests);
    }
}
