using SkillEval.Core.Text;
using SkillEval.Live.Processes;

namespace SkillEval.Cli.Authoring;

/// <summary>
/// The files of a git revision in a temporary folder. The repository's index and work tree are not touched.
/// </summary>
internal sealed class GitRevision : IDisposable
{
    private readonly string _temporary = Directory.CreateTempSubdirectory("skilleval-").FullName;
    private readonly string _repository;

    private GitRevision(string repository) => _repository = repository;

    /// <summary>Named as the repository's folder is, since a skill at the top takes its id from that.</summary>
    public string Folder => Path.Combine(_temporary, "tree", Path.GetFileName(_repository));

    /// <param name="variables">The user's environment, since checking out may run the user's filters.</param>
    /// <returns>Null when there is no such revision, or no repository.</returns>
    /// <exception cref="InputException">Git is missing, or fails.</exception>
    public static GitRevision? TryCheckOut(string repository, string revision, Dictionary<string, string> variables)
    {
        if (revision.StartsWith('-') || !Path.Exists(Path.Combine(repository, ".git")))
        {
            return null;
        }

        var copy = new GitRevision(repository);
        try
        {
            if (copy.CheckOut(revision, variables))
            {
                return copy;
            }
        }
        catch
        {
            copy.Dispose();
            throw;
        }

        copy.Dispose();
        return null;
    }

    public void Dispose() => Directory.Delete(_temporary, recursive: true);

    /// <returns>False when there is no such revision.</returns>
    private bool CheckOut(string revision, Dictionary<string, string> variables)
    {
        variables["GIT_INDEX_FILE"] = Path.Combine(_temporary, "index");
        variables["GIT_LFS_SKIP_SMUDGE"] = "1";
        var git = new Git("git", _repository, variables);

        var read = git.Run("read-tree", "--no-sparse-checkout", $"{revision}^{{tree}}");
        if (read.Code == Exit.NotFound)
        {
            throw new InputException("Comparing revisions needs git on the path.");
        }

        if (!read.Succeeded)
        {
            return false;
        }

        Directory.CreateDirectory(Path.Combine(Folder, ".git"));
        if (git.Run("checkout-index", "--all", $"--prefix={Folder}/") is { Succeeded: false } failure)
        {
            throw new InputException($"git could not check out {revision}: {PlainText.Shorten(failure.Stderr)}");
        }

        return true;
    }
}
