using SkillEval.Core.Model;

namespace SkillEval.Core.Rules;

internal static class BodyEmpty
{
    public static readonly Rule Rule = new(
        "SKE1101", "body-empty", Severity.Info, "content", "The definition is a template, or is next to empty.")
    {
        Why = "Loading it teaches the agent nothing, so its quality score is under 0.5. Headings, comments and "
            + "placeholders such as `TODO` do not count as text. A skill needs 50 characters, unless it names a file "
            + "or a command; other kinds need any text at all.",
        Bad = "---\nname: release\ndescription: Cuts a release.\n---\nTODO",
        Good = "---\nname: release\ndescription: Cuts a release.\n---\nRun the tests, raise the version, "
            + "then tag the commit.",
    };

    private static readonly Cues s_builtIn = new("built-in-agents");

    public static IEnumerable<Finding> Check(Inspection it)
    {
        const string Advice = "Write the steps that the agent should follow.";
        var body = Placeholders.In(it.Definition.Content.FullPrompt);
        var isShort = it.IsSkill && body.WrittenBytes < Placeholders.Short && !body.PointsElsewhere;
        if (body.Dominate)
        {
            yield return Rule.At(it.Definition.Location, $"The instructions are still placeholders. {Advice}");
        }
        else if ((body.WrittenBytes == 0 || isShort) && !HandsOver(it))
        {
            yield return Rule.At(it.Definition.Location, $"There are next to no instructions. {Advice}");
        }
        else if (it.IsSkill && Placeholders.IsOne(it.Definition.Description))
        {
            yield return Rule.At(
                it.At("description"),
                "The description is still a placeholder. Say what the skill does and when to use it.");
        }
    }

    // A prompt file may be no more than a way to call an agent, which has the instructions.
    private static bool HandsOver(Inspection it) =>
        it.Definition.Kind == DefinitionKind.Command && it.Fields.Text("agent") is { } agent && !s_builtIn.Has(agent);
}
