using System.Globalization;
using System.Security.Cryptography;
using SkillEval.Core.Text;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Editing;

internal enum ChangeState
{
    /// <summary>Some of its files may have been written. A record stays so when the process is killed.</summary>
    Writing,
    Written,
    Undone,
}

/// <param name="Before">The hash of the file that was replaced; null for a new file.</param>
/// <param name="After">The hash of what was written; null for a deleted file.</param>
/// <param name="WasProgram">Whether the file that was replaced could be run.</param>
internal sealed record RecordedFile(string Path, string? Before = null, string? After = null, bool WasProgram = false);

/// <summary>
/// What one change replaced. It is kept in a numbered folder of <c>.skilleval/changes</c>, beside a copy of each file.
/// </summary>
/// <param name="Subjects">The names of the definitions that it is about.</param>
internal sealed record ChangeRecord(
    int Version,
    int Number,
    string Command,
    IReadOnlyList<string> Subjects,
    ChangeState State,
    IReadOnlyList<RecordedFile> Files)
{
    public const int CurrentVersion = 1;
    public const string FolderName = "changes";

    private const string AllRecords = $"{Stored.FolderName}/{FolderName}";

    /// <summary>Its folder, from the root.</summary>
    public string Folder() => FolderOf(Number);

    public static string? HashOf(byte[]? bytes) =>
        bytes is null ? null : Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static int NextNumber(FileTree tree) => Numbers(tree).DefaultIfEmpty().Max() + 1;

    /// <summary>The records of a root, the latest first.</summary>
    /// <exception cref="InputException">One is from a later version.</exception>
    public static IEnumerable<ChangeRecord> All(FileTree tree)
    {
        foreach (var number in Numbers(tree).OrderDescending())
        {
            // A folder with no record is from a process that was killed before it wrote any of the user's files.
            var path = $"{FolderOf(number)}/change.json";
            var json = SourceText.TryRead(tree, path)?.Text ?? "";
            if (LooseJson.Parse(json)["version"].Number > CurrentVersion)
            {
                throw new InputException("A later SkillEval wrote this. Update SkillEval.", Location.StartOf(path));
            }

            if (Stored.Read<ChangeRecord>(json) is { Command: not null, Subjects: not null, Files: not null } record)
            {
                var isDamaged = record.Files.Any(file => file?.Path is null or "" || file.Path.Contains('\0'));
                yield return isDamaged
                    ? throw new InputException("The record is damaged. Delete its folder.", Location.StartOf(path))
                    : record with { Number = number };
            }
        }
    }

    /// <summary>The ending keeps hosts and searches from taking the copy for a definition.</summary>
    public string BackupOf(string path) => $"{Folder()}/before/{path}.bak";

    public void Save(FileTree tree) => AtomicFile.Write(tree.FullPath($"{Folder()}/change.json"), Stored.Write(this));

    /// <summary>The file as it was before the change; null when there was none.</summary>
    /// <exception cref="InputException">The copy is gone or has been changed.</exception>
    public byte[]? Original(FileTree tree, RecordedFile file)
    {
        var bytes = file.Before is null ? null : tree.ReadBytes(BackupOf(file.Path));
        return HashOf(bytes) == file.Before
            ? bytes
            : throw new InputException("The copy is not what was kept.", Location.StartOf(BackupOf(file.Path)));
    }

    private static string FolderOf(int number) => string.Create(CultureInfo.InvariantCulture, $"{AllRecords}/{number}");

    private static IEnumerable<int> Numbers(FileTree tree) => tree.List(AllRecords)
        .Select(entry => int.TryParse(entry.Name, NumberStyles.None, null, out var number) ? number : 0)
        .Where(number => number > 0);
}
