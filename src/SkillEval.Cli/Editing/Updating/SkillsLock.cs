using System.Security.Cryptography;
using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>An entry of <c>skills-lock.json</c>: an origin, or why it gives none.</summary>
internal sealed record LockedSkill(string Name, Origin? Origin, string? Obstacle = null);

/// <summary>Reads the <c>skills-lock.json</c> of <c>npx skills</c>. It is never written.</summary>
internal static class SkillsLock
{
    public const string Name = "skills-lock.json";

    /// <summary>The order in which JavaScript's <c>localeCompare</c> puts these signs, all before digits.</summary>
    private const string Signs = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

    /// <param name="folderOf">The folder of the skill of a name; null for one to pass over.</param>
    /// <exception cref="InputException">The file is damaged.</exception>
    public static List<LockedSkill> Read(FileTree tree, Func<string, string?> folderOf)
    {
        var skills = tree.IsFile(Name) ? JsonReader.Read(SourceText.Read(tree, Name)).AsMap()["skills"] : null;
        return [.. (skills?.AsMap().Fields ?? []).Select(skill => Read(skill.Name, skill.Value.AsMap(), folderOf))];
    }

    /// <summary>
    /// Whether a <c>computedHash</c> is that of these files. It is taken from a checkout, so on Windows from text with
    /// other line ends than the library has.
    /// </summary>
    public static bool IsHashOf(string hash, IReadOnlyDictionary<string, LibraryFile> files) =>
        hash == HashOf(files, bytes => bytes) || hash == HashOf(files, WithWindowsLineEnds);

    /// <summary>SHA-256 over the path and the bytes of each file in turn.</summary>
    private static string HashOf(IReadOnlyDictionary<string, LibraryFile> files, Func<byte[], byte[]> asCheckedOut)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (path, file) in files.OrderBy(file => SortKey(file.Key), StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(asCheckedOut(file.Bytes));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    // Git leaves a file alone that is binary, or has carriage returns already.
    private static byte[] WithWindowsLineEnds(byte[] bytes) => bytes.AsSpan().ContainsAny("\0\r"u8)
        ? bytes
        : Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(bytes).Replace("\n", "\r\n"));

    private static string SortKey(string path) =>
        string.Concat(path.ToLowerInvariant().Select(c => Signs.IndexOf(c) is >= 0 and var rank ? (char)rank : c));

    private static LockedSkill Read(string name, MapNode entry, Func<string, string?> folderOf)
    {
        var source = entry.Require("source").AsFilledText();
        var type = entry.Text("sourceType") ?? "github";
        var isShorthand = !source.Contains(':') && !Path.IsPathRooted(source) && !source.StartsWith('.');
        var address = type switch
        {
            "local" => source,
            "github" or "gitlab" or "git" when entry.Text("sourceUrl") is { } url => url,
            "github" or "gitlab" when isShorthand => $"https://{type}.com/{source}.git",
            "github" or "gitlab" or "git" => source,
            _ => null,
        };
        if (address is null)
        {
            return new LockedSkill(name, null, $"its source type in {Name} is {type}, not git or a folder");
        }

        if (folderOf(name) is not { } folder)
        {
            return new LockedSkill(name, null, $"it is in {Name}, but is not installed. Name it to install it");
        }

        var origin = new Origin(name, address, folder)
        {
            Ref = entry.Text("ref"),
            SourcePath = entry.Text("skillPath") is { } file ? FolderOf(file) : null,
            FolderHash = entry.Text("computedHash"),
        };
        return new LockedSkill(name, origin);
    }

    private static string FolderOf(string skillPath) =>
        LibraryFile.IsSkill(skillPath) ? RelativePath.Folder(skillPath) : skillPath;
}
