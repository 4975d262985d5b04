namespace SkillEval.Core.Rules;

internal static class DescriptionMissing
{
    public static readonly Rule Rule = new(
        "SKE1001", "description-missing", Severity.Error, "description", "A skill's description is missing or blank.")
    {
        Why = "A host chooses a skill by its description, and most skip a skill that has none.",
        Bad = "---\nname: release\n---",
        Good = "---\nname: release\ndescription: Cuts a release. Use when asked to publish a new version.\n---",
        Spec = true,
    };

    public static IEnumerable<Finding> Check(Definition definition)
    {
        if (definition is { Kind: DefinitionKind.Skill, Description: "" })
        {
            yield return Rule.At(
                definition.Fields.Field("description")?.Key.Location ?? Location.StartOf(definition.Path),
                "The skill has no description. Add one to the front matter that says what it does and when to use it.");
        }
    }
}
