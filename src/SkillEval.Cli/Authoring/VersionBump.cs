using System.Text.Json.Serialization;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Authoring;

/// <summary>How much a change to a skill asks of those who use it, as in semantic versioning.</summary>
/// <param name="Level"><c>major</c>, <c>minor</c> or <c>patch</c>.</param>
internal sealed record VersionBump(string Level, IReadOnlyList<string> Reasons)
{
    private static readonly string[] s_callingFields =
        ["arguments", "user-invocable", "context", "agent", "compatibility"];
    private static readonly string[] s_behaviourFields =
        ["when_to_use", "argument-hint", "model", "effort", "paths", "allowed-tools", "disallowed-tools"];

    /// <summary>The reasons that make it major.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Breaking { get; init; } = [];

    /// <returns>Null when nothing has changed.</returns>
    public static VersionBump? Of(AgentResult old, AgentResult now) =>
        (Major(old, now), Minor(old, now), Patch(old, now)) switch
        {
            ([_, ..] major, var minor, _) => new("major", [.. major, .. minor]) { Breaking = major },
            (_, [_, ..] minor, _) => new("minor", minor),
            (_, _, [_, ..] patch) => new("patch", patch),
            _ => null,
        };

    public static string? VersionOf(AgentResult? agent) => Field(agent, "version") ?? Field(agent, "metadata.version");

    /// <summary>What worked for a caller may no longer work.</summary>
    private static List<string> Major(AgentResult old, AgentResult now) => Present(
        old.Name != now.Name ? $"renamed from {old.Name}" : null,
        old.Loads != now.Loads && now.Loads == "manual" ? "the model no longer loads it by itself" : null,
        Listed("changes", Changed(old.Fields, now.Fields).Intersect(s_callingFields)),
        Listed("drops the file", Files(old).Except(Files(now))),
        Listed("drops the section", IsRetitled(old, now) ? [] : Headings(old).Except(Headings(now))));

    /// <summary>It does more, or answers other requests.</summary>
    private static List<string> Minor(AgentResult old, AgentResult now) => Present(
        Words(old.Description) != Words(now.Description) ? "a new description may change when it triggers" : null,
        old.Loads != now.Loads && now.Loads != "manual" ? "the model may now load it by itself" : null,
        Listed("changes", Changed(old.Fields, now.Fields).Intersect(s_behaviourFields)),
        Listed("adds the file", Files(now).Except(Files(old))),
        Listed("adds the section", IsRetitled(old, now) ? [] : Headings(now).Except(Headings(old))));

    private static List<string> Patch(AgentResult old, AgentResult now) => Present(
        old.ContentHash != now.ContentHash ? "the instructions were edited" : null,
        old.Description != now.Description ? "the description's punctuation changed" : null,
        Listed("edits", Changed(old.Files, now.Files)),
        Listed("changes", Changed(old.Fields, now.Fields)));

    private static List<string> Present(params string?[] reasons) => [.. reasons.OfType<string>()];

    private static IEnumerable<string> Changed(
        IReadOnlyDictionary<string, string>? old, IReadOnlyDictionary<string, string>? now) =>
        (old?.Keys ?? []).Union(now?.Keys ?? [])
            .Where(key => old?.GetValueOrDefault(key) != now?.GetValueOrDefault(key));

    private static string? Field(AgentResult? agent, string key) => agent?.Fields?.GetValueOrDefault(key);

    private static IEnumerable<string> Files(AgentResult agent) =>
        (agent.Files?.Keys ?? []).Where(name => !new BundledFile(name, null).IsHousekeeping);

    private static IReadOnlyList<string> Headings(AgentResult agent) => agent.Headings ?? [];

    private static bool IsRetitled(AgentResult old, AgentResult now) => Headings(old).Count == Headings(now).Count;

    private static string Words(string text) => string.Join(' ', WordSplitter.Words(text));

    private static string? Listed(string verb, IEnumerable<string> things) => things.ToList() switch
    {
        [] => null,
        [var only] => $"{verb} {PlainText.Quote(only)}",
        [var first, .. var rest] => $"{verb} {PlainText.Quote(first)} and {rest.Count} more",
    };
}
