using SkillEval.Core.Model;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>How many of some tests passed without the edits, and with them.</summary>
internal sealed record Tally(int Tests, int Before, int After)
{
    public override string ToString() => $"{Before} of {Tests} passed, and now {After}";
}

/// <summary>What the tests say of the edits that were kept.</summary>
/// <param name="Measured">Whether any of the definition's own tests ran with the edits.</param>
/// <param name="SiblingPrompts">On how many prompts of other skills they were tried. They took none.</param>
/// <param name="Notes">What was not measured, and why.</param>
internal sealed record Evidence(
    bool Measured, Tally Seen, Tally HeldOut, int SiblingPrompts, IReadOnlyList<string> Notes)
{
    public static Evidence Of(EditTrial trial, Measured before, Measured after)
    {
        Tally Count(IReadOnlyList<TestKey> tests) => new(
            tests.Count,
            tests.Count(test => before.Outcomes[test].Passed == true),
            tests.Count(test => after.Outcomes[test].Passed == true));

        var split = trial.Split;
        var changesListing = !Measurer.ListingOf(before.Definition).Equals(Measurer.ListingOf(after.Definition));
        var hasSiblings = before.Definition.Kind == DefinitionKind.Skill
            && before.Analysis.Definitions.Count(each => each.Kind == DefinitionKind.Skill) > 1;
        string[] notes = changesListing && hasSiblings && trial.Siblings.Count == 0
            ? ["No other skill has trigger prompts, so whether it takes theirs is not known."]
            : [];
        return new Evidence(
            split.All.Any(trial.Rerun.Contains),
            Count(split.Seen),
            Count(split.HeldOut),
            trial.Siblings.Count(trial.Rerun.Contains),
            [.. trial.Notes, .. notes]);
    }

    public List<string> Lines()
    {
        List<string> lines = [];
        if (Measured)
        {
            lines.Add(Seen.Tests == 0 ? "The model saw no test." : $"Tests that the model saw: {Seen}.");
            lines.Add(HeldOut.Tests == 0 ? "There are too few tests to hold any out." : $"Held-out tests: {HeldOut}.");
        }
        else
        {
            lines.Add(Seen.Tests + HeldOut.Tests == 0
                ? "The edits are not measured: no suite has tests for it that can run."
                : "The edits are not measured: it has only trigger prompts, and its description is the same.");
        }

        if (SiblingPrompts > 0)
        {
            lines.Add($"It takes none of {PlainText.Count(SiblingPrompts, "prompt")} from other skills.");
        }

        return [.. lines, .. Notes];
    }
}
