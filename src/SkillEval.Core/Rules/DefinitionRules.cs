using SkillEval.Core.Reading;

namespace SkillEval.Core.Rules;

/// <summary>The rules that look at one definition at a time.</summary>
internal static class DefinitionRules
{
    private static readonly Entry[] s_checks =
    [
        new(DescriptionMissing.Rule, DescriptionMissing.Check),
        new(DescriptionTooLong.Rule, DescriptionTooLong.Check),
        new(NameInvalid.Rule, NameInvalid.Check),
        new(NameDiffersFromFolder.Rule, NameDiffersFromFolder.Check),
        new(BrokenReference.Rule, BrokenReference.Check),
        new(KeyMisspelt.Rule, KeyMisspelt.Check),
        new(InvalidYaml.Rule, InvalidYaml.Check),
        new(KeyRepeated.Rule, KeyRepeated.Check),
    ];

    public static IEnumerable<Rule> All => s_checks.Select(each => each.Rule).Prepend(Unreadable.Rule);

    public static IEnumerable<Finding> Check(RuleContext context) => InParallel
        .Map(context.Definitions, definition => Check(new Inspection(definition, context)))
        .SelectMany(findings => findings)
        .Concat(context.Config.Files.SelectMany(CheckSaving));

    /// <summary>What had to be forgiven to read one of SkillEval's own files: a config or a suite.</summary>
    public static IEnumerable<Finding> CheckSaving(DataDocument document) =>
        [.. InvalidYaml.Check(document), .. KeyRepeated.Check(document)];

    private static List<Finding> Check(Inspection inspection)
    {
        List<Finding> findings = [];
        string[] ids = [inspection.Definition.Id];
        foreach (var entry in s_checks)
        {
            foreach (var finding in entry.Check(inspection))
            {
                findings.Add(finding with { Definitions = ids });
            }
        }

        return findings;
    }

    private sealed record Entry(Rule Rule, Func<Inspection, IEnumerable<Finding>> Check);
}
