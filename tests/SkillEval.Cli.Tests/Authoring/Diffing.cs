using System.Diagnostics;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests.Authoring;

public sealed class Diffing : IDisposable
{
    private const string Body = "## Steps\n\nRead [it](gone.md).\n";

    private readonly TempFolder _repo = new TempFolder().With(Release, Skill("release", "Ships.", Body));

    public Diffing() => Ran.In(_repo.Root, "check", "--format", "json", "-o", "../old.json");

    public void Dispose() => _repo.Dispose();

    [Theory]
    [InlineData("name: release", "name: ship", "major", "renamed")]
    [InlineData("## Steps\n", "", "major", "drops the section")]
    [InlineData("Ships.", "Ships.\ndisable-model-invocation: true", "major", "no longer loads")]
    [InlineData("Ships.", "Ships and signs.", "minor", "description")]
    [InlineData("## Steps\n", "## Steps\n## Undo\n", "minor", "adds the section")]
    [InlineData("Read", "Study", "patch", "edited")]
    [InlineData("Ships.", "Ships.\nlicense: MIT", "patch", "license")]
    public void A_change_suggests_a_bump_and_says_why(string old, string now, string level, string reason)
    {
        _repo.With(Release, _repo.Read(Release).Replace(old, now));
        var changed = Assert.Single(
            Diff("../old.json", "--format", "json").Json.GetProperty("definitions").EnumerateArray());
        Assert.Equal(level, changed.GetProperty("bump").GetProperty("level").GetString());
        Assert.Contains(reason, changed.GetProperty("bump").GetProperty("reasons")[0].GetString());
    }

    [Fact]
    public void A_finding_that_only_moves_is_not_new()
    {
        Directory.CreateDirectory(_repo.At("tools"));
        Directory.Move(_repo.At("skills"), _repo.At("tools/skills"));
        _repo.With($"tools/{Release}", Skill("release", "Ships.", "\n\n" + Body));
        var json = Diff("../old.json", "--format", "json").Json;
        Assert.Empty(
            json.GetProperty("new_findings").Each("rule").Concat(json.GetProperty("fixed_findings").Each("rule")));
        Assert.Equal(["moved"], json.GetProperty("definitions").Each("change"));
    }

    [Fact]
    public void Revisions_are_compared_without_touching_the_checkout()
    {
        Git("init", "-q");
        Commit();
        _repo.With(Release, Skill("release", "Ships.", "## Steps\n\nPush.", "effort: <b>@all|x\n"));
        Commit();
        _repo.With(Release, "uncommitted");

        var markdown = Diff("HEAD~1", "HEAD", "--format", "markdown").Output;
        Assert.Matches(@"(?s)### New findings.*SKE1013.*minor.*Fixed findings.*SKE1005", markdown);
        Assert.Contains(@"&lt;b&gt;@<!-- -->all\|x", markdown);
        Assert.Equal("Nothing changed.\n", Diff("HEAD", "HEAD").Output);
        Assert.Equal("uncommitted", _repo.Read(Release));
        Assert.Contains("git revision", Diff("nowhere", "HEAD").Error);
    }

    private Ran Diff(params string[] args) => Ran.In(_repo.Root, ["diff", .. args]);

    private void Commit()
    {
        Git("add", ".");
        Git(
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
            "commit",
            "-qm",
            "Change");
    }

    private void Git(params string[] args)
    {
        using var git = Process.Start(new ProcessStartInfo("git", args) { WorkingDirectory = _repo.Root });
        git.WaitForExit();
        Assert.Equal(0, git.ExitCode);
    }
}
