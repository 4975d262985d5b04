using static SkillEval.Package.Tests.Texts;

namespace SkillEval.Package.Tests;

public class Conflict
{
    [Fact]
    public void Fails_the_build_again_and_again_until_it_is_fixed_in_a_path_with_spaces_and_other_letters()
    {
        using var repo = new Consumer("mön répo 日本")
            .WithProject("src/App/App.csproj")
            .With("AGENTS.md", UsePnpm)
            .With(".claude/skills/release/SKILL.md", Skill("release", "- Never use pnpm."));

        var first = repo.Build().Fails();
        var error = Assert.Single(first.Lines("SKE2001"));
        Assert.Contains(
            $"{repo.Folder.At("AGENTS.md")}(3,3): error SKE2001: \"Always use pnpm\" contradicts \"Never use pnpm\"",
            error);
        Assert.Contains(".claude/skills/release/SKILL.md:6", error);
        Assert.Contains("SKE2001", repo.Folder.Read(".skilleval/reports/skilleval-check.sarif"));

        var second = repo.Build().Fails();
        Assert.Single(second.Lines("SKE2001"));
        Assert.False(second.StartedEngine);

        repo.With(".claude/skills/release/SKILL.md", Skill("release"));
        Assert.Empty(repo.Build().Passes().Diagnostics);
        Assert.DoesNotContain("SKE2001", repo.Folder.Read(".skilleval/reports/skilleval-check.sarif"));
        Assert.Equal("*\n", repo.Folder.Read(".skilleval/.gitignore"));

        var output = Directory.GetFiles(repo.Folder.At("src/App/bin"), "*", SearchOption.AllDirectories);
        Assert.All(output, file => Assert.StartsWith("App.", Path.GetFileName(file)));
        Assert.DoesNotContain("SkillEval", repo.Folder.Read("src/App/bin/Debug/net10.0/App.deps.json"));
    }
}
