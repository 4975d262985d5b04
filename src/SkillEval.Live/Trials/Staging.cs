using System.Text.RegularExpressions;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Planning;
using SkillEval.Live.Sandboxes;
using SkillEval.Live.Text;

namespace SkillEval.Live.Trials;

/// <summary>
/// Chooses the files that go into a workspace. No arm may see the assertions, nor the baseline the skill.
/// </summary>
internal static partial class Staging
{
    private static readonly EnumerationOptions AllEntries = new() { AttributesToSkip = 0 };

    /// <summary>The suites, and the files that hold their answers.</summary>
    public static IEnumerable<string> PrivateOf(PlanInput input) =>
        input.Suites.SelectMany(suite => suite.Private.Append(suite.Path));

    /// <summary>The files at or below a path, each with its path from there and its full path.</summary>
    /// <param name="hidden">Files and folders to leave out, by their path from the root.</param>
    /// <param name="obeysIgnore">Whether to leave out what git ignores, where people keep their secrets.</param>
    public static IEnumerable<(string Path, string Source)> FilesOf(
        PlanInput input, string top, IEnumerable<string> hidden, bool obeysIgnore = false)
    {
        var tree = input.Tree;
        var realTop = Links.RealPath(tree.FullPath(top));

        // Real paths are compared, or a link could bring in a hidden file. A hidden folder above the top is no bar.
        var covered = hidden.Select(tree.FullPath).Where(path => Path.Exists(path) && !Links.Holds(path, realTop))
            .Select(Links.RealPath)
            .ToList();
        bool Reachable(string full) => (Links.Holds(realTop, full) || Links.Holds(tree.Root, full))
            && !covered.Exists(path => Links.Holds(path, full));

        bool Belongs(FileSystemInfo entry, string path, IgnoreRules ignore)
        {
            var isOurs = entry.Name is ".git" or Stored.FolderName || SuiteFormats.IsOwn(path);
            if (isOurs || ignore.Ignores(path, entry is DirectoryInfo))
            {
                return false;
            }

            return entry.LinkTarget is null ? !covered.Contains(entry.FullName) : Reachable(entry.FullName);
        }

        IEnumerable<(string, string)> Walk(string folder, IgnoreRules ignore, string[] above)
        {
            var real = Links.RealPath(tree.FullPath(folder));
            ignore = obeysIgnore ? ignore.Enter(tree, folder) : ignore;
            var entries = above.Contains(real) ? [] : new DirectoryInfo(real).GetFileSystemInfos("*", AllEntries);
            return
                from entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)
                let path = RelativePath.Join(folder, entry.Name)
                where Belongs(entry, path, ignore)
                let source = Links.RealPath(entry.FullName)
                where entry is DirectoryInfo || File.Exists(source)
                from file in entry is DirectoryInfo
                    ? Walk(path, ignore, [.. above, real])
                    : [(RelativePath.From(top, path), source)]
                select file;
        }

        if (File.Exists(realTop))
        {
            return [("", realTop)];
        }

        var inherited = obeysIgnore && top != "" ? IgnoreRules.In(tree, RelativePath.Folder(top)) : IgnoreRules.None;
        return Walk(top, inherited, []);
    }

    /// <summary>A skill's files other than its SKILL.md and its tests.</summary>
    /// <param name="origin">Its folder in the repository. The other may be a copy from an older revision.</param>
    public static List<(string Path, string Source)> SkillFiles(PlanInput input, string folder, string origin)
    {
        var hidden = PrivateOf(input).Where(path => RelativePath.IsAtOrBelow(path, origin))
            .Select(path => RelativePath.From(origin, path))
            .Concat(["evals", ".sklab", ".skill-setup"])
            .Select(path => RelativePath.Join(folder, path));
        var files = WithOverlay(input, folder, FilesOf(input, folder, hidden));
        return [.. files.Where(file => !MainFile().IsMatch(file.Path))];
    }

    /// <exception cref="IOException">A file cannot be copied.</exception>
    public static void Copy(
        PlanInput input, Fixture fixture, Workspace workspace, IEnumerable<string> hidden, bool obeysIgnore = false)
    {
        if (fixture.Source is null)
        {
            workspace.Write(fixture.Destination, fixture.Content ?? "");
            return;
        }

        foreach (var (path, source) in FilesOf(input, fixture.Source, hidden, obeysIgnore))
        {
            var name = path == "" && fixture.Destination == "" ? RelativePath.Name(fixture.Source) : path;
            workspace.Copy(source, RelativePath.Join(fixture.Destination, name).TrimEnd('/'));
        }
    }

    /// <summary>Puts the files of a change that is being tried in the place of those on disk.</summary>
    private static IEnumerable<(string Path, string Source)> WithOverlay(
        PlanInput input, string folder, IEnumerable<(string Path, string Source)> onDisk)
    {
        if (input.Tree.Overlay?.Below(input.Tree.PlaceInOverlay(folder)).ToList() is not [_, ..] changed)
        {
            return onDisk;
        }

        var files = onDisk.ToDictionary(file => file.Path, file => file.Source);
        var scratch = input.Scratch.Make();
        foreach (var (path, bytes) in changed)
        {
            var copy = Path.Combine(scratch.Root, path);
            if (files.Remove(path, out var original))
            {
                // The copy is made for its mode, which writing over it keeps.
                scratch.Copy(original, path);
            }

            if (bytes is not null)
            {
                AtomicFile.Write(copy, bytes);
                files[path] = copy;
            }
        }

        return files.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => (file.Key, file.Value));
    }

    // skills-benchmarks keeps the variants of a skill side by side.
    [GeneratedRegex(@"^skill(?:_\w+)?\.md$", RegexOptions.IgnoreCase)]
    private static partial Regex MainFile();
}
