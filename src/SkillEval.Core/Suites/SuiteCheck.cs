using SkillEval.Core.Files;
using SkillEval.Core.Grading;
using SkillEval.Core.Rules;

namespace SkillEval.Core.Suites;

/// <summary>Validates test suites offline.</summary>
internal static class SuiteCheck
{
    /// <summary>The rules about suites and live results.</summary>
    public static IReadOnlyList<Rule> Rules => [.. SuiteRules.All, .. LiveRules.All];

    public static IEnumerable<Finding> Run(RuleContext context) =>
        ReadAll(context.Tree, context.Search.Files).SelectMany(read => read.Findings);

    public static IReadOnlyList<(Suite? Suite, IReadOnlyList<Finding> Findings)> ReadAll(FileTree tree, IEnumerable<string> files) =>
        InParallel.Map(files.Where(SuiteReader.MayBeSuite).ToList(), path => SuiteReader.Read(tree, path));
}
