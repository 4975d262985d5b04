using SkillEval.Core.Model;

namespace SkillEval.Core.Policy;

/// <summary>The findings about configuration and thresholds.</summary>
internal static class PolicyRules
{
    public static readonly Rule BadConfiguration = new(
        "SKE0002", "bad-configuration", Severity.Error, "configuration", "A setting or MSBuild property is not valid.")
    {
        Why = "A build cannot check anything under settings that it does not understand, so it stops and names the "
            + "key or property. The tool reports the same fault with exit code 2.",
        Bad = "thresholds:\n  max_overlap_score: 30",
        Good = "thresholds:\n  max_overlap_score: 0.3",
    };

    public static readonly Rule EngineFailed = new(
        "SKE0003", "engine-failed", Severity.Error, "configuration", "The build could not run the SkillEval engine.")
    {
        Why = "The engine is a .NET 10 program, whatever the project targets. Install the .NET 10 runtime or a later "
            + "one, or turn the check off on machines that cannot have it. Outside CI, a missing runtime is a warning.",
        Bad = "<!-- On a machine with only .NET 8 -->\n<SkillEvalEnabled>true</SkillEvalEnabled>",
        Good = "<!-- On a machine with only .NET 8 -->\n<SkillEvalEnabled>false</SkillEvalEnabled>",
    };

    public static readonly Rule UnusedSuppression = new(
        "SKE0004", "unused-suppression", Severity.Info, "configuration", "A suppression no longer matches any finding.")
    {
        Why = "A comment that silences nothing today may hide a new finding tomorrow. Delete it.",
        Bad = "<!-- skilleval-disable-next-line SKE2001: the old app still uses npm -->\n- Use pnpm.",
        Good = "- Use pnpm.",
    };

    public static readonly Rule ScoreMissed = new(
        "SKE2009", "score-below-threshold", Severity.Error, "threshold", "A static score misses its threshold.")
    {
        Why = "The overall score, or a definition's quality score, is below the least that the configuration accepts. "
            + "Fix the findings that lower it, record them in a baseline, or lower the threshold.",
        Bad = "# The overall score is 0.85.\nthresholds:\n  min_overall_score: 0.9",
        Good = "# The overall score is 0.85.\nthresholds:\n  min_overall_score: 0.8",
    };

    public static IReadOnlyList<Rule> All => [BadConfiguration, EngineFailed, UnusedSuppression, ScoreMissed];
}
