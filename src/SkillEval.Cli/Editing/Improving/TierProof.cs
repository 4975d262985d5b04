using System.Text.RegularExpressions;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Proves that splitting a skill into tiers has only moved its text, and that the agent can find it.</summary>
internal static partial class TierProof
{
    private static readonly string[] s_scriptHeader = ["#!/usr/bin/env bash", "set -e"];

    /// <param name="before">The skill's files, its SKILL.md first.</param>
    /// <returns>What is wrong, or null.</returns>
    public static string? Fault(IReadOnlyList<SourceText> before, IReadOnlyList<SourceText> after)
    {
        var added = after.SelectMany(LinesOf).ToList();
        foreach (var line in before.SelectMany(LinesOf))
        {
            var at = added.FindIndex(each => each.Essence == line.Essence);

            // What looks like a link in a code block is moved as it is.
            at = at < 0 ? added.FindIndex(each => each.Text == line.Text) : at;
            if (at < 0)
            {
                return $"It loses the line {PlainText.Quote(line.Text)}.";
            }

            added.RemoveAt(at);
        }

        var main = after[0];
        var grown = after.Skip(1)
            .Where(file => !before.Any(old => old.Path == file.Path && old.Text == file.Text))
            .Select(file => RelativePath.From(RelativePath.Folder(main.Path), file.Path))
            .ToList();
        if (grown.Find(name => !main.Text.Contains(name, StringComparison.Ordinal)) is { } unnamed)
        {
            return $"No line of {RelativePath.Name(main.Path)} says when to use {unnamed}.";
        }

        bool IsScaffolding(Line line) =>
            line.Text.StartsWith('#') || s_scriptHeader.Contains(line.Text) || grown.Exists(line.Text.Contains);
        return added.Find(line => !IsScaffolding(line)) is { } stranger
            ? $"It adds the line {PlainText.Quote(stranger.Text)}, where it should only move text."
            : null;
    }

    private static IEnumerable<Line> LinesOf(SourceText file)
    {
        string FromRoot(Match target) => RelativePath.Combine(RelativePath.Folder(file.Path), target.Value);

        return file.Text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !Fence().IsMatch(line))
            .Select(line => new Line(line, RelativeTarget().Replace(line.TrimStart('#').TrimStart(), FromRoot)));
    }

    [GeneratedRegex(@"\A(?:`{3,}|~{3,})[^`]*\z")]
    private static partial Regex Fence();

    [GeneratedRegex("""(?<=\]\(<?|\]: <?|(?:href|src)=["'])(?![#/<])(?>[^\s()"'>:{]{1,500})(?![:{])""")]
    private static partial Regex RelativeTarget();

    /// <param name="Essence">
    /// The line less what a move changes: the level of a heading, and where links start from.
    /// </param>
    private sealed record Line(string Text, string Essence);
}
