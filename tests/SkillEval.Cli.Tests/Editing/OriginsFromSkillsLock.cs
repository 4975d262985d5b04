using System.Security.Cryptography;
using System.Text;
using static SkillEval.Cli.Tests.Editing.Team;

namespace SkillEval.Cli.Tests.Editing;

public class OriginsFromSkillsLock
{
    private const string Paper = "Matte paper takes ink best.\n";

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void The_hash_of_the_folder_finds_the_base_and_the_file_stays_as_it_is(string lineEnd)
    {
        using var team = CopiedByAnotherTool(Skill, HashOf(Skill, lineEnd)).EditLocal("Count", "Tally");
        var locked = team.Repo.Read("skills-lock.json");
        team.EditUpstream("dry", "cool").Commit("v1.1.0");

        var ran = team.Update("--yes");

        Assert.Equal(0, ran.ExitCode);
        Assert.Contains("from-npm is passed over", ran.Error);
        Assert.Equal(Skill.Replace("dry", "cool").Replace("Count", "Tally"), team.Repo.Read(Local));
        Assert.Equal(locked, team.Repo.Read("skills-lock.json"));
    }

    [Fact]
    public void With_no_known_base_every_difference_is_a_question()
    {
        using var team = CopiedByAnotherTool(Skill, "0000").EditLocal("Count", "Tally");
        team.EditUpstream("dry", "cool").Library.With("skills/label-jars/references/ink.md", "Black.\n");
        team.Commit("v1.1.0");

        Assert.Equal(1, team.Update("--yes").ExitCode);
        Assert.Equal(Skill.Replace("Count", "Tally"), team.Repo.Read(Local));
        Assert.False(File.Exists(team.Repo.At($"{Folder}/references/ink.md")));

        Assert.Equal(0, team.Update(new Typist("keep", "overwrite", "yes")).ExitCode);
        Assert.Equal(Skill.Replace("Count", "Tally"), team.Repo.Read(Local));
        Assert.Equal("Black.\n", team.Repo.Read($"{Folder}/references/ink.md"));
    }

    [Fact]
    public void A_copy_that_is_newer_than_the_latest_release_is_not_taken_back_to_it()
    {
        var newer = Skill.Replace("dry", "cool");
        using var team = CopiedByAnotherTool(newer, HashOf(newer));
        team.EditUpstream("dry", "cool").Commit();

        Assert.Equal(0, team.Update("--check").ExitCode);
        team.Update("--yes");

        Assert.Equal(newer, team.Repo.Read(Local));
    }

    [Fact]
    public void A_skill_that_is_not_here_is_installed_only_when_it_is_named()
    {
        using var team = CopiedByAnotherTool(Skill, HashOf(Skill));
        Directory.Delete(team.Repo.At(".agents"), recursive: true);

        Assert.Contains("Name it to install it", team.Update("--yes").Error);
        Assert.False(Directory.Exists(team.Repo.At(".agents")));
        team.Update("label-jars", "--yes");

        Assert.Equal(Skill, team.Repo.Read(Local));
    }

    // JavaScript's localeCompare puts "references" before "SKILL.md".
    private static string HashOf(string skill, string lineEnd = "\n") => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes($"references/paper.md{Paper}SKILL.md{skill}".Replace("\n", lineEnd))));

    private static Team CopiedByAnotherTool(string skill, string hash)
    {
        var team = new Team();
        team.Git("config", "--global", $"url.{team.Library.Root}.insteadOf", "https://github.com/pantry/skills.git");
        team.Repo.With(Local, skill).With($"{Folder}/references/paper.md", Paper).With("skills-lock.json", $$"""
            { "version": 1, "skills": {
              "from-npm": { "source": "jars", "sourceType": "node_modules", "computedHash": "00" },
              "label-jars": { "source": "pantry/skills", "sourceType": "github", "computedHash": "{{hash}}" } } }
            """);
        return team;
    }
}
