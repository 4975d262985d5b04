namespace SkillEval.Core.Configuration;

/// <summary>The settings of the rules about one definition.</summary>
internal static class RuleSettings
{
    public static IReadOnlyList<Setting> All => [];
}
