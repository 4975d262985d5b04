using SkillEval.Core.Text;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Editing;

/// <summary>Decides where a change may write. A path may come from a model, a library or a cloned repository.</summary>
internal static class WritablePath
{
    /// <summary>Why a path from a stranger cannot name a file below a folder on every platform, or null.</summary>
    public static string? Fault(string path)
    {
        var segments = path.Split('/');
        if (path.StartsWith('/') || path.Contains(':') || path.Contains('\\') || segments.Contains(".."))
        {
            return "is not a plain path inside the folder";
        }

        // Windows drops the dots and spaces at the end of a name.
        var isOdd = path.Any(char.IsControl) || segments.Any(name => name == "" || name[^1] is '.' or ' ');
        return isOdd ? "is not a valid name for a file" : ReservedFault(path);
    }

    /// <summary>The path from the root of the file that would really be written.</summary>
    /// <exception cref="InputException">
    /// It lies outside the root, or in the folder of git or of our records.
    /// </exception>
    public static string Resolve(string root, string path)
    {
        var tree = new FileTree(root);
        if (!Links.Holds(root, tree.FullPath(path)))
        {
            throw new InputException($"{path} leads outside the root.");
        }

        var real = tree.RealPath(path);
        if (ReservedFault(real) is { } fault)
        {
            throw new InputException($"{path} {fault}.");
        }

        return real;
    }

    /// <summary>Why a file that is not there cannot be made, or null.</summary>
    public static string? Obstacle(FileTree tree, string path)
    {
        if (tree.IsFolder(path))
        {
            return "is a folder";
        }

        var file = RelativePath.SelfAndAbove(RelativePath.Folder(path)).FirstOrDefault(tree.IsFile);
        return file is null ? null : $"would lie in {file}, which is a file";
    }

    private static string? ReservedFault(string path)
    {
        // GIT~1 is the short name that Windows gives to .git.
        var reserved = path.Split('/')
            .FirstOrDefault(name => name.ToLowerInvariant() is ".git" or "git~1" or Stored.FolderName);
        return reserved is null ? null : $"lies in {reserved}";
    }
}
