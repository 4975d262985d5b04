using System.Text.RegularExpressions;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests;

public class InATerminal
{
    private const string Released = "tests/SkillEval.Cli.Tests/Released";

    [Fact]
    public void A_conflict_shows_both_ends_with_their_words_underlined_and_the_verdict_last()
    {
        using var repo = new TempFolder()
            .With("AGENTS.md", "# 日本\n\n- 日本語. Use pnpm.\n")
            .With("CLAUDE.md", "Be brief.\tNever use pnpm. Be\u001b[2J kind.\n");

        var output = Ran.InTerminal(80, repo.Root, "check").Output;

        Assert.Contains(
            """
              --> AGENTS.md:3:8
             3 | - 日本語. Use pnpm.
               |           ^^^^^^^^
              ::: CLAUDE.md:1:11
             1 | Be brief. Never use pnpm. Be<U+001B>[2J kind.
               |           --------------
            """,
            output);
        Assert.StartsWith("Failed. 2 definitions: 1 error", output.TrimEnd().Split('\n')[^1]);
        Assert.Matches(@"(?m)^AGENTS.md\(3,8\): error SKE2001: ", Ran.In(repo.Root, "check").Output);
    }

    [Fact]
    public void Of_a_long_line_the_part_with_the_words_is_shown()
    {
        var filler = string.Concat(Enumerable.Repeat("Boats need paint. ", 15));
        using var repo = new TempFolder()
            .With(Release, Skill("release", "Ships.", $"{filler}See [it](gone.md). {filler}"));

        var lines = Ran.InTerminal(80, repo.Root, "check").Output.Split('\n');

        var at = Array.FindIndex(lines, line => line.Contains('^'));
        Assert.Equal("gone.md", lines[at - 1].Substring(lines[at].IndexOf('^'), lines[at].Count('^')));
        Assert.Matches(@"^ 5 \| … .* …$", lines[at - 1]);
    }

    [Theory]
    [InlineData(80, "check", "fleet", "--verbose")]
    [InlineData(120, "check", "fleet", "--verbose")]
    [InlineData(80, "report", "test-v1.json")]
    [InlineData(50, "report", "test-v1.json")]
    [InlineData(80, "test", "fleet", "--dry-run")]
    [InlineData(80, "test", "--help")]
    [InlineData(80, "--help")]
    [InlineData(80, "rules")]
    [InlineData(80, "explain", "SKE2001")]
    [InlineData(80, "list", "release", "fleet", "--root", "fleet")]
    public void No_line_is_wider_than_the_terminal_unless_one_word_is(int width, params string[] args)
    {
        var lines = Ran.InTerminal(width, Checkout.At(Released), args).Output.Split('\n');

        Assert.True(lines.Length > 5);
        Assert.DoesNotContain(
            lines, line => line.Length > width && line.Split(' ').Max(word => word.Length) < width - 8);
    }

    [Theory]
    [InlineData(80, "Name Kind Loads Tokens Quality")]
    [InlineData(120, "Name Kind Host Loads Tokens Quality File")]
    public void The_list_stays_a_table_and_marks_a_failing_score(int width, string headers)
    {
        const string Name = "rotate-signing-keys-of-the-gateway";
        using var repo = new TempFolder()
            .With("skilleval.yaml", "thresholds: { min_quality_score: 0.8 }")
            .With($".claude/skills/{Name}/SKILL.md", Skill(Name, "Rotates keys. Use when one expires.", "TODO"));

        var lines = Ran.InTerminal(width, repo.Root, "list").Output.Split('\n');

        Assert.Equal(headers, Regex.Replace(lines[0], " +", " "));
        Assert.Matches($@"^{Name} +skill .* 0\.\d\d FAIL", lines[1]);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, width));
    }

    [Fact]
    public void A_live_score_that_misses_its_threshold_is_marked()
    {
        var saved = Ran.In(Checkout.At(Released), "report", "test-v1.json", "--format", "json").Json;
        var missed = saved.GetProperty("gates").EnumerateArray()
            .Count(gate => gate.TryGetProperty("passed", out var passed) && passed.ToString() == "False");

        Assert.NotEqual(0, missed);
        foreach (var width in (int?[])[80, null])
        {
            var output = Ran.InTerminal(width, Checkout.At(Released), "report", "test-v1.json").Output;
            Assert.Equal(missed, output.AsSpan().Count("FAIL"));
        }
    }

    [Fact]
    public void Help_has_every_flag_under_a_heading()
    {
        using var repo = new TempFolder();
        var help = Ran.In(repo.Root, "test", "--help").Output;
        Assert.Matches(@"\nBudget:\n  --probe-budget ", help);
        Assert.Matches(@"\nTask cases:\n  --no-control ", help);
        Assert.All((string[])["test", "improve", "check", "new"], command =>
            Assert.DoesNotContain("Other options", Ran.In(repo.Root, command, "--help").Output));
        Assert.DoesNotContain("Other commands", Ran.In(repo.Root, "--help").Output);
    }

    [Theory]
    [InlineData("Did you mean skilleval check?", "chekc", ".")]
    [InlineData("Did you mean skilleval generate?", "gen")]
    [InlineData("There is no command \"frobnicate\". See skilleval --help.", "frobnicate")]
    [InlineData("The nearest known option is --spec-only.", "rules", "--spec-onyl")]
    public void A_misspelt_word_gets_a_suggestion(string message, params string[] args)
    {
        using var repo = new TempFolder();
        var ran = Ran.In(repo.Root, args);
        Assert.Equal(2, ran.ExitCode);
        Assert.Contains(message, ran.Error);
    }

    [Theory]
    [InlineData("x.HTML", "<!doctype html>")]
    [InlineData("x.json", "{\n  \"schema_version\"")]
    [InlineData("x.sarif.json", "{\n  \"$schema\"")]
    [InlineData("x.xml", "<?xml")]
    [InlineData("x.md", "#")]
    [InlineData("x.txt", "Passed.")]
    [InlineData("x", "Passed.")]
    [InlineData("x.html", "#", "--format", "markdown")]
    public void The_name_of_the_output_picks_the_format(string name, string start, params string[] flags)
    {
        using var repo = TwoSkills();
        Ran.In(repo.Root, ["check", "-o", name, .. flags]);
        Assert.StartsWith(start, repo.Read(name), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(".git/HEAD")]
    [InlineData("Shop.slnx")]
    public void In_a_projects_folder_the_check_sees_what_a_build_there_does(string mark)
    {
        using var repo = new TempFolder().With(mark, "")
            .With("AGENTS.md", "Use pnpm.")
            .With("web/AGENTS.md", "Be brief.")
            .With("src/Api/Api.csproj", "<Project />")
            .With("src/Api/AGENTS.md", "Be kind.")
            .With("src/Jobs/Jobs.csproj", "<Project />")
            .With("src/Jobs/AGENTS.md", "Be quick.");
        IEnumerable<string> Seen(string folder, params string[] paths) =>
            Ran.In(repo.At(folder), ["check", .. paths, "--format", "json"]).Json
                .GetProperty("agents").Each("source").Order(StringComparer.Ordinal);

        Assert.Equal(["AGENTS.md", "src/Api/AGENTS.md", "web/AGENTS.md"], Seen("src/Api"));
        Assert.Single(Seen("", "src/Api"));
        Assert.Single(Seen("web"));
    }
}
