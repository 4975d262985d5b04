using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Rules;

public class QualityTests
{
    private static readonly (string, string) s_suite = (
        "evals/triggers.json",
        """[{ "query": "Ship", "should_trigger": true }]"""
    );

    [Fact]
    public void A_sound_skill_scores_one() =>
        Assert.Equal(1, Given.Skill(Given.SkillText(), s_suite).Result.Agents[0].QualityScore);

    [Fact]
    public void A_warning_costs_its_share_of_its_dimension()
    {
        // Naming is 20%, and has one error rule and one warning rule: 0.2 × 0.5 / 1.5.
        var quality = Given.Skill(Given.SkillText(name: "ship"), s_suite).Result.Agents[0].Quality;
        Assert.Equal(
            (1, 0.667, 1, 1, 0.933),
            (quality.Structure, quality.Naming, quality.Description, quality.Content, quality.Score));
    }

    [Theory]
    [InlineData("thresholds: { min_quality_score: 0.95 }", false)]
    [InlineData("thresholds: { min_quality_score: 0.9 }", true)]
    [InlineData("thresholds: { min_quality_score: 0.95 }\nrules: { SKE1004: off }", true)]
    public void The_threshold_gates_on_the_findings_that_count(string config, bool passes)
    {
        var result = Checked.Files(("skilleval.yaml", config), (Given.SkillPath, Given.SkillText(name: "ship")));
        Assert.Equal((passes, passes ? 0 : 1), (result.Verdict.Pass, result.Of("SKE2009").Count));
    }

    [Fact]
    public void A_template_scores_under_a_half_and_fails_only_a_threshold_that_was_set()
    {
        var template = (Given.SkillPath, $"---\nname: release\ndescription: {Given.Description}\n---\nTODO: the steps");
        var byDefault = Checked.Files(template, ("skilleval.yaml", "warnings_as_errors: true")).Result;
        Assert.InRange(byDefault.Agents[0].QualityScore, 0.3, 0.49);
        Assert.Equal((true, 1), (byDefault.Pass, byDefault.OverallScore));

        var gated = Checked.Files(template, ("skilleval.yaml", "thresholds: { min_quality_score: 0.5 }"));
        Assert.Contains("0.5. It loses most to SKE1101, SKE1109.", Assert.Single(gated.Of("SKE2009")).Message);
    }

    [Fact]
    public void A_template_that_is_kept_as_one_fails_no_threshold()
    {
        var run = Checked.Files(
            ("skilleval.yaml", "thresholds: { min_quality_score: 0.9 }"),
            (Given.SkillPath, Given.SkillText()),
            ("templates/skills/blank/SKILL.md", "---\nname: blank\ndescription: TODO\n---\nTODO"));
        Assert.InRange(run.Result.Agents.Single(agent => agent.Name == "blank").QualityScore, 0, 0.49);
        Assert.True(run.Verdict.Pass);
    }

    [Fact]
    public void Both_ends_of_a_conflict_score_under_seven_tenths()
    {
        var result = Checked.Files(("AGENTS.md", "Always use pnpm."), ("CLAUDE.md", "Never use pnpm.")).Result;
        Assert.Equal([0.65, 0.65], result.Agents.Select(agent => agent.QualityScore));
        Assert.Equal([new("SKE2001", DeductionCause.Error, 0.35)], result.Agents[0].Quality.Deductions);
    }

    [Theory]
    [InlineData("two words", "spec_only: true")]
    [InlineData("ship", "warnings_as_errors: true")]
    [InlineData("release", "rules: { SKE1109: error }")]
    public void Any_error_takes_the_score_under_seven_tenths_and_the_deductions_add_up(string name, string config)
    {
        var result = Checked.Files(("skilleval.yaml", config), (Given.SkillPath, Given.SkillText(name: name))).Result;
        var quality = result.Agents[0].Quality;
        Assert.InRange(quality.Score, 0.3, 0.69);
        Assert.Equal(1 - quality.Deductions.Sum(each => each.Cost), quality.Score, tolerance: 0.002);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Advice_alone_leaves_a_definition_sound(bool isSkill)
    {
        var rules = DefinitionRules.Scored(isSkill).ToList();
        var advice = rules.Select(rule =>
            rule.At(Location.StartOf("a.md"), "") with { Severity = Severity.Info, Definitions = ["a"] });
        Assert.InRange(new QualityChecks(rules).Score(advice).Score, 0.851, 0.87);
    }

    [Fact]
    public void A_failed_run_shows_no_perfect_score_and_gets_it_back_when_its_errors_go()
    {
        var result = Checked.Files(
            ("skilleval.yaml", "thresholds: { min_quality_score: 1 }"), (Given.SkillPath, Given.SkillText())).Result;
        Assert.Equal((false, 0.8, 1), (result.Pass, result.OverallScore, result.OfflineScore));
        Assert.EndsWith("1 info.", TerminalReport.Verdict(result, new ReportStyle()));
        Assert.DoesNotContain("Overall score", MarkdownReport.Render(result));

        var mended = OfflineMerge.Of([result with { Issues = [] }]);
        Assert.EndsWith("Overall score 1.00.", TerminalReport.Verdict(mended, new ReportStyle()));
    }

    [Theory]
    [InlineData(0.999, "0.99")]
    [InlineData(0.29, "0.29")]
    [InlineData(1, "1.00")]
    public void A_score_is_never_rounded_up(double score, string text) => Assert.Equal(text, Quality.Text(score));

    [Fact]
    public void Spec_only_keeps_what_the_specification_requires()
    {
        var skill = "---\nname: release\ndescripton: Ships.\nmetadata: text\n---\nRead [it](gone.md).";
        var findings = Checked.Files(("skilleval.yaml", "spec_only: true"), (Given.SkillPath, skill)).Verdict.Findings;
        Assert.Equal(
            ["SKE1001 Error", "SKE1015 Error", "SKE1012 Error"],
            findings.Select(finding => $"{finding.Rule.Id} {finding.Severity}"));
    }
}
