using System.Text;
using SkillEval.Cli.Editing;

namespace SkillEval.Cli.Tests.Editing;

public class Writing
{
    private const string Broken = "---\nname: ship\ndescription: Ships. Use when: asked.\n---\nShip it.\n";

    public static TheoryData<int> Moments => [0, 1, 2];

    [Theory]
    [MemberData(nameof(Moments))]
    public void A_failure_half_way_leaves_every_file_as_it_was(int filesWritten)
    {
        using var repo = Repository();
        var before = repo.Snapshot();
        var writer = StoppingAfter(repo, filesWritten, new IOException("The disk is full."));

        var error = Assert.Throws<IOException>(() => writer.Write("fix", [], Change(repo).Files));

        Assert.Equal("Nothing was written: The disk is full.", error.Message);
        Assert.Equal(before, repo.Snapshot());
        Assert.False(Directory.Exists(repo.At("new")));
    }

    [Theory]
    [MemberData(nameof(Moments))]
    public void The_next_run_takes_back_what_a_killed_one_left(int filesWritten)
    {
        using var repo = Repository();
        var before = repo.Snapshot();

        // The writer does not catch this one, so it stops as a killed process does.
        var writer = StoppingAfter(repo, filesWritten, new OperationCanceledException());
        Assert.Throws<OperationCanceledException>(() => writer.Write("improve", [], Change(repo).Files));
        Assert.NotEqual(before, repo.Snapshot());

        Assert.Contains("An earlier improve was cut short", Ran.In(repo.Root, "fix").Error);
        Assert.Equal(before, repo.Snapshot());
    }

    [Theory]
    [InlineData("b.md")]
    [InlineData("new/c.md")]
    [InlineData("gone.md")]
    public void A_file_that_has_changed_since_it_was_read_stops_it_all(string path)
    {
        using var repo = Repository();
        var change = Change(repo);
        var before = repo.With(path, "Saved meanwhile.").Snapshot();
        Assert.Throws<StaleChangeException>(() => new ChangeWriter(repo.Root).Write("fix", [], change.Files));
        Assert.Equal(before, repo.Snapshot());
    }

    [Fact]
    public void Undo_goes_back_one_change_at_a_time_and_never_over_a_later_edit()
    {
        const string Ship = "skills/ship/SKILL.md";
        using var repo = new TempFolder().With(Ship, Broken);
        Ran.In(repo.Root, "fix");
        var mended = repo.Read(Ship);
        repo.With("skills/pack/SKILL.md", Broken.Replace("ship", "pack"));
        Ran.In(repo.Root, "fix");
        Assert.Contains(
            "--- a/skills/ship", Ran.In(repo.Root, "fix", Ship, "--root", ".", "--undo", "--dry-run").Output);
        repo.With(Ship, mended + "My own line.\n");

        Assert.Equal(0, Ran.In(repo.Root, "fix", "--undo").ExitCode);
        Assert.Equal(Broken.Replace("ship", "pack"), repo.Read("skills/pack/SKILL.md"));
        Assert.Equal(1, Ran.In(repo.Root, "fix", "--undo").ExitCode);
        Assert.EndsWith("My own line.\n", repo.Read(Ship));

        repo.With(Ship, mended);
        Assert.Equal(0, Ran.In(repo.Root, "fix", "--undo").ExitCode);
        Assert.Equal(Broken, repo.Read(Ship));
        Assert.Contains("There is no fix to undo.", Ran.In(repo.Root, "fix", "--undo").Error);
    }

    [Fact]
    public void A_fix_that_would_switch_on_a_risk_is_held_back_and_the_others_are_made()
    {
        const string Risky = "---\nname: pack\ndescription: Packs. Use when asked.\nallowed_tools: Bash\n---\nPack.\n";
        using var repo = new TempFolder().With("skills/ship/SKILL.md", Broken).With("skills/pack/SKILL.md", Risky);

        var ran = Ran.In(repo.Root, "fix");

        Assert.Equal(1, ran.ExitCode);
        Assert.Contains("--allow SKE1206", ran.Error);
        Assert.Equal(Risky, repo.Read("skills/pack/SKILL.md"));
        Assert.NotEqual(Broken, repo.Read("skills/ship/SKILL.md"));
    }

    [Theory]
    [InlineData("../outside.md")]
    [InlineData(".git/hooks/pre-commit")]
    [InlineData("a\\u0000b")]
    public void A_record_that_came_with_a_clone_cannot_write_elsewhere(string path)
    {
        using var repo = Repository();
        var hash = ChangeRecord.HashOf("Planted."u8.ToArray());
        repo.With($".skilleval/changes/1/before/{path}.bak", "Planted.").With(".skilleval/changes/1/change.json", $$"""
            { "version": 1, "number": 1, "command": "fix", "subjects": [], "state": "writing",
              "files": [{ "path": "{{path}}", "before": "{{hash}}" }] }
            """);

        Assert.Equal(2, Ran.In(repo.Root, "fix").ExitCode);
        Assert.False(File.Exists(repo.At(path)));
    }

    private static TempFolder Repository() =>
        new TempFolder().With("AGENTS.md", "Be brief.").With("b.md", "Old.").With("gone.md", "Unused.");

    private static StagedChange Change(TempFolder repo) => ((string[])["AGENTS.md", "b.md", "new/c.md"])
        .Aggregate(new StagedChange(repo.Root), (change, path) => change.With(path, Encoding.UTF8.GetBytes("New.")))
        .With("gone.md", null);

    private static ChangeWriter StoppingAfter(TempFolder repo, int files, Exception error) => new(repo.Root)
    {
        Commit = path => FileSwap.Commit(files-- > 0 ? path : throw error),
    };
}
