using System.Text;
using SkillEval.Core.Files;
using SkillEval.Core.Policy;
using SkillEval.Core.Reading;

namespace SkillEval.Core.Authoring;

/// <summary>A file as it would be once the findings are mended.</summary>
/// <param name="Target">The file to write: the path itself, or what it links to.</param>
internal sealed record FileChange(string Path, string Target, byte[] Before, byte[] After, IReadOnlyList<Finding> Findings);

/// <summary>Works out the new bytes of each file. Line ends, encoding and all that no fix names stay as they are.</summary>
internal static class Fixer
{
    /// <summary>Findings that are suppressed or turned off are left; those in the baseline are mended.</summary>
    public static List<FileChange> Plan(Analysis analysis)
    {
        var byPath = analysis.Definitions.ToDictionary(definition => definition.Path);
        var fixable = new Sieve(analysis, new Baseline([]), null).Sift(analysis.Findings).Where(finding => finding.Fix is not null);

        // Identical copies are reported once, and would drift apart if only one were mended.
        var changes =
            from inFile in fixable.GroupBy(finding => finding.Location.File)
            from path in (byPath.GetValueOrDefault(inFile.Key)?.Copies.Select(copy => copy.Path) ?? []).Prepend(inFile.Key)
            select Change(analysis.Tree, path, [.. inFile]);
        return [.. changes.OfType<FileChange>().DistinctBy(change => change.Target).OrderBy(change => change.Path, StringComparer.Ordinal)];
    }

    private static FileChange? Change(FileTree tree, string path, List<Finding> findings)
    {
        var target = RealPath(tree.FullPath(path));
        if (RelativePath.LeavesRoot(Path.GetRelativePath(RealPath(tree.Root), target).Replace('\\', '/')))
        {
            return null;
        }

        var before = tree.ReadBytes(path);
        var encoding = SourceText.EncodingOf(SourceText.Decode(path, before).SavedAs);
        var text = encoding.GetString(before);
        var recodes = findings.Exists(finding => finding.Fix!.Recoding is not null);
        var edited = Apply(text, findings.SelectMany(finding => finding.Fix!.Edits));
        var after = recodes ? Encoding.UTF8.GetBytes(edited.TrimStart('\uFEFF')) : encoding.GetBytes(edited);
        var isLossless = encoding.GetBytes(text).SequenceEqual(before) && (recodes || encoding.GetString(after) == edited);
        return isLossless && !after.SequenceEqual(before) ? new FileChange(path, target, before, after, findings) : null;
    }

    public static string Apply(string text, IEnumerable<Edit> edits)
    {
        List<int> starts = [text.Length - text.TrimStart('\uFEFF').Length];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && text.AsSpan(i) is not [_, '\n', ..]))
            {
                starts.Add(i + 1);
            }
        }

        var lineEnd = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : text.Contains('\r') ? "\r" : "\n";
        int Offset(int line, int column) => Math.Min(text.Length, starts[Math.Min(line, starts.Count) - 1] + column - 1);
        var result = new StringBuilder();
        var at = 0;
        foreach (var (range, replacement) in edits.OrderBy(edit => Offset(edit.Range.Line, edit.Range.Column)))
        {
            // Two findings can ask for one edit, as when an alias repeats a value.
            if (Offset(range.Line, range.Column) is var start && start >= at)
            {
                result.Append(text.AsSpan(at..start)).Append(replacement.Replace("\n", lineEnd));
                at = Offset(range.EndLine, range.EndColumn);
            }
        }

        return result.Append(text.AsSpan(at)).ToString();
    }

    // Replacing a link would cut it, so the file that it leads to is written instead.
    private static string RealPath(string path)
    {
        var real = Path.GetDirectoryName(path) is { } folder ? Path.Join(RealPath(folder), Path.GetFileName(path)) : path;
        return new FileInfo(real).LinkTarget is null ? real : RealPath(File.ResolveLinkTarget(real, returnFinalTarget: true)!.FullName);
    }
}
