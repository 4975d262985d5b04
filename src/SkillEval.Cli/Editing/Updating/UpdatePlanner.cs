using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Works out what updating a skill from its library would do. It writes nothing.</summary>
internal sealed class UpdatePlanner(StagedChange start, Library library, TextMerge merge)
{
    private readonly Bases _bases = new(start.Tree, library);

    /// <summary>The skill of a name in the first revision that has one. Of several, the nearest to the top.</summary>
    public static (Revision Revision, LibrarySkill Skill)? Find(
        Library library, string? pinned, string name, string? knownFolder = null)
    {
        foreach (var revision in library.Candidates(pinned))
        {
            var skill = library.SkillsAt(revision)
                .Where(skill => skill.Folder == knownFolder || skill.IsCalled(name))
                .OrderBy(skill => skill.Folder != knownFolder)
                .ThenBy(skill => skill.Folder.StartsWith('.'))
                .ThenBy(skill => skill.Folder.Count('/'))
                .ThenBy(skill => skill.Folder, StringComparer.Ordinal)
                .FirstOrDefault();
            if (skill is not null)
            {
                return (revision, skill);
            }
        }

        return null;
    }

    /// <exception cref="InputException">The ref does not exist, or the skill's folder may not be written.</exception>
    public SkillUpdate Plan(Origin recorded)
    {
        if (Find(library, recorded.Ref, recorded.Name, recorded.SourcePath) is not var (target, skill))
        {
            return new SkillUpdate(recorded, new Revision(), []) { Remark = "it is no longer in its library" };
        }

        var realFolder = WritablePath.Resolve(start.Root, recorded.Path);
        var isInstall = !start.Tree.IsFolder(recorded.Path) || start.Tree.List(recorded.Path) is [];
        if (!isInstall && !start.Tree.List(recorded.Path).Any(entry => LibraryFile.IsSkill(entry.Name)))
        {
            throw new InputException($"{recorded.Path} holds no SKILL.md, so {recorded.Name} is not written there.");
        }

        var origin = isInstall
            ? recorded with { Files = new Dictionary<string, string>(), Commit = null, Release = null }
            : _bases.Complete(recorded, skill.Folder);
        var current = new Revision(origin.Commit);
        if (origin.Ref is null && library.IsOlder(target, current))
        {
            // Other installers take the default branch, and the latest release would be a step back from there.
            target = library.Candidates(null)[^1];
        }

        var upstream = library.Read(target, skill.Folder);
        if (upstream.Skill is null)
        {
            return new SkillUpdate(origin, target, []) { Remark = "git cannot read its folder in the library" };
        }

        var names = upstream.Files.Keys.Union(origin.Files?.Keys ?? []).Except(upstream.LeftOut.Keys).ToList();
        var leftOut = new Dictionary<string, string>(upstream.LeftOut);
        foreach (var name in names)
        {
            if (Obstacle(origin.PathOf(name), RelativePath.Join(realFolder, name)) is { } obstacle)
            {
                leftOut[name] = obstacle;
            }
        }

        var files = names.Except(leftOut.Keys)
            .Order(StringComparer.Ordinal)
            .Select(name => PlanFile(origin, skill.Folder, name, upstream.Files.GetValueOrDefault(name)))
            .ToList();
        return new SkillUpdate(origin with { SourcePath = skill.Folder }, target, files)
        {
            IsInstall = isInstall,
            OldVersion = Versions.Of(files.Find(file => LibraryFolder.IsOwnSkillFile(file.Name))?.Local),
            NewVersion = Versions.Of(upstream.Skill),
            LeftOut = leftOut,
            NewSkills = origin.Commit is null ? [] : NewSkills(current, target, skill),
        };
    }

    /// <summary>Why the local side of a file cannot be written, or null.</summary>
    private string? Obstacle(string path, string withoutLinks)
    {
        var tree = start.Tree;
        if (tree.PlaceInOverlay(path) != withoutLinks || !Links.Holds(tree.Root, tree.FullPath(path)))
        {
            return "here it is a link, or lies behind one";
        }

        return WritablePath.Obstacle(tree, path) is { } obstacle ? $"here it {obstacle}" : null;
    }

    private FileUpdate PlanFile(Origin origin, string folder, string name, LibraryFile? upstream)
    {
        var baseHash = SkillUpdate.BaseHashOf(origin, name);
        var local = start.Read(origin.PathOf(name));
        return FileUpdate.Of(name, baseHash, local, upstream, () =>
            _bases.Find(origin, folder, name, baseHash!) is { } original
                ? (merge.Merge(original, local!, upstream!.Bytes), "you and upstream have changed the same lines")
                : (null, "you and upstream have both changed it, and its base is not to be found"));
    }

    /// <summary>Only those under the same top folder count, since a library has samples and fixtures too.</summary>
    private List<string> NewSkills(Revision current, Revision target, LibrarySkill beside)
    {
        var known = library.SkillsAt(current).Select(skill => skill.Name).ToList();
        var top = beside.Folder.Contains('/') ? beside.Folder.Split('/')[0] : "";
        var now = library.SkillsAt(target).Where(skill => RelativePath.IsAtOrBelow(skill.Folder, top));
        return known is [] ? [] : [.. now.Select(skill => skill.Name).Except(known).Order(StringComparer.Ordinal)];
    }
}
