using System.Globalization;
using System.Text;

namespace SkillEval.Core.Text;

/// <summary>
/// One thing that a check asked of the disk, and a hash of the answer. The build task compiles this file too: it
/// asks again, and starts the engine only when an answer differs. Times are never trusted.
/// </summary>
internal sealed class Input(string path, string query, string hash)
{
    public const string Content = "content";
    public const string AllNames = "all";
    public const string CandidateNames = "candidates";

    /// <summary>Asks whether a folder refuses to be listed. The hash is then <see cref="Unreadable"/>.</summary>
    public const string Closed = "closed";

    /// <summary>The hash of a file or folder that cannot be read.</summary>
    public const string Unreadable = "unreadable";

    /// <summary>The bytes of the largest file that is read.</summary>
    public const int LargestFile = 4 * 1024 * 1024;

    private static readonly string[] s_skippedFolders = [".git", "bin", "obj", "node_modules", ".skilleval", ".vs"];

    public static readonly string[] CandidateEndings =
    [
        ".md", ".mdc", ".txt", ".yaml", ".yml", ".json", ".toml",
        ".cursorrules", ".windsurfrules", ".clinerules", ".roorules", ".augment-guidelines", ".gitignore",
    ];

    public string Path { get; } = path;

    public string Query { get; } = query;

    public string Hash { get; } = hash;

    /// <summary>The hash of a file that is too large to read.</summary>
    public static string TooLarge(long length) => "large " + length.ToString(CultureInfo.InvariantCulture);

    public static string Named(string name) => "=" + name;

    /// <summary>Whether a query about a folder concerns this entry of it.</summary>
    public static bool Selects(string query, string name, bool isFolder) => query switch
    {
        AllNames => !IsSkipped(name, isFolder),
        CandidateNames => !IsSkipped(name, isFolder) && (isFolder || IsCandidate(name)),
        _ => name.Length == query.Length - 1 && query.EndsWith(name, StringComparison.OrdinalIgnoreCase),
    };

    public static string HashOf(List<string> names)
    {
        names.Sort(StringComparer.Ordinal);
        return HashOf(Encoding.UTF8.GetBytes(string.Join("/", names)));
    }

    public static string HashOf(byte[] bytes) => HashOf(bytes, bytes.Length);

    // Eight bytes a step with FNV's prime and a shift to mix the high bits down. It guards against accidents only,
    // and spares every build the loading of a cryptography library.
    public static string HashOf(byte[] bytes, int length)
    {
        const ulong Prime = 1099511628211;
        var state = 14695981039346656037 ^ (ulong)length;
        for (var i = 0; i < length;)
        {
            var whole = i + sizeof(ulong) <= length;
            state = (state ^ (whole ? BitConverter.ToUInt64(bytes, i) : bytes[i])) * Prime;
            state ^= state >> 29;
            i += whole ? sizeof(ulong) : 1;
        }

        return state.ToString("x16", CultureInfo.InvariantCulture);
    }

    private static bool IsSkipped(string name, bool isFolder) => isFolder && Array.IndexOf(s_skippedFolders, name) >= 0;

    private static bool IsCandidate(string name)
    {
        foreach (var ending in CandidateEndings)
        {
            if (name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
