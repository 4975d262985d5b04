using System.Text;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>
/// Turns updates into the steps of a change, and keeps the lock file true to the steps that are taken.
/// </summary>
internal sealed class UpdateProposal
{
    private readonly IReadOnlyList<Origin> _recorded;
    private readonly IReadOnlyList<SkillUpdate> _updates;
    private readonly Dictionary<Step, IReadOnlyList<FileUpdate>> _filesOf = [];

    public UpdateProposal(StagedChange start, IReadOnlyList<Origin> recorded, IReadOnlyList<SkillUpdate> updates)
    {
        _recorded = recorded;
        _updates = updates;
        List<Step> steps = [];
        foreach (var update in updates)
        {
            var unit = start.Tree.PlaceInOverlay(update.Origin.Path);
            foreach (var (title, files) in PartsOf(update))
            {
                StagedChange Apply(StagedChange change) =>
                    files.Aggregate(change, (all, file) => Stage(all, update, file));

                steps.Add(new Step(title, unit, Apply));
                _filesOf[steps[^1]] = files;
            }
        }

        Proposal = new Proposal("update", [.. updates.Select(update => update.Name)], start, steps) { Finish = Record };
    }

    public Proposal Proposal { get; }

    public List<FileUpdate> FilesOf(IEnumerable<Step> steps) => [.. steps.SelectMany(step => _filesOf[step])];

    /// <summary>Half of a new skill is of no use, so it is one step.</summary>
    private static IEnumerable<(string Title, IReadOnlyList<FileUpdate> Files)> PartsOf(SkillUpdate update)
    {
        var files = update.Files.Where(file => file.Writes).ToList();
        return update.IsInstall
            ? [($"install {update.Name}", files)]
            : files.Select(file => (update.Origin.PathOf(file.Name), (IReadOnlyList<FileUpdate>)[file]));
    }

    private static StagedChange Stage(StagedChange change, SkillUpdate update, FileUpdate file)
    {
        bool IsAlike(string folder, string path) =>
            Links.Holds(change.Tree.FullPath(folder), change.Tree.FullPath(path))
            && change.Tree.PlaceInOverlay(path) == path
            && WritablePath.Obstacle(change.Tree, path) is null
            && StagedFile.AreSame(change.Read(path), file.Local);

        var copies = update.Copies.Select(folder => (Folder: folder, Path: RelativePath.Join(folder, file.Name)))
            .Where(copy => IsAlike(copy.Folder, copy.Path))
            .Select(copy => copy.Path)
            .ToList();
        return copies.Prepend(update.Origin.PathOf(file.Name))
            .Aggregate(change, (all, path) => all.With(path, file.Result, file.Upstream?.IsProgram == true));
    }

    /// <summary>A library's new commit that leaves a skill alone is no reason to touch the lock file.</summary>
    private static bool IsNews(Origin origin, Origin? old)
    {
        static string Essence(Origin each) => LockFile.ToJson([each with { Commit = null, Release = null }]);
        return old is null || Essence(origin) != Essence(old);
    }

    private StagedChange Record(StagedChange change, IReadOnlyList<Step> steps)
    {
        var written = FilesOf(steps);
        var news = _updates
            .Where(update => !update.IsInstall || update.Files.Any(written.Contains))
            .Select(update => update.OriginAfter(written))
            .OfType<Origin>()
            .Where(origin => IsNews(origin, _recorded.FirstOrDefault(old => old.Name == origin.Name)))
            .ToList();
        if (news is [])
        {
            return change;
        }

        var json = LockFile.ToJson(news.UnionBy(_recorded, origin => origin.Name));
        var old = change.Read(LockFile.Name);
        return change.With(LockFile.Name, old is null ? Encoding.UTF8.GetBytes(json) : TextMerge.InPlaceOf(old, json));
    }
}
