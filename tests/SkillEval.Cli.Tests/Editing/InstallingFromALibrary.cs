using static SkillEval.Cli.Tests.Editing.Team;

namespace SkillEval.Cli.Tests.Editing;

public class InstallingFromALibrary
{
    [Fact]
    public void The_latest_release_is_installed_and_its_origin_recorded()
    {
        using var team = new Team();
        var release = team.EditUpstream("dry", "cool").Commit("v1.10.0");
        team.EditUpstream("cool", "warm").Commit("v1.9.0");
        team.EditUpstream("warm", "damp").Commit("v2.0.0-rc.1");

        team.Installed();

        Assert.Equal(Skill.Replace("dry", "cool"), team.Repo.Read(Local));
        Assert.Equal(release, team.Locked.GetProperty("commit").GetString());
        Assert.Equal(
            ["SKILL.md", "references/paper.md"],
            team.Locked.GetProperty("files").EnumerateObject().Select(file => file.Name));
        Assert.Contains("label-jars is up to date: 1.0.0 (v1.10.0).", team.Update("--check").Output);
    }

    [Fact]
    public void With_no_release_it_follows_the_default_branch_and_a_pin_holds()
    {
        using var team = new Team();
        team.Git("tag", "--delete", "v1.0.0");
        team.Git("tag", "first");
        team.EditUpstream("dry", "cool").Commit();
        var url = new Uri(team.Library.Root).AbsoluteUri;

        Assert.Equal(0, team.Update("--from", url, "--ref", "first", "--yes").ExitCode);
        Assert.Equal(0, team.Update("--check").ExitCode);
        Assert.Equal(Skill, team.Repo.Read(Local));

        Assert.Equal(0, team.Update("--from", url, "--yes").ExitCode);
        Assert.Contains("cool", team.Repo.Read(Local));
    }

    [Theory]
    [InlineData]
    [InlineData("--dry-run")]
    [InlineData("--dry-run", "--yes")]
    public void Without_consent_there_is_only_a_preview(params string[] flags)
    {
        using var team = new Team();
        var ran = team.Update(["--from", team.Library.Root, .. flags]);
        Assert.Equal(0, ran.ExitCode);
        Assert.Contains("\n+1. Count the jars.\n", ran.Output);
        Assert.Equal([team.Repo.At("AGENTS.md")], Directory.GetFileSystemEntries(team.Repo.Root));
    }

    [Fact]
    public void Of_several_skills_one_must_be_named_and_it_goes_beside_the_others()
    {
        using var team = new Team();
        team.Library.With("skills/boil-fruit/SKILL.md", Skill.Replace("label-jars", "boil-fruit"));
        team.Commit("v1.1.0");
        team.Repo.With(".claude/skills/pay/SKILL.md", "---\nname: pay\ndescription: Pays bills.\n---\nPay.\n");

        Assert.Contains("boil-fruit, label-jars.", team.Update("--from", team.Library.Root, "--yes").Error);
        Assert.Contains("The nearest is \"label-jars\"", team.Update("label-jar", "--from", team.Library.Root).Error);
        team.Installed();

        Assert.Equal(Skill, team.Repo.Read(".claude/skills/label-jars/SKILL.md"));
    }

    [Fact]
    public void Bytes_and_modes_arrive_whole_and_nothing_of_the_library_is_run_or_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no modes, and making a link needs a privilege.");
        using var team = new Team();
        byte[] picture = [0x89, 0, 0xFF, 13, 10, 0, 1];
        var mark = team.Repo.At("ran");
        team.Library.With("skills/label-jars/assets/jar.png", picture)
            .With("skills/label-jars/scripts/print.sh", $"#!/bin/sh\ntouch {mark}\n");
        File.CreateSymbolicLink(team.Library.At("skills/label-jars/outside"), "../../../..");
        team.Git("add", "--all");
        team.Git("update-index", "--chmod=+x", "skills/label-jars/scripts/print.sh");
        team.Git("config", "core.fileMode", "false");
        team.Library.With("skills/label-jars/.gitattributes", "* filter=mark\nreferences export-ignore\n");
        team.Commit("v1.1.0");
        team.Git("config", "--global", "filter.mark.smudge", $"touch {mark}");

        var ran = team.Update("--from", team.Library.Root, "--yes");

        Assert.Contains("Skipped: outside, since it is a link", ran.Output);
        Assert.Equal(picture, File.ReadAllBytes(team.Repo.At($"{Folder}/assets/jar.png")));
        Assert.True(Cli.Editing.FileSwap.IsProgram(team.Repo.At($"{Folder}/scripts/print.sh")));
        Assert.False(Cli.Editing.FileSwap.IsProgram(team.Repo.At(Local)));
        Assert.True(File.Exists(team.Repo.At($"{Folder}/references/paper.md")));
        Assert.False(Path.Exists(team.Repo.At($"{Folder}/outside")));
        Assert.False(File.Exists(mark));
    }

    [Fact]
    public void A_name_from_the_library_cannot_lead_out_of_the_folder()
    {
        using var team = new Team();
        team.EditUpstream("name: label-jars", "name: ../../../escaped").Commit("v1.1.0");
        team.Update("--from", team.Library.Root, "--yes", "--allow", "SKE1003,SKE1004");
        Assert.All(team.Repo.Snapshot().Keys.Except(["AGENTS.md", "skilleval.lock.json"]), path =>
            Assert.StartsWith($"{Folder}/", path));
        Assert.True(File.Exists(team.Repo.At(Local)));
    }

    [Theory]
    [InlineData("\"path\": \"../elsewhere\"", "skilleval.lock.json(1,")]
    [InlineData("\"path\": \".git/hooks\"", "lies in .git")]
    [InlineData("\"path\": \"src\", \"files\": {}", "src holds no SKILL.md")]
    [InlineData("\"path\": \"skills/a\", \"files\": { \"../../AGENTS.md\": \"0\" }", "is not a plain path")]
    public void A_lock_file_cannot_send_files_elsewhere(string entry, string message)
    {
        using var team = new Team();
        var source = System.Text.Json.JsonSerializer.Serialize(team.Library.Root);
        team.Repo.With("src/Program.cs", "").With(
            "skilleval.lock.json",
            $$"""{ "version": 1, "skills": { "label-jars": { "source": {{source}}, {{entry}} } } }""");
        var before = team.Repo.Snapshot();

        var ran = team.Update("--yes");

        Assert.Equal(2, ran.ExitCode);
        Assert.Contains(message, ran.Error);
        Assert.Equal(before, team.Repo.Snapshot());
    }

    [Fact]
    public void A_password_in_the_address_is_not_recorded()
    {
        using var team = new Team();
        team.Git("config", "--global", $"url.{team.Library.Root}.insteadOf", "https://me:hunter2@git.example/skills");
        Assert.Equal(0, team.Update("--from", "https://me:hunter2@git.example/skills", "--yes").ExitCode);
        Assert.Equal("https://git.example/skills", team.Locked.GetProperty("source").GetString());
    }

    [Fact]
    public void A_library_that_cannot_be_reached_changes_nothing()
    {
        using var team = new Team();
        team.Update("--from", new Uri(team.Library.Root).AbsoluteUri, "--yes");
        team.Library.Dispose();
        var before = team.Repo.Snapshot();

        var ran = team.Update("--yes");

        Assert.Equal(3, ran.ExitCode);
        Assert.Contains("could not be reached", ran.Error);
        Assert.Equal(before, team.Repo.Snapshot());
    }
}
