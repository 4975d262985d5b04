using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Engine;

/// <summary>A file as it would be once the findings are mended.</summary>
/// <param name="Target">The file to write, by its path from the root: the path itself, or what it links to.</param>
internal sealed record FileChange(
    string Path,
    string Target,
    byte[] Before,
    byte[] After,
    IReadOnlyList<Finding> Findings);

/// <summary>
/// Works out the new bytes of each file. Line ends, encoding and all that no fix names stay as they are.
/// </summary>
internal static class Fixer
{
    /// <summary>Findings that are suppressed or turned off are left; those in the baseline are mended.</summary>
    public static List<FileChange> Plan(Analysis analysis)
    {
        var byPath = analysis.Definitions.ToDictionary(definition => definition.Path);
        var fixable = new FindingFilter(analysis, new Baseline([]), null)
            .Apply(analysis.Findings)
            .Where(finding => finding.Fix is not null);

        // Identical copies are reported once, and would drift apart if only one were mended.
        var changes =
            from inFile in fixable.GroupBy(finding => finding.Location.File)
            from path in (byPath.GetValueOrDefault(inFile.Key)?.Copies.Select(copy => copy.Path) ?? []).Prepend(
                inFile.Key)
            select Change(analysis.Tree, path, [.. inFile]);
        return
        [
            .. changes.OfType<FileChange>()
                .DistinctBy(change => change.Target)
                .OrderBy(change => change.Path, StringComparer.Ordinal),
        ];
    }

    private static FileChange? Change(FileTree tree, string path, List<Finding> findings)
    {
        if (!Links.Holds(tree.Root, tree.FullPath(path)))
        {
            return null;
        }

        var before = tree.ReadBytes(path);
        var recodes = findings.Exists(finding => finding.Fix!.Recoding is not null);
        var after = Edit.Apply(path, before, findings.SelectMany(finding => finding.Fix!.Edits), recodes);

        // Replacing a link would cut it, so the file that it leads to is written instead.
        return after is not null && !after.SequenceEqual(before)
            ? new FileChange(path, tree.RealPath(path), before, after, findings)
            : null;
    }
}
