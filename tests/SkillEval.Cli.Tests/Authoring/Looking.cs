using System.Xml.Linq;
using SkillEval.Cli.Commands;
using SkillEval.Cli.Shell;
using SkillEval.Core.Reports;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests.Authoring;

/// <summary>The commands that only read: list, route, prompt, rules, explain and completion.</summary>
public sealed class Looking : IDisposable
{
    private readonly TempFolder _repo = TwoSkills();

    public void Dispose() => _repo.Dispose();

    [Fact]
    public void List_shows_definitions_and_suites()
    {
        _repo.With("skills/release/evals/triggers.json", """[{ "query": "Ship it", "should_trigger": true }]""");
        var json = Run("list", "--format", "json").Json;
        Assert.Equal(["invoices", "release"], json.GetProperty("definitions").Each("name"));
        Assert.Equal(
            ["release"],
            json.GetProperty("suites")[0].GetProperty("definitions").EnumerateArray().Select(id => id.GetString()));
        Assert.Matches(
            @"release +skill +any +description +\d+ +0\.\d\d +release/SKILL.md", Run("list", "skills").Output);
    }

    [Fact]
    public void List_gives_the_details_of_one_name()
    {
        var output = Run("list", "release").Output;
        Assert.Contains("5 in the body", output);
        Assert.Contains("info SKE1101", output);
        Assert.Matches(@"Quality +0\.3\d of 1, after these:\n +-0\.\d+ SKE1101 The definition is a template", output);
        Assert.DoesNotContain("invoices", output);
        Assert.Contains("nearest name is \"release\"", Run("list", "relase").Error);
    }

    [Fact]
    public void Route_ranks_on_names_and_descriptions_alone()
    {
        Assert.Equal(
            ["invoices", "release"],
            Run("route", "chase the payment for this version", "--format", "json").Json.Each("name"));
        Assert.Empty(Run("route", "add VAT", "--format", "json").Json.Each("name"));
        Assert.Contains("estimate", Run("route", "ship").Output);
    }

    [Fact]
    public void Prompt_lists_what_the_model_may_choose()
    {
        _repo.With("skills/wipe/SKILL.md", Skill("wipe", "Wipes.", fields: "disable-model-invocation: true\n"));
        var skills = XElement.Parse(Run("prompt").Output).Elements("skill").ToList();
        Assert.Equal(["invoices", "release"], skills.Select(skill => skill.Element("name").Value));
        Assert.StartsWith("Bills <customers> & chases", skills[0].Element("description").Value);
        Assert.Equal(_repo.At(Release), Run("prompt", "--format", "json").Json.Each("location")[1]);
        Assert.Contains("\n- release: Tags and", Run("prompt", "--format", "markdown").Output);
    }

    [Fact]
    public void Rules_are_listed_and_explained()
    {
        Assert.Contains("SKE1005", Run("rules", "--format", "json").Json.Each("id"));
        Assert.DoesNotContain("SKE1005", Run("rules", "--spec-only").Output);
        Assert.Matches(
            "(?s)broken-reference.*Bad:.*Checklist.md.*Good:.*checklist.md",
            Run("explain", "ske1005").Output);
        Assert.Equal(2, Run("explain", "SKE9999").ExitCode);
    }

    [Fact]
    public void Every_command_has_an_example_and_completes()
    {
        var commands = CommandLine.Build(new Terminal(TextWriter.Null, TextWriter.Null, ""))
            .Subcommands.Select(command => command.Name);
        Assert.All(commands, name => Assert.Matches($"Example: .*skilleval {name}", Run(name, "--help").Output));
        Assert.Contains("SKE1201", Run("[suggest:23]", "skilleval explain SKE12").Output);
        Assert.Contains("[suggest:", Run("completion", "bash").Output);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(20)]
    public void A_table_fits_a_narrow_terminal(int width)
    {
        var table = TextTable.Render(
            new ReportStyle(Width: width),
            ["Name", "Text"],
            [
                ["release", string.Join(' ', Enumerable.Repeat("word", 20))],
            ]);
        Assert.All(table.Split('\n'), line => Assert.InRange(line.Length, 0, width));
        Assert.Contains("word word", table);
    }

    [Fact]
    public void No_command_shows_a_credential()
    {
        var padding = new string('a', 120);
        var text = Skill(
            "keys",
            $"Use when: {Token}",
            $"# {Token}\n\nNever use pnpm with {padding} {Token}.\n\n[a]({Token}.md)",
            $"effort: {padding} {padding[..20]} {Token}\n");
        _repo.With(
            "skills/keys/SKILL.md",
            [.. System.Text.Encoding.Unicode.GetPreamble(), .. System.Text.Encoding.Unicode.GetBytes(text)]);
        string[][] commands =
        [
            .. ReportFormat.All.Select(format => (string[])["check", "-v", "--format", format.Name]),
            ["list", "keys"], ["list", "--format", "json"], ["prompt"], ["fix", "--dry-run"], ["baseline"],
        ];
        Assert.Contains("SKE1201", Run("check").Output);
        Assert.All(commands, args =>
            Assert.DoesNotContain(Token[4..14], Run(args).Output, StringComparison.OrdinalIgnoreCase));
        Assert.DoesNotContain("\"binary\"", Run("check", "--format", "sarif").Output);
        Assert.DoesNotContain(Token[4..14], _repo.Read("skilleval.baseline.json"));
    }

    private Ran Run(params string[] args) => Ran.In(_repo.Root, args);
}
