using System.Text.RegularExpressions;
using SkillEval.Core.Text;

namespace SkillEval.Core.Repository;

/// <summary>Which repository and commit a run saw. A check runs no program, so it reads git's files.</summary>
/// <param name="Name">The end of the remote's address, such as <c>owner/shop</c>, else the name of the folder.</param>
/// <param name="Commit">Null before the first commit, and where git keeps its references in a table.</param>
/// <param name="Branch">Null when no branch is checked out.</param>
internal sealed partial record Revision(string Name, string? Commit = null, string? Branch = null)
{
    private const string Branches = "refs/heads/";

    /// <returns>Null outside a git repository.</returns>
    public static Revision? Of(FileTree tree)
    {
        foreach (var folder in Roots.SelfAndAbove(tree.Root))
        {
            var dotGit = Path.Join(folder, ".git");
            if (tree.IsFolder(dotGit))
            {
                return In(tree, dotGit, folder);
            }

            // In a work tree or a submodule it is a file that says where the folder is.
            if (tree.IsFile(dotGit))
            {
                var pointer = After("gitdir:", TextOf(tree, dotGit));
                return pointer is null ? null : In(tree, Path.Combine(folder, pointer), folder);
            }
        }

        return null;
    }

    /// <summary>The last two parts of an address. Its user, password, host and query are never among them.</summary>
    public static string? NameIn(string address)
    {
        var afterUser = address.LastIndexOf('@') + 1;
        if (address.AsSpan(0, afterUser).ContainsAny('?', '#'))
        {
            return null;
        }

        var rest = address[afterUser..].Split('?', '#')[0];
        rest = afterUser > 0 && address.Contains("://", StringComparison.Ordinal) ? $"scheme://{rest}" : rest;
        var host = Host().Match(rest);
        var parts = rest[host.Length..].Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries)
            .Where(part => part is not ("_git" or ".git" or "." or ".."));

        // The folders above a local one say who works on it.
        var name = string.Join('/', parts.TakeLast(host.Success ? 2 : 1));
        name = name.EndsWith(".git", StringComparison.Ordinal) ? name[..^".git".Length] : name;
        return name == "" ? null : Uri.UnescapeDataString(name);
    }

    private static Revision In(FileTree tree, string gitFolder, string workFolder)
    {
        var common = Path.Combine(gitFolder, TextOf(tree, Path.Join(gitFolder, "commondir")));
        var head = TextOf(tree, Path.Join(gitFolder, "HEAD"));
        var reference = After("ref:", head);
        var commit = reference is null ? head : Resolve(tree, common, reference);
        var remote = RemoteIn(TextOf(tree, Path.Join(common, "config")));
        var branch = After(Branches, reference ?? "");
        return new Revision(
            Credentials.Mask(NameIn(remote) ?? Path.GetFileName(workFolder)),
            Hash().IsMatch(commit) ? commit : null,
            branch is null or ['.', ..] ? null : Credentials.Mask(branch));
    }

    private static string Resolve(FileTree tree, string common, string reference)
    {
        if (TextOf(tree, Path.Join(common, reference)) is [_, ..] loose)
        {
            return loose;
        }

        var packed = TextOf(tree, Path.Join(common, "packed-refs")).Split('\n', StringSplitOptions.TrimEntries);
        var entry = Array.Find(packed, line => line.EndsWith($" {reference}", StringComparison.Ordinal));
        return entry?.Split(' ')[0] ?? "";
    }

    /// <summary>The address of origin, else of the first remote; empty with none.</summary>
    private static string RemoteIn(string config) => Remote().Matches(config)
        .OrderBy(remote => remote.Groups["name"].Value != "origin")
        .Select(remote => remote.Groups["url"].Value.Trim())
        .FirstOrDefault("");

    private static string? After(string prefix, string text) =>
        text.StartsWith(prefix, StringComparison.Ordinal) ? text[prefix.Length..].Trim() : null;

    private static string TextOf(FileTree tree, string path) =>
        path.Contains('\0') ? "" : SourceText.TryRead(tree, path)?.Text.Trim() ?? "";

    [GeneratedRegex("^[0-9a-f]{40}(?:[0-9a-f]{24})?$")]
    private static partial Regex Hash();

    /// <summary>A scheme and its host, or the host of git's short form. C: is a drive.</summary>
    [GeneratedRegex(@"^(?:[\w+]+://[^/]+|[\w.-]{2,}:(?!//))")]
    private static partial Regex Host();

    [GeneratedRegex(
        """^\s*\[remote "(?<name>[^"\n]*)"\][^\[]*?^\s*url\s*=\s*"?(?<url>[^"\n]*)""", RegexOptions.Multiline)]
    private static partial Regex Remote();
}
