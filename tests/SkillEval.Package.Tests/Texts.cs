namespace SkillEval.Package.Tests;

/// <summary>Definitions with one known fault each.</summary>
internal static class Texts
{
    public const string UsePnpm = "# Rules\n\n- Always use pnpm.\n";

    public static string Skill(string name, string body = "Tag the commit and push the tag.") =>
        $"---\nname: {name}\ndescription: Handles {name}. Use when asked about {name}.\n---\n\n{body}\n";

    /// <summary>Raises SKE1004 when its folder is not called "misnamed".</summary>
    public static string Misnamed => Skill("misnamed");

    /// <summary>Two of these overlap by about 0.7.</summary>
    public static string Reviewer(string name, string extra) => $"""
        ---
        name: {name}
        description: Reviews pull requests for bugs, race conditions and missing null checks.
        ---
        Read the diff, trace each changed method to its callers, and list defects by severity. {extra}
        """;
}
