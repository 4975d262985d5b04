using System.Diagnostics;
using System.Text.Json;
using SkillEval.Cli.Commands;
using SkillEval.Cli.Shell;

namespace SkillEval.Cli.Tests.Editing;

/// <summary>A library of skills in git, and a repository that copies from it.</summary>
internal sealed class Team : IDisposable
{
    public const string Upstream = "skills/label-jars/SKILL.md";
    public const string Folder = ".agents/skills/label-jars";
    public const string Local = $"{Folder}/SKILL.md";

    public const string Skill = """
        ---
        name: label-jars
        description: Prints labels for jam jars. Use when asked to label a batch.
        metadata:
          version: "1.0.0"
        ---
        # Label jars

        ## Steps

        1. Count the jars.
        2. Pick the paper.
        3. Load the printer.
        4. Print one label as a trial.
        5. Print the rest.

        ## Storage

        Keep spare labels dry.

        """;

    private readonly TempFolder _home = new("home");

    public Team(bool inGit = true)
    {
        Library.With(Upstream, Skill).With("skills/label-jars/references/paper.md", "Matte paper takes ink best.\n");
        Repo.With("AGENTS.md", "Write tests with xUnit.\n");
        Variables = new()
        {
            ["PATH"] = Environment.GetEnvironmentVariable("PATH"),
            ["HOME"] = _home.Root,
            ["GIT_CONFIG_NOSYSTEM"] = "1",

            // No test may reach past this machine, whatever address a lock file makes.
            ["GIT_ALLOW_PROTOCOL"] = "file",
        };
        Checkout.Require(HasGit(), "git is not installed");
        if (inGit)
        {
            Git("init", "--quiet", "--initial-branch=main");
            Commit("v1.0.0");
        }
    }

    public TempFolder Library { get; } = new("library");

    public TempFolder Repo { get; } = new();

    public Dictionary<string, string> Variables { get; }

    public JsonElement Locked =>
        JsonElement.Parse(Repo.Read("skilleval.lock.json")).GetProperty("skills").GetProperty("label-jars");

    public Team Installed()
    {
        var ran = Update("label-jars", "--from", Library.Root, "--yes");
        Assert.True(ran.ExitCode == 0, ran.Error + ran.Output);
        return this;
    }

    public Team EditUpstream(string old, string text)
    {
        Library.With(Upstream, Replaced(Library.Read(Upstream), old, text));
        return this;
    }

    public Team EditLocal(string old, string text)
    {
        Repo.With(Local, Replaced(Repo.Read(Local), old, text));
        return this;
    }

    /// <returns>The commit.</returns>
    public string Commit(string tag = null)
    {
        Git("add", "--all");
        Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--quiet", "--message=Change");
        if (tag is not null)
        {
            Git("tag", tag);
        }

        return Git("rev-parse", "HEAD").Trim();
    }

    public Ran Update(params string[] args) => Update(null, args);

    public Ran Update(Typist typist, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error, Repo.Root)
        {
            Variable = _ => null,
            AllVariables = () => new(Variables),
            Ask = typist is null ? null : question => question.Read(typist.Next()),
        };
        var exitCode = CommandLine.Run(["update", .. args], terminal);
        Assert.True(typist?.IsDone ?? true, $"Fewer questions were asked than expected.\n{error}{output}");
        return new Ran(exitCode, output.ToString(), error.ToString());
    }

    public string Git(params string[] args)
    {
        var start =
            new ProcessStartInfo("git", args) { WorkingDirectory = Library.Root, RedirectStandardOutput = true };
        start.Environment.Clear();
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        using var git = Process.Start(start);
        var output = git.StandardOutput.ReadToEnd();
        git.WaitForExit();
        Assert.Equal(0, git.ExitCode);
        return output;
    }

    public void Dispose()
    {
        Library.Dispose();
        Repo.Dispose();
        _home.Dispose();
    }

    private static string Replaced(string whole, string old, string text)
    {
        Assert.Contains(old, whole);
        return whole.Replace(old, text);
    }

    private bool HasGit()
    {
        try
        {
            return Git("--version") != "";
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}
