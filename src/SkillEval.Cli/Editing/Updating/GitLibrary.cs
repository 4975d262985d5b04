using System.Formats.Tar;
using SkillEval.Core.Text;
using SkillEval.Live.Processes;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>A library in git. It is cloned bare and never checked out, so no hook or filter sees its files.</summary>
internal sealed class GitLibrary : Library
{
    /// <summary>How far back the base of a merge is looked for.</summary>
    private const string MostCommits = "200";

    /// <summary>
    /// Beats the library's own attributes, which could leave files out or send them through a filter.
    /// </summary>
    private const string PlainAttributes =
        "* -export-ignore -export-subst -filter -text -eol -ident -working-tree-encoding\n";

    private readonly ScratchGit _scratch;
    private readonly Git _git;
    private readonly string _source;
    private readonly Dictionary<string, List<LibrarySkill>> _skills = [];

    /// <exception cref="UnreachableException">The clone failed.</exception>
    /// <exception cref="InputException">There is no git.</exception>
    public GitLibrary(string source, Dictionary<string, string> variables)
    {
        _source = source;
        _scratch = new ScratchGit(variables);
        var clone = _scratch.PathOf("library.git");

        // The ext transport runs a command, and a lock file may come with a cloned repository.
        var exit = _scratch.Git.Run(
            "-c", "protocol.ext.allow=never", "clone", "--bare", "--quiet", "--template=", "--", source, clone);
        if (!exit.Succeeded)
        {
            _scratch.Dispose();
            throw exit.Code == Exit.NotFound
                ? new InputException("Updating from a git repository needs git on the path.")
                : new UnreachableException($"{source} could not be reached. Git says: {LastWords(exit)}");
        }

        AtomicFile.Write(Path.Combine(clone, "info", "attributes"), PlainAttributes);
        var inClone = new Dictionary<string, string>(_scratch.Git.Variables) { ["GIT_DIR"] = clone };
        _git = _scratch.Git with { Variables = inClone };
    }

    public override IReadOnlyList<Revision> Candidates(string? pinned)
    {
        if (pinned is not null)
        {
            var commit = CommitOf(pinned)
                ?? throw new InputException($"{_source} has no ref {PlainText.Quote(pinned)}.");
            return [new Revision(commit, commit.StartsWith(pinned, StringComparison.Ordinal) ? null : pinned)];
        }

        var tag = _git.Lines("for-each-ref", "--format=%(refname:strip=2)", "refs/tags").MaxBy(Versions.OfRelease);
        var branch = _git.Lines("symbolic-ref", "--short", "HEAD").FirstOrDefault();
        Revision[] revisions =
        [
            new(tag is not null && Versions.OfRelease(tag) is not null ? CommitOf($"refs/tags/{tag}") : null, tag),
            new(CommitOf("HEAD"), branch),
        ];
        return [.. revisions.Where(revision => revision.Commit is not null)];
    }

    public override IReadOnlyList<LibrarySkill> SkillsAt(Revision revision)
    {
        if (!_skills.TryGetValue(revision.Commit ?? "", out var skills))
        {
            var files = Archive(revision, "", $":(glob,icase)**/{LibraryFile.SkillFile}").Files;
            skills = [.. files.Select(file => LibrarySkill.Of(file.Key, file.Value.Bytes))];
            _skills[revision.Commit ?? ""] = skills;
        }

        return skills;
    }

    public override LibraryFolder Read(Revision revision, string folder) => Archive(revision, folder);

    public override IEnumerable<Revision> History(string path) => _git
        .Lines("rev-list", "--all", $"--max-count={MostCommits}", "--", path == "" ? "." : $":(literal){path}")
        .Select(commit => new Revision(commit));

    public override bool IsOlder(Revision first, Revision second) =>
        CommitOf(first.Commit) is { } older
        && CommitOf(second.Commit) is { } newer
        && older != newer
        && _git.Run("merge-base", "--is-ancestor", older, newer).Succeeded;

    public override void Dispose()
    {
        _scratch.Dispose();
        base.Dispose();
    }

    private static string LastWords(Exit exit) =>
        exit.TimedOut ? "nothing in time." : PlainText.Shorten(exit.Stderr.Replace('\0', ' '), 400);

    private string? CommitOf(string? name) => name is null || name.StartsWith('-')
        ? null
        : _git.Lines("rev-parse", "--verify", "--quiet", $"{name}^{{commit}}").FirstOrDefault();

    /// <summary>Has git pack a folder, since an archive keeps bytes and modes that its text output would not.</summary>
    private LibraryFolder Archive(Revision revision, string folder, params string[] pathspecs)
    {
        var files = new LibraryFolder();
        var archive = _scratch.PathOf("folder.tar");
        var isCommit = revision.Commit?.All(char.IsAsciiHexDigit) == true;
        string[] command = ["archive", "--format=tar", "-o", archive, $"{revision.Commit}:{folder}", .. pathspecs];
        if (!isCommit || !_git.Run(command).Succeeded)
        {
            return files;
        }

        using var reader = new TarReader(new FileStream(archive, FileMode.Open, FileAccess.Read));
        while (reader.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.SymbolicLink)
            {
                files.Add(entry.Name, entry.EntryType == TarEntryType.SymbolicLink, entry.Length, () => FileOf(entry));
            }
        }

        return files;
    }

    private static LibraryFile FileOf(TarEntry entry)
    {
        var bytes = new byte[entry.Length];
        entry.DataStream?.ReadExactly(bytes);
        return new LibraryFile(bytes, entry.Mode.HasFlag(UnixFileMode.UserExecute));
    }
}
