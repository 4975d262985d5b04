using SkillEval.Live.Processes;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>The user's own git, with their credentials and proxy, at work in a temporary folder.</summary>
internal sealed class ScratchGit : IDisposable
{
    /// <summary>A git hook is run with these, and they would point git at the user's repository.</summary>
    private static readonly string[] s_ofRepository =
    [
        "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_COMMON_DIR", "GIT_PREFIX",
        "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_NAMESPACE",
    ];

    private readonly Workspace _folder = new();

    public ScratchGit(Dictionary<string, string> variables)
    {
        var kept = variables.Where(variable => !s_ofRepository.Contains(variable.Key)).ToDictionary();
        Git = new Git("git", _folder.Root, kept) { Timeout = TimeSpan.FromMinutes(10) };
    }

    public Git Git { get; }

    public string PathOf(string name) => Path.Combine(_folder.Root, name);

    public void Dispose() => _folder.Dispose();
}
