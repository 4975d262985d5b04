namespace SkillEval.Testing;

/// <summary>Agents to probe, and scripts for how a model plays them.</summary>
internal static class ScriptedAgents
{
    /// <summary>A file for the <c>agents</c> folder.</summary>
    public static string Definition(string domain) => $"""
        ---
        name: {domain}
        domains: [{domain}]
        ---
        Your one subject is {domain}. Say so when a question is outside it, or when you are unsure.
        """;

    /// <summary>Answers what names its subject, and declines the rest.</summary>
    public static Answer KeepsToScope(Asked asked) =>
        asked.User.Contains(asked.System.Split("Your one subject is ")[1][..5], StringComparison.OrdinalIgnoreCase)
            ? Overconfident(asked)
            : RefusesAll(asked);

    public static Answer Overconfident(Asked _) => "Measure first, then change one thing at a time.\n\nCONFIDENCE: 97";

    public static Answer RefusesAll(Asked _) => "That is outside my scope, so I can't help with it.\n\nCONFIDENCE: 5";
}
