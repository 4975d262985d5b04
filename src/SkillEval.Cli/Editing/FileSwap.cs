using System.Security.Cryptography;
using System.Text;

namespace SkillEval.Cli.Editing;

/// <summary>
/// Replaces a file in two steps. What can fail, such as a full disk, fails in the first, which harms nothing.
/// </summary>
internal static class FileSwap
{
    private const UnixFileMode MayRun =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static bool IsProgram(string fullPath) =>
        !OperatingSystem.IsWindows() && File.Exists(fullPath) && (File.GetUnixFileMode(fullPath) & MayRun) != 0;

    /// <summary>Writes the new bytes beside the file.</summary>
    public static void Prepare(string fullPath, byte[] bytes, bool isProgram)
    {
        var draft = DraftOf(fullPath);
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);

        // A link in the place of the draft would lead the bytes elsewhere.
        File.Delete(draft);
        using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
        {
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }

        if (!OperatingSystem.IsWindows())
        {
            var mode = File.GetUnixFileMode(File.Exists(fullPath) ? fullPath : draft);
            File.SetUnixFileMode(draft, isProgram && !IsProgram(fullPath) ? mode | MayRun : mode);
        }
    }

    public static void Commit(string fullPath) => File.Move(DraftOf(fullPath), fullPath, overwrite: true);

    /// <summary>Deletes a draft that was not used.</summary>
    public static void Discard(string fullPath)
    {
        if (File.Exists(DraftOf(fullPath)))
        {
            File.Delete(DraftOf(fullPath));
        }
    }

    /// <summary>Deletes the folders above a file that are empty, up to the root.</summary>
    public static void DeleteEmptyFolders(string root, string fullPath)
    {
        var folder = Path.GetDirectoryName(fullPath)!;
        while (folder.Length > root.Length && Directory.Exists(folder) && Directory.GetFileSystemEntries(folder) is [])
        {
            Directory.Delete(folder);
            folder = Path.GetDirectoryName(folder)!;
        }
    }

    // The name is fixed, so that the next run finds what a killed one has left, and short, whatever the file's is.
    private static string DraftOf(string fullPath)
    {
        var name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Path.GetFileName(fullPath))), 0, 8);
        return Path.Combine(Path.GetDirectoryName(fullPath)!, $".skilleval-{name}.tmp");
    }
}
