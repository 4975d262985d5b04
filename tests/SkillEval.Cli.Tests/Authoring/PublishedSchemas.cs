using NJsonSchema;

namespace SkillEval.Cli.Tests.Authoring;

public class PublishedSchemas
{
    [Theory]
    [InlineData(
        """{ "thresholds": { "min_quality_score": 0.8 }, "house_rules": [{ "files": "**", "index": "A.md" }] }""",
        true)]
    [InlineData("""{ "thresholds": { "min_quality_score": 80 } }""", false)]
    [InlineData("""{ "house_rules": [{ "files": "skills/**", "indx": "A.md" }] }""", false)]
    public async Task The_config_schema_agrees_with_the_reader(string config, bool isValid)
    {
        using var repo = Texts.TwoSkills().With("skilleval.yaml", config);
        var schema = await JsonSchema.FromJsonAsync(
            Ran.In(repo.Root, "schema").Output,
            TestContext.Current.CancellationToken);
        Assert.Equal(
            (isValid, isValid),
            (schema.Validate(config).Count == 0, Ran.In(repo.Root, "check").ExitCode != 2));
    }

    [Fact]
    public async Task A_report_fits_its_schema()
    {
        using var repo = Texts.TwoSkills().With("skills/ship/SKILL.md", Texts.Skill("cut", "Use when: asked."));
        var schema = await JsonSchema.FromJsonAsync(
            Ran.In(repo.Root, "schema", "report").Output,
            TestContext.Current.CancellationToken);
        var report = Ran.In(repo.Root, "check", "--format", "json").Output;
        Assert.Empty(schema.Validate(report));
        Assert.NotEmpty(schema.Validate(report.Replace("\"pass\": true", "\"pass\": 1")));
    }
}
