using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>A library that is a plain folder, with no history.</summary>
internal sealed class FolderLibrary(string root) : Library
{
    private readonly FileTree _tree = new(root);

    public override IReadOnlyList<Revision> Candidates(string? pinned) => pinned is null
        ? [new Revision()]
        : throw new InputException($"{root} is not a git repository, so it has no ref {PlainText.Quote(pinned)}.");

    public override IReadOnlyList<LibrarySkill> SkillsAt(Revision revision) =>
    [
        .. from file in FilesIn("")
           where !file.IsLink && LibraryFile.IsSkill(file.Path)
           select LibrarySkill.Of(file.Path, _tree.ReadBytes(file.Path)),
    ];

    public override LibraryFolder Read(Revision revision, string folder)
    {
        var files = new LibraryFolder();
        foreach (var (path, isLink) in FilesIn(folder))
        {
            var fullPath = _tree.FullPath(path);
            files.Add(
                RelativePath.From(folder, path),
                isLink,
                isLink ? 0 : new FileInfo(fullPath).Length,
                () => new LibraryFile(_tree.ReadBytes(path), FileSwap.IsProgram(fullPath)));
        }

        return files;
    }

    public override IEnumerable<Revision> History(string path) => [];

    public override bool IsOlder(Revision first, Revision second) => false;

    private IEnumerable<(string Path, bool IsLink)> FilesIn(string folder) =>
        from entry in _tree.List(folder)
        where entry.Name is not (".git" or ".skilleval" or "node_modules")
        let path = RelativePath.Join(folder, entry.Name)
        from file in entry is { IsFolder: true, IsLink: false } ? FilesIn(path) : [(path, entry.IsLink)]
        select file;
}
