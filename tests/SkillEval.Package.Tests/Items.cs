using System.Text.Json;
using static SkillEval.Package.Tests.Texts;

namespace SkillEval.Package.Tests;

public class Items
{
    [Fact]
    public void They_list_the_conventional_places_up_to_the_root()
    {
        using var repo = new Consumer("it's 100% (odd)")
            .WithSdkProject("src/App/App.proj")
            .With("AGENTS.md", UsePnpm)
            .With(".claude/skills/release/SKILL.md", Skill("release"))
            .With("src/skills/deploy/SKILL.md", Skill("deploy"))
            .With("src/App/node_modules/x/skills/y/SKILL.md", Skill("y"));

        var listed = repo.Run("msbuild", "src/App/App.proj", "-getItem:SkillEvalSkill", "-getItem:SkillEvalInstruction")
            .Passes();

        string[] Paths(string item) => [.. JsonElement.Parse(listed.Output).GetProperty("Items").GetProperty(item)
            .EnumerateArray().Select(each => each.GetProperty("FullPath").GetString()).Order(StringComparer.Ordinal)];
        Assert.Equal(
            [repo.Folder.At(".claude/skills/release/SKILL.md"), repo.Folder.At("src/skills/deploy/SKILL.md")],
            Paths("SkillEvalSkill"));
        Assert.Equal([repo.Folder.At("AGENTS.md")], Paths("SkillEvalInstruction"));
    }

    [Fact]
    public void Include_adds_a_file_from_anywhere_and_Remove_takes_one_out()
    {
        using var repo = new Consumer()
            .WithSdkProject("app/App.proj", items: """
                <SkillEvalSkill Remove="../skills/other/SKILL.md" />
                <SkillEvalSkill Include="../vendor/*/SKILL.md" />
                """)
            .With("skills/other/SKILL.md", Misnamed)
            .With("vendor/a;b $(x)/SKILL.md", Skill("vendored"));

        Assert.Contains("a;b $(x)", Assert.Single(repo.Build().Passes().Lines("SKE1004")));
    }

    [Fact]
    public void Without_default_items_only_named_files_count_and_ignored_files_never_do()
    {
        using var repo = new Consumer()
            .WithSdkProject("App.proj")
            .With(".gitignore", "skills/ignored/\n")
            .With("skills/ignored/SKILL.md", Skill("wrong"))
            .With("skills/other/SKILL.md", Misnamed);

        Assert.Single(repo.Build().Passes().Lines("SKE1004"));
        Assert.Empty(repo.Build("-p:EnableDefaultSkillEvalItems=false").Passes().Lines("SKE1004"));
    }

    [Fact]
    public void Outside_git_the_root_is_the_folder_of_the_solution()
    {
        using var repo = new Consumer().WithSdkProject("src/App/App.proj").With("skills/other/SKILL.md", Misnamed);
        Directory.Delete(repo.Folder.At(".git"), recursive: true);

        Assert.Single(repo.Build().Passes().Lines("SKE1004"));
        Assert.Equal(
            "skills/other/SKILL.md",
            repo.Report("skilleval-check.json").GetProperty("agents")[0].GetProperty("source").GetString());
    }
}
