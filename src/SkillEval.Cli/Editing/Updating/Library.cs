using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>A library could not be reached, as when there is no network.</summary>
internal sealed class UnreachableException(string message) : Exception(message);

/// <summary>A state of a library. A plain folder has only one, with no commit.</summary>
/// <param name="Release">The tag or branch that led to it.</param>
internal sealed record Revision(string? Commit = null, string? Release = null)
{
    /// <summary>"v1.2.0", "main at 1a2b3c4", or null for a plain folder.</summary>
    public string? Describe()
    {
        var commit = Commit?[..Math.Min(7, Commit.Length)];
        if (Release is null)
        {
            return commit;
        }

        return Versions.OfRelease(Release) is null ? $"{Release} at {commit}" : Release;
    }
}

internal sealed record LibraryFile(byte[] Bytes, bool IsProgram)
{
    public const string SkillFile = "SKILL.md";

    public static bool IsSkill(string path) =>
        RelativePath.Name(path).Equals(SkillFile, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The files of a folder of a library, by their path from it.</summary>
internal sealed class LibraryFolder
{
    public Dictionary<string, LibraryFile> Files { get; } = [];

    /// <summary>Why each of the other entries is not taken.</summary>
    public Dictionary<string, string> LeftOut { get; } = [];

    public byte[]? Skill => Files.FirstOrDefault(file => IsOwnSkillFile(file.Key)).Value?.Bytes;

    public static bool IsOwnSkillFile(string path) => !path.Contains('/') && LibraryFile.IsSkill(path);

    /// <param name="read">It is called only for a file that may be taken.</param>
    public void Add(string path, bool isLink, long length, Func<LibraryFile> read)
    {
        var fault = WritablePath.Fault(path);
        var reason = (isLink, fault) switch
        {
            (true, _) => "it is a link",
            (_, not null) => $"it {fault}",
            _ when path.Contains('\uFFFD') => "its name is not UTF-8",
            _ when length > Limits.FileBytes => $"it is over {Limits.FileBytes / 1024 / 1024} MiB",
            _ => null,
        };
        if (reason is null)
        {
            Files[path] = read();
        }
        else
        {
            LeftOut[path] = reason;
        }
    }
}

/// <param name="Name">The name in its front matter, else that of its folder.</param>
internal sealed record LibrarySkill(string Name, string Folder)
{
    public static LibrarySkill Of(string path, byte[] bytes)
    {
        var folder = RelativePath.Folder(path);
        return new LibrarySkill(Versions.FieldsOf(bytes)?.Text("name") ?? RelativePath.Name(folder), folder);
    }

    public bool IsCalled(string name) => Name == name || RelativePath.Name(Folder) == name || Folder == name;
}

/// <summary>Where skills are copied from. Its files are only read, and nothing in it is run.</summary>
internal abstract class Library : IDisposable
{
    /// <summary>The revisions to take a skill from, the best first.</summary>
    /// <exception cref="InputException">There is no such ref.</exception>
    public abstract IReadOnlyList<Revision> Candidates(string? pinned);

    public abstract IReadOnlyList<LibrarySkill> SkillsAt(Revision revision);

    /// <summary>Empty when the library does not have the revision or the folder.</summary>
    public abstract LibraryFolder Read(Revision revision, string folder);

    /// <summary>The revisions that changed a file or folder, the latest first.</summary>
    public abstract IEnumerable<Revision> History(string path);

    /// <summary>Whether the first is among the ancestors of the second.</summary>
    public abstract bool IsOlder(Revision first, Revision second);

    public virtual void Dispose()
    {
    }
}
