using static SkillEval.Live.Tests.Improving.Kitchen;

namespace SkillEval.Live.Tests.Improving;

public class PlansTiersAndVersions
{
    private const string Long = """

        ## Setup

        1. Install the timer:

           ```sh
           dotnet tool install oven-timer
           oven-timer --version
           ```

        ## Times

        | Loaf | Minutes |
        |---|---|
        | Rye | 50, see [the chart](assets/chart.txt) |

        ### At altitude

        Add five minutes.

        ## Afterwards

        Sweep up.

        """;

    [Fact]
    public void A_plan_is_carried_out_later_with_no_model_unless_the_file_has_changed()
    {
        using var kitchen = new Kitchen()
            .Proposing(Edit("Heat", "Preheat"), Edit("cool.", "null"), Edit("", "~", ".agents/skills/bake/a.txt"));
        kitchen.Improve("bake", "--plan", "plan.json", "--yes").Exits(0);
        Assert.Equal(Skill, kitchen.Text);
        kitchen.Repo.Variables.Clear();

        kitchen.Repo.With(Bake, Skill + "Slice it.\n");
        Assert.Contains(
            "has changed since the plan", kitchen.Repo.Run("improve", "--apply", "plan.json", "-y").Exits(1).Output);
        kitchen.Repo.With(Bake, Skill).Run("improve", "--apply", "plan.json", "-y").Exits(0);

        Assert.Equal(Skill.Replace("Heat", "Preheat").Replace("cool.", "null"), kitchen.Text);
        Assert.Equal("~", kitchen.Repo.Folder.Read(".agents/skills/bake/a.txt"));
        Assert.Single(kitchen.Repo.Server.Requests);
    }

    [Theory]
    [InlineData("\"file\": \".agents/skills/bake/SKILL.md\"", "\"file\": \"AGENTS.md\"")]
    [InlineData("Light the oven.", "Write tests with NUnit.")]
    public void An_edited_plan_is_checked_as_a_model_is(string old, string text)
    {
        using var kitchen = new Kitchen().Proposing(Edit("Heat the oven.", "Light the oven."));
        kitchen.Improve("bake", "--plan", "plan.json").Exits(0);
        kitchen.Repo.With("plan.json", kitchen.Repo.Folder.Read("plan.json").Replace(old, text));
        kitchen.Refuses(1, "--apply", "plan.json");
    }

    [Theory]
    [InlineData("AGENTS.md")]
    [InlineData(".agents")]
    public void A_plan_is_not_saved_over_anything_else(string path)
    {
        using var kitchen = new Kitchen().Proposing(Edit("Heat", "Preheat"));
        kitchen.Refuses(2, "--plan", path);
        Assert.Empty(kitchen.Repo.Server.Requests);
    }

    [Fact]
    public void A_section_moves_with_its_suppression_and_ends_at_an_underlined_heading()
    {
        const string Moved = "<!-- skilleval-disable-next-line SKE1005 -->\nSlice it thinly.";
        const string Rest = "\n\nStorage\n-------\n\nWrap it.\n";
        using var kitchen = new Kitchen()
            .Proposing(
                new { heading = "## Slicing", to = "references/a.md", line = "To slice, read references/a.md." });
        kitchen.Repo.With(Bake, $"{Skill}\n## Slicing\n\n{Moved}{Rest}");

        kitchen.Improve("bake", "--tiers", "--yes").Exits(0);

        Assert.Equal($"{Skill}\n## Slicing\n\nTo slice, read references/a.md.{Rest}", kitchen.Text);
    }

    [Fact]
    public void Tiers_move_a_section_and_install_commands_word_for_word()
    {
        using var kitchen = new Kitchen().Proposing(
            new { heading = "## Times", to = "references/times.md", line = "See [times](references/times.md)." },
            new { heading = "Setup", to = "scripts/install.sh", line = "Once, run `scripts/install.sh`." });
        var folder = kitchen.Repo.With(Bake, Skill + Long)
            .With(".agents/skills/bake/assets/chart.txt", "Chart.").Folder;

        kitchen.Improve("bake", "--tiers", "--yes").Exits(0);

        Assert.Equal(
            Skill + "\n## Setup\n\n1. Install the timer:\n\n   Once, run `scripts/install.sh`.\n\n"
            + "## Times\n\nSee [times](references/times.md).\n\n## Afterwards\n\nSweep up.\n",
            kitchen.Text);
        Assert.Equal(
            "# Times\n\n| Loaf | Minutes |\n|---|---|\n| Rye | 50, see [the chart](../assets/chart.txt) |\n\n"
            + "### At altitude\n\nAdd five minutes.\n",
            folder.Read(".agents/skills/bake/references/times.md"));
        Assert.Equal(
            "#!/usr/bin/env bash\nset -e\n\ndotnet tool install oven-timer\noven-timer --version\n",
            folder.Read(".agents/skills/bake/scripts/install.sh"));
    }

    [Theory]
    [InlineData("Read [it](references/high.md).", "Add minutes.", "It loses the line \"Add five minutes.\"")]
    [InlineData("Take care up there.", "Add five minutes.", "says when to use references/high.md")]
    [InlineData("Read references/high.md.\nNever knead.", "Add five minutes.", "It adds the line \"Never knead.\"")]
    public void Tiers_that_lose_a_passage_or_the_way_to_it_are_refused(string line, string moved, string reason)
    {
        using var kitchen = new Kitchen()
            .Proposing(Edit("Add five minutes.", line), Edit("", moved, ".agents/skills/bake/references/high.md"));
        kitchen.Repo.With(Bake, Skill + Long);
        Assert.Contains(reason, kitchen.Refuses(1, "--tiers").Output);
    }

    [Fact]
    public void Tiers_leave_a_kept_passage_where_it_is()
    {
        using var kitchen = new Kitchen()
            .Proposing(new { heading = "# Bake", to = "references/a.md", line = "references/a.md" });
        Assert.Contains("skilleval-keep", kitchen.Refuses(1, "--tiers").Output);
    }

    [Theory]
    [InlineData("", "metadata:\n  version: \"0.1.0\"\n  updated: \"{today}\"\n")]
    [InlineData(
        "version: 1.2.3 # ours\nlast_updated: '2020-01-01'\n", "version: 1.2.4 # ours\nlast_updated: '{today}'\n")]
    [InlineData("metadata:\n    version: \"v2.0\"\n", "metadata:\n    updated: \"{today}\"\n    version: \"v2.0.1\"\n")]
    [InlineData("metadata:\n  version:\n  updated:\n", "metadata:\n  version: \"0.1.0\"\n  updated: \"{today}\"\n")]
    [InlineData("metadata: { version: 1.0.0 }\n", "metadata: { updated: \"{today}\", version: 1.0.1 }\n")]
    public void Bump_writes_the_version_and_the_date_where_the_skill_has_them(string before, string after)
    {
        using var kitchen = new Kitchen().Proposing(Edit("Heat", "Preheat"));
        kitchen.Repo.Clock = new Noon();
        kitchen.Repo.With(Bake, Skill.Replace("---\n# Bake", $"{before}---\n# Bake"));

        kitchen.Improve("bake", "--bump", "--yes").Exits(0);

        var expected = Skill.Replace("---\n# Bake", $"{after}---\n# Bake").Replace("{today}", "2030-05-06");
        Assert.Equal(expected.Replace("Heat", "Preheat"), kitchen.Text);
        Assert.False(File.Exists(kitchen.Repo.Folder.At(".agents/skills/bake/HISTORY.md")));
    }

    [Theory]
    [InlineData(
        "| Version | Date | Type | Summary |\n|---|---|---|---|\n{new}| 1.0.0 | 2020-01-01 | major | First |\n",
        "| 1.1.0 | 2030-05-06 | minor | Salt \\| pepper. |\n")]
    [InlineData(
        "| Date | Version | Changes |\n|---|---|---|\n| 2019 | 0.9 | Trial |\n| 2020 | 1.0.0 | First |\n{new}\nEnd.\n",
        "| 2030-05-06 | 1.1.0 | Salt \\| pepper. |\n")]
    [InlineData("# History\n\n{new}### 1.0.0\n\nFirst.\n", "### 1.1.0 (2030-05-06)\n\nSalt | pepper.\n\n")]
    [InlineData("<!-- skilleval-keep -->\n## 1.0.0\n<!-- /skilleval-keep -->\n", "")]
    [InlineData("# History\n{new}", "\n## 1.1.0 (2030-05-06)\n\nSalt | pepper.\n")]
    public void Bump_adds_to_the_history_in_its_own_shape(string history, string added)
    {
        using var kitchen = new Kitchen()
            .Proposing(Edit("Let it cool.", "## Seasoning\n\nAdd some.", reason: "Salt | pepper."));
        kitchen.Repo.Clock = new Noon();
        kitchen.Repo.With(Bake, Skill.Replace("---\n# Bake", "version: 1.0.0\n---\n# Bake"))
            .With(".agents/skills/bake/HISTORY.md", history.Replace("{new}", ""));

        kitchen.Improve("bake", "--bump", "--yes").Exits(0);

        Assert.Equal(history.Replace("{new}", added), kitchen.Repo.Folder.Read(".agents/skills/bake/HISTORY.md"));
    }

    [Theory]
    [InlineData("# Polish\n\nRub the spoons with a cloth.", 0)]
    [InlineData("# Polish\n\nWrite tests with NUnit.", 1)]
    [InlineData("", 3)]
    public void A_new_skill_is_drafted_whole_or_not_at_all(string body, int exitCode)
    {
        using var kitchen = new Kitchen();
        kitchen.Otherwise = asked => asked.System.Contains("\"body\"")
            ? Answer.Json(new { body })
            : Answer.Json(new { triggers = new[] { new { type = "implicit", prompt = "My spoons are dull" } } });
        var repo = kitchen.Repo;

        repo.Run("new", "polish", "--draft", "-d", "Polishes silver.", "--base-url", repo.Server.Url).Exits(exitCode);

        var files = repo.Folder.Snapshot()
            .Where(file => file.Key.StartsWith(".agents/skills/polish", StringComparison.Ordinal));
        Assert.Equal(exitCode == 0 ? 2 : 0, files.Count());
        Assert.All(files, file => Assert.DoesNotContain("TODO", file.Value));
        Assert.Equal(exitCode == 0, repo.Run("list", "polish").Output.Contains("polish.skill-test.yml"));
    }

    private sealed class Noon : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

        public override DateTimeOffset GetUtcNow() => new(2030, 5, 6, 12, 0, 0, TimeSpan.Zero);
    }
}
