namespace SkillEval.Core.Rules;

/// <summary>The rules that look at one definition at a time.</summary>
internal static class DefinitionRules
{
    private static readonly (Rule Rule, Func<Definition, RuleContext, IEnumerable<Finding>> Check)[] s_checks =
    [
        (DescriptionMissing.Rule, (definition, _) => DescriptionMissing.Check(definition)),
    ];

    public static IEnumerable<Rule> All => s_checks.Select(each => each.Rule).Prepend(Unreadable.Rule);

    public static IEnumerable<Finding> Check(RuleContext context) =>
        InParallel.Map(context.Definitions, definition => Check(definition, context)).SelectMany(findings => findings);

    private static List<Finding> Check(Definition definition, RuleContext context) =>
        [.. s_checks.SelectMany(each => each.Check(definition, context)).Select(finding => finding with { Definitions = [definition.Id] })];
}
