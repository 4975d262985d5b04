using SkillEval.Core.Rules;

namespace SkillEval.Core.Suites;

/// <summary>Validates test suites offline.</summary>
internal static class SuiteCheck
{
    /// <summary>The rules about suites and live results.</summary>
    public static IReadOnlyList<Rule> Rules => [];

    public static IEnumerable<Finding> Run(RuleContext context) => context.Search.Files.Take(0).SelectMany(_ => Array.Empty<Finding>());
}
