using SkillEval.Core.Reports;

namespace SkillEval.Core.Authoring;

/// <summary>How much a change to a skill asks of those who use it, as in semantic versioning.</summary>
/// <param name="Level"><c>major</c>, <c>minor</c> or <c>patch</c>.</param>
internal sealed record VersionBump(string Level, IReadOnlyList<string> Reasons)
{
    private static readonly string[] s_callingFields = ["arguments", "user-invocable", "context", "agent", "compatibility"];
    private static readonly string[] s_behaviourFields = ["when_to_use", "argument-hint", "model", "effort", "paths", "disallowed-tools"];

    /// <returns>Null when nothing has changed.</returns>
    public static VersionBump? Of(AgentResult old, AgentResult now)
    {
        List<(int Level, string Reason)> changes = [.. Major(old, now).Select(why => (0, why)), .. Minor(old, now).Select(why => (1, why))];
        changes.AddRange(changes.Count > 0 ? [] : Patch(old, now).Select(why => (2, why)));
        return changes is [var (level, _), ..]
            ? new VersionBump(level switch { 0 => "major", 1 => "minor", _ => "patch" }, changes.ConvertAll(change => change.Reason))
            : null;
    }

    public static string? VersionOf(AgentResult? agent) => Field(agent, "version") ?? Field(agent, "metadata.version");

    /// <summary>What worked for a caller may no longer work.</summary>
    private static IEnumerable<string> Major(AgentResult old, AgentResult now) => ((string?[])
    [
        old.Name != now.Name ? $"renamed from {old.Name}" : null,
        old.Loads != now.Loads && now.Loads == "manual" ? "the model no longer loads it by itself" : null,
        Listed("changes", s_callingFields.Where(key => Field(old, key) != Field(now, key))),
        Listed("drops the file", Files(old).Except(Files(now))),
        Listed("drops the section", IsRetitled(old, now) ? [] : Headings(old).Except(Headings(now))),
    ]).OfType<string>();

    /// <summary>It does more, or answers other requests.</summary>
    private static IEnumerable<string> Minor(AgentResult old, AgentResult now) => ((string?[])
    [
        Words(old.Description) != Words(now.Description) ? "the description changed, and so may when it triggers" : null,
        old.Loads != now.Loads && now.Loads != "manual" ? "the model may now load it by itself" : null,
        Listed("changes", s_behaviourFields.Append("allowed-tools").Where(key => Field(old, key) != Field(now, key))),
        Listed("adds the file", Files(now).Except(Files(old))),
        Listed("adds the section", IsRetitled(old, now) ? [] : Headings(now).Except(Headings(old))),
    ]).OfType<string>();

    private static IEnumerable<string> Patch(AgentResult old, AgentResult now) => ((string?[])
    [
        old.ContentHash != now.ContentHash ? "the instructions were edited" : null,
        old.Description != now.Description ? "the description's punctuation changed" : null,
        Listed("edits", (now.Files?.Keys ?? []).Union(old.Files?.Keys ?? []).Where(file => old.Files?.GetValueOrDefault(file) != now.Files?.GetValueOrDefault(file))),
        Listed("changes", (old.Fields?.Keys ?? []).Union(now.Fields?.Keys ?? []).Where(key => Field(old, key) != Field(now, key))),
    ]).OfType<string>();

    private static string? Field(AgentResult? agent, string key) => agent?.Fields?.GetValueOrDefault(key);

    private static IEnumerable<string> Files(AgentResult agent) =>
        (agent.Files?.Keys ?? []).Where(name => !new Reading.BundledFile(name, null).IsHousekeeping);

    private static IReadOnlyList<string> Headings(AgentResult agent) => agent.Headings ?? [];

    private static bool IsRetitled(AgentResult old, AgentResult now) => Headings(old).Count == Headings(now).Count;

    private static string Words(string text) => string.Join(' ', Language.WordSplitter.Words(text));

    private static string? Listed(string verb, IEnumerable<string> things) => things.ToList() switch
    {
        [] => null,
        [var only] => $"{verb} {PlainText.Quote(only)}",
        [var first, .. var rest] => $"{verb} {PlainText.Quote(first)} and {rest.Count} more",
    };
}
