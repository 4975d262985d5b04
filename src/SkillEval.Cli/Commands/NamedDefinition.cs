using SkillEval.Cli.Shell;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>Finds the definition that an argument names: by its name, its file, or a skill's folder.</summary>
internal static class NamedDefinition
{
    /// <summary>The terminal, moved to the definition's folder if that lies outside the current one.</summary>
    public static Terminal Near(string given, Terminal terminal)
    {
        var folder = FileOf(given, terminal) is { } file ? Path.GetDirectoryName(file) : null;
        var liesElsewhere = folder is not null && RelativePath.LeavesRoot(new FileTree(terminal.Folder).PathOf(folder));
        return liesElsewhere ? terminal with { Folder = folder! } : terminal;
    }

    /// <param name="noun">What it must be, for a message.</param>
    /// <exception cref="InputException">There is none, or there are several.</exception>
    public static Definition Find(
        Analysis analysis, string given, Terminal terminal, string noun, Func<Definition, bool> isWanted)
    {
        var candidates = analysis.Definitions.Where(isWanted).ToList();
        var file = FileOf(given, terminal);
        bool IsNamed(Definition each) => each.Name == given || each.Id == given;
        bool IsAtPath(Definition each) => each.Placements.Any(place => analysis.Tree.FullPath(place.Path) == file);

        var found = candidates.FindAll(IsAtPath) is [_, ..] atPath ? atPath : candidates.FindAll(IsNamed);
        if (found.Count == 0)
        {
            var broken = analysis.Findings.FirstOrDefault(finding =>
                finding.Rule == Unreadable.Rule && analysis.Tree.FullPath(finding.Location.File) == file);
            var nearest = Spelling.Nearest(given, candidates.Select(each => each.Name));
            var hint = nearest is null ? "" : $" The nearest is \"{nearest}\".";
            throw broken is null
                ? new InputException($"There is no {noun} {PlainText.Quote(given)}.{hint}")
                : new InputException(broken.Message, broken.Location);
        }

        if (found.Count > 1)
        {
            var paths = string.Join(", ", found.Select(each => each.Path));
            throw new InputException($"Several {noun}s are named {PlainText.Quote(given)}. Give one of: {paths}.");
        }

        return found[0];
    }

    private static string? FileOf(string given, Terminal terminal)
    {
        var path = Path.TrimEndingDirectorySeparator(terminal.FullPath(given));
        return Array.Find([path, Path.Combine(path, "SKILL.md")], File.Exists);
    }
}
