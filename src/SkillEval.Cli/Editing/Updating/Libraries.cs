using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Opens each library of a run once.</summary>
/// <param name="variables">The user's environment, for git.</param>
internal sealed class Libraries(FileTree tree, Dictionary<string, string> variables) : IDisposable
{
    private readonly Dictionary<string, Library> _open = [];

    /// <summary>
    /// Whether git would take it for an address, as it does <c>https://…</c> and <c>git@host:path</c>.
    /// </summary>
    public static bool IsAddress(string source) =>
        source.IndexOf(':') is > 1 and var colon && !source.AsSpan(0, colon).ContainsAny('/', '\\');

    /// <summary>
    /// The source as the lock file keeps it: a folder from the root, and an address with no password.
    /// </summary>
    public static string ForLockFile(string source, FileTree tree, string currentFolder)
    {
        if (!IsAddress(source))
        {
            var path = Path.IsPathRooted(source) ? source : tree.PathOf(Path.GetFullPath(source, currentFolder));
            return path == "" ? "." : path;
        }

        var hasSecret = Uri.TryCreate(source, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: not "" };
        return hasSecret ? url!.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped) : source;
    }

    /// <param name="asGiven">The address to fetch from, where it holds more than the lock file may.</param>
    /// <exception cref="UnreachableException">It cannot be reached.</exception>
    public Library Open(string source, string? asGiven = null)
    {
        if (!_open.TryGetValue(source, out var library))
        {
            library = IsAddress(source) ? new GitLibrary(asGiven ?? source, variables) : OpenFolder(source);
            _open[source] = library;
        }

        return library;
    }

    public void Dispose()
    {
        foreach (var library in _open.Values)
        {
            library.Dispose();
        }
    }

    private Library OpenFolder(string source)
    {
        if (source.Contains('\0') || !tree.IsFolder(source))
        {
            throw new UnreachableException($"{source} could not be reached: there is no such folder.");
        }

        var isBare = tree.IsFile($"{source}/HEAD") && tree.IsFolder($"{source}/objects");
        return isBare || Path.Exists(tree.FullPath($"{source}/.git"))
            ? new GitLibrary(tree.FullPath(source), variables)
            : new FolderLibrary(tree.FullPath(source));
    }
}
