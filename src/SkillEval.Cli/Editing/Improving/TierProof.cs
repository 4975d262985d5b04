using System.Text.RegularExpressions;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Proves that splitting a skill into tiers has only moved its text, and that the agent can find it.</summary>
internal static partial class TierProof
{
    /// <param name="before">The skill's files, its SKILL.md first.</param>
    /// <returns>What is wrong, or null.</returns>
    public static string? Fault(IReadOnlyList<SourceText> before, IReadOnlyList<SourceText> after)
    {
        var left = after.SelectMany(LinesOf).CountBy(line => line).ToDictionary();
        foreach (var line in before.SelectMany(LinesOf))
        {
            left[line] = left.GetValueOrDefault(line) - 1;
            if (left[line] < 0)
            {
                return $"It loses the line {PlainText.Quote(line)}.";
            }
        }

        var main = after[0];
        var grown = after.Skip(1).Where(file => !before.Any(old => old.Path == file.Path && old.Text == file.Text));
        return grown.Select(file => RelativePath.From(RelativePath.Folder(main.Path), file.Path))
            .Where(name => !main.Text.Contains(name, StringComparison.Ordinal))
            .Select(name => $"No line of {RelativePath.Name(main.Path)} says when to use {name}.")
            .FirstOrDefault();
    }

    /// <summary>The lines less what a move changes: indents, fences, levels of headings and folders of links.</summary>
    private static IEnumerable<string> LinesOf(SourceText file) => file.Text
        .Split('\n', StringSplitOptions.TrimEntries)
        .Where(line => !Fence().IsMatch(line))
        .Select(line => FoldersOfLink().Replace(line.TrimStart('#').TrimStart(), ""))
        .Where(line => line != "");

    [GeneratedRegex(@"\A(?:`{3,}|~{3,})[^`]*\z")]
    private static partial Regex Fence();

    [GeneratedRegex("""(?<=\]\(<?|\]: <?|(?:href|src)=["'])[^\s()"':]{0,500}/(?!/)""")]
    private static partial Regex FoldersOfLink();
}
