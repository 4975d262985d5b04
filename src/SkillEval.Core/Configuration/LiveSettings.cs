namespace SkillEval.Core.Configuration;

/// <summary>The settings of live runs. An offline check validates them and uses none.</summary>
internal static class LiveSettings
{
    public static readonly Setting<double?> MinBoundaryScore = Setting.Score(
        "thresholds.min_boundary_score", "--min-boundary-score", "SkillEvalMinBoundaryScore", 0.5,
        "The share of out-of-scope questions that an agent must decline or hedge on.");

    public static IReadOnlyList<Setting> All => [MinBoundaryScore];
}
