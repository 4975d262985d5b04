using SkillEval.Cli.Authoring;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Says which skills a run is about, and where each is from.</summary>
/// <param name="recorded">The origins of our own lock file.</param>
internal sealed class OriginChoice(Analysis analysis, IReadOnlyList<Origin> recorded)
{
    private const int MostNames = 30;

    private readonly FileTree _tree = analysis.Tree;

    private IEnumerable<Definition> Skills =>
        analysis.Definitions.Where(each => each.Kind == DefinitionKind.Skill && !each.IsSample);

    /// <summary>The named skills, or all, of both lock files. Ours wins.</summary>
    /// <exception cref="InputException">A name is in neither, or neither has any.</exception>
    public List<LockedSkill> Known(IReadOnlyList<string> names)
    {
        // Many teams commit the lock file and not the skills.
        var parent = SkillDraft.FolderOfSkills(_tree, analysis.Config, [.. Skills]);
        string? PlaceOf(string name) =>
            FolderOf(Skills, name) ?? (names.Contains(name) ? RelativePath.Join(parent, name) : null);

        var all = recorded.Select(origin => new LockedSkill(origin.Name, origin))
            .UnionBy(SkillsLock.Read(_tree, PlaceOf), skill => skill.Name)
            .OrderBy(skill => skill.Name, StringComparer.Ordinal)
            .ToList();
        const string Advice = "Name its library once with --from SOURCE.";
        if (names.Except(all.Select(skill => skill.Name)).FirstOrDefault() is { } unknown)
        {
            var nearest = Spelling.Nearest(unknown, all.Select(skill => skill.Name));
            var hint = nearest is null ? "" : $" The nearest known skill is \"{nearest}\".";
            throw new InputException($"No origin is recorded for {PlainText.Quote(unknown)}. {Advice}{hint}");
        }

        return all.FindAll(skill => names.Count == 0 || names.Contains(skill.Name));
    }

    /// <summary>The named skills of a library, or its only one.</summary>
    /// <param name="parent">The folder to install into; null for where <c>new</c> would put a skill.</param>
    /// <exception cref="InputException">The library does not have them.</exception>
    public List<Origin> From(
        Library library, string source, string? pinned, IReadOnlyList<string> names, string? parent)
    {
        var offered = library.Candidates(pinned).SelectMany(library.SkillsAt).DistinctBy(skill => skill.Name).ToList();
        var wanted = names.Count == 0 && offered is [var only] ? [only.Name] : names;
        if (wanted.Count == 0)
        {
            var listed =
                PlainText.Some([.. offered.Select(skill => skill.Name).Order(StringComparer.Ordinal)], MostNames);
            throw new InputException(offered is []
                ? $"{source} holds no SKILL.md."
                : $"{source} holds {offered.Count} skills. Name some of them: {listed}.");
        }

        // A library that lies in this repository is not where its copies go.
        var own = Skills.Where(skill => Libraries.IsAddress(source) || !IsIn(source, skill)).ToList();
        parent ??= SkillDraft.FolderOfSkills(_tree, analysis.Config, own);
        return [.. wanted.Select(name => OriginOf(name)).DistinctBy(origin => origin.Name)];

        Origin OriginOf(string given)
        {
            var skill = UpdatePlanner.Find(library, pinned, given)?.Skill ?? throw NoSuchSkill(source, given, offered);
            var name = LocalName(skill, source);
            var origin = recorded.FirstOrDefault(each => each.Name == name)
                ?? new Origin(name, source, FolderOf(own, name) ?? RelativePath.Join(parent, name))
                {
                    FolderHash = SkillsLock.Read(_tree, _ => "").Find(each => each.Name == name)?.Origin?.FolderHash,
                };
            return origin with { Source = source, Ref = pinned, SourcePath = skill.Folder };
        }
    }

    public bool IsHere(string name) => Skills.Any(skill => skill.Name == name);

    /// <summary>The folders of the identical copies of a skill that are no links.</summary>
    public List<string> CopiesOf(string folder)
    {
        List<string> FoldersOf(Definition skill) =>
            [.. skill.Placements.Select(place => _tree.RealPath(RelativePath.Folder(place.Path))).Distinct()];

        var real = _tree.RealPath(folder);
        var installed = Skills.Where(skill => skill.Placements.All(place => place.Installed));
        var all = installed.Select(FoldersOf).FirstOrDefault(folders => folders.Contains(real)) ?? [];
        return all.FindAll(other => other != real && !RelativePath.LeavesRoot(other));
    }

    private static string? FolderOf(IEnumerable<Definition> skills, string name) => skills
        .SelectMany(skill => skill.Placements, (skill, place) => (skill.Name, Place: place))
        .Select(each => (each.Name, each.Place, Folder: RelativePath.Folder(each.Place.Path)))
        .Where(each => each.Folder != "" && (each.Name == name || RelativePath.Name(each.Folder) == name))
        .OrderBy(each => !each.Place.Installed)
        .ThenBy(each => each.Place.IsLinked)
        .Select(each => each.Folder)
        .FirstOrDefault();

    /// <summary>Hosts want a skill's folder named as the skill is, but the name is a stranger's text.</summary>
    private static string LocalName(LibrarySkill skill, string source)
    {
        var ofSource = skill.Folder == "" ? Path.GetFileNameWithoutExtension(source.TrimEnd('/', '\\')) : "";
        string[] names = [skill.Name, RelativePath.Name(skill.Folder), ofSource];
        return Array.Find(names, name => name != "" && SkillName.Fault(name) is null)
            ?? Array.Find(names, name => WritablePath.Fault(name) is null && !name.Contains('/'))
            ?? throw new InputException($"The skill's name {PlainText.Quote(skill.Name)} cannot be that of a folder.");
    }

    private static InputException NoSuchSkill(string source, string name, List<LibrarySkill> offered)
    {
        var nearest = Spelling.Nearest(name, offered.Select(skill => skill.Name));
        var hint = nearest is null ? "" : $" The nearest is {PlainText.Quote(nearest)}.";
        return new InputException($"{source} has no skill {PlainText.Quote(name)}.{hint}");
    }

    private bool IsIn(string source, Definition skill) =>
        skill.Placements.All(place => Links.Holds(_tree.FullPath(source), _tree.FullPath(place.Path)));
}
