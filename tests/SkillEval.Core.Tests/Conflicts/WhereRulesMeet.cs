namespace SkillEval.Core.Tests.Conflicts;

public class WhereRulesMeet
{
    private const string Use = "- Use Dapper.\n";
    private const string Ban = "- Never use Dapper.\n";

    [Theory]
    [InlineData("AGENTS.md", "web/AGENTS.md", "SKE2001")]
    [InlineData("AGENTS.md", "web/.claude/commands/ship.md", "SKE2001")]
    [InlineData("api/AGENTS.md", "web/AGENTS.md", null)]
    [InlineData("api/AGENTS.md", ".claude/commands/ship.md", null)]
    [InlineData("AGENTS.md", "plugins/orm/commands/ship.md", "SKE2002")]
    [InlineData("rules/dapper-queries.mdc", "rules/linq-queries.mdc", "SKE2002")]
    public void By_place(string first, string second, string? rule) => AssertRaises(rule, (first, Use), (second, Ban));

    [Theory]
    [InlineData("src/**/*.cs", "**/*Repository.{cs,fs}", "SKE2001")]
    [InlineData("src/**", "**/*.cs", "SKE2001")]
    [InlineData("src/Api/**", "src/Web/**", null)]
    [InlineData("**/*.cs", "**/*.csproj", null)]
    public void By_glob(string first, string second, string? rule) => AssertRaises(
        rule,
        (".github/instructions/a.instructions.md", $"---\napplyTo: \"{first}\"\n---\n{Use}"),
        (".cursor/rules/b.mdc", $"---\nglobs: {second}\n---\n{Ban}"));

    [Theory]
    [InlineData("Writes SQL queries for the billing database.", "Tunes slow billing database queries.", "SKE2001")]
    [InlineData("Writes SQL queries for the billing database.", "Draws icons for the storefront.", null)]
    public void By_the_ground_that_agents_claim(string first, string second, string? rule) => AssertRaises(
        rule,
        (".claude/agents/a.md", $"---\nname: a\ndescription: {first}\n---\n{Use}"),
        (".claude/agents/b.md", $"---\nname: b\ndescription: {second}\n---\n{Ban}"));

    [Fact]
    public void A_nested_file_may_override_its_parent_knowingly() =>
        AssertRaises(null, ("AGENTS.md", Use), ("web/AGENTS.md", "These rules override the root file.\n\n" + Ban));

    [Fact]
    public void The_keyword_override_is_no_such_statement() =>
        AssertRaises("SKE2001", ("AGENTS.md", Use), ("web/AGENTS.md", "- Override `Equals` on value objects.\n" + Ban));

    [Fact]
    public void An_agent_may_be_barred_from_what_is_another_agents_job() =>
        AssertRaises(
            "SKE2002",
            (
                ".claude/agents/a.md",
                "---\nname: a\ndescription: Reviews billing migrations.\n---\n- Never edit migrations.\n"),
            (".claude/agents/b.md", "---\nname: b\ndescription: Repairs billing migrations.\n---\n- Edit migrations.\n")
        );

    [Fact]
    public void One_contradiction_is_one_finding_at_the_widest_rule()
    {
        var run = Checked.Files(
            (".claude/commands/a.md", Ban),
            (".claude/commands/b.md", "Hello.\n\n" + Ban),
            ("AGENTS.md", Use));

        var finding = Assert.Single(run.Of("SKE2001"));
        Assert.Equal(
            ["AGENTS.md:1", ".claude/commands/a.md:1", ".claude/commands/b.md:3"],
            finding.Places.Select(place => place.Location.ToString()));
        Assert.StartsWith(
            "\"Use Dapper\" contradicts \"Never use Dapper\" (.claude/commands/a.md:1, with 1 more place).",
            finding.Message);
    }

    [Theory]
    [InlineData(
        "agents/a.yaml",
        "id: a\nsystem_prompt: |\n  You help.\n\n  Be kind. Use Dapper.\nrules:\n  - 'Never use Dapper'\n",
        5,
        12,
        7,
        6)]
    [InlineData(
        "agents/a.yaml",
        "system_prompt: >-\n    You help. Use\n    Dapper.\n\n    Never use Dapper.\n",
        2,
        15,
        5,
        5)]
    [InlineData(
        "agents/a.json",
        "{\n\"system_prompt\": \"Caf\\u00e9.\\nUse Dapper.\",\n\"rules\": [\"Never use Dapper\"] }",
        2,
        31,
        3,
        12)]
    [InlineData(
        ".codex/agents/a.toml",
        "name = \"a\"\ndeveloper_instructions = \"\"\"\n- Use Dapper.\n- Never use Dapper.\n\"\"\"\n",
        3,
        3,
        4,
        3)]
    [InlineData(
        "AGENTS.md",
        "# 日本語\r\n\r\n1. **Use** Dapper.\r\n   - Never use [Dapper](https://example.com).\r\n\r\nNever use Dapper.",
        3,
        6,
        6,
        1)]
    public void Rules_keep_their_line_and_column(
        string path,
        string text,
        int line,
        int column,
        int otherLine,
        int otherColumn)
    {
        var finding = Assert.Single(Checked.Files((path, text)).Of("SKE2001"));

        Assert.Equal((line, column), (finding.Location.Line, finding.Location.Column));
        Assert.Equal(
            (otherLine, otherColumn),
            (finding.Related[^1].Location.Line, finding.Related[^1].Location.Column));
    }

    private static void AssertRaises(string? rule, params (string, string)[] files) =>
        Assert.Equal(
            rule is null ? [] : [rule],
            Checked
                .Files(files)
                .Verdict.Findings.Select(finding => finding.Rule.Id)
                .Where(id => id is "SKE2001" or "SKE2002"));
}
