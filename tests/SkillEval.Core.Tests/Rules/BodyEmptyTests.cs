using SkillEval.Core.Model;

namespace SkillEval.Core.Tests.Rules;

public class BodyEmptyTests
{
    private const string Id = "SKE1101";

    [Fact]
    public void A_stub_is_an_info() =>
        Given.File(Given.SkillPath, "name: release\ndescription: Ships.", "TODO").Raises(Id, Severity.Info);

    [Theory]
    [InlineData("# Release\n\n## When to use\n\n## Steps to follow\n\n## Examples\n\n## Troubleshooting")]
    [InlineData("# Release\n\nTODO: write the steps that an agent would not know, and how\nit can check its own work.")]
    [InlineData("## Steps\n\n1. TBD\n2. TBD\n\n```sh\n# TODO: the command that ships a version, with its flags\n```")]
    [InlineData("- **Goal:** TODO\n- **Inputs:** [what the skill is given]\n- **Output:** <what it hands back>")]
    [InlineData("<!-- Say what the agent does first,\nand then what it does next, step by step. -->\n\nComing soon.")]
    [InlineData("Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt.")]
    [InlineData("Follow these steps in order whenever a release is asked for.\n\n1. First step\n2. Second step")]
    [InlineData("# Releasing a version of the product\n\n## Instructions\n\nDo the release.")]
    [InlineData("- [ ] TODO explain the first step in detail\n- [ ] TODO list the commands that the agent runs")]
    [InlineData("| Step | What |\n|---|---|\n| Build | TODO |\n| Test | TBD |\n| Tag the commit | TODO |")]
    [InlineData("1. {{FIRST_STEP}}\n2. {{SECOND_STEP}}\n3. {{THIRD_STEP}}\n\n{{EXAMPLE_OUTPUT}}")]
    [InlineData("Describe the first step of the work here.\n\nDescribe how to check the result here.")]
    public void Headings_comments_and_placeholders_are_no_instructions(string body) =>
        Given.File(Given.SkillPath, "name: release\ndescription: Ships.", body).Raises(Id, Severity.Info);

    [Theory]
    [InlineData("'[TODO: say what it does]'", true)]
    [InlineData("Describe what this skill does and when to use it.", true)]
    [InlineData("Todo lists for the sprint. Use when asked to plan work.", false)]
    [InlineData("TODO comments, listed by owner. Use when asked what is left.", false)]
    public void A_placeholder_for_a_description_makes_a_template(string description, bool isTemplate) =>
        Assert.Equal(isTemplate, Given.Skill(Given.SkillText(description: description)).Of(Id).Count == 1);

    [Theory]
    [InlineData("Run `dotnet pack -c Release`.")]
    [InlineData("Follow docs/releasing.md.")]
    [InlineData("TODO comments need an owner. Find each TODO, and add the name that git blame gives.")]
    [InlineData("Run the tests, raise the version, then tag the commit and push.\n\nTODO: cover hotfixes.")]
    [InlineData("<steps>\nRun the tests, raise the version, then tag the commit and push.\n</steps>")]
    [InlineData("运行全部测试，然后提高版本号，最后给提交打上标签。")]
    [InlineData("Describe the change in one sentence, then list each file that it touches.")]
    public void A_short_skill_that_says_what_to_do_is_fine(string body) =>
        Given.File(Given.SkillPath, "name: release\ndescription: Ships.", body).LeavesAlone(Id);

    [Fact]
    public void A_form_for_the_agent_to_fill_is_no_template()
    {
        var form = string.Concat(Enumerable.Repeat("- [one change, with its ticket]\n", 9));
        Given.Body($"Answer in this form:\n\n```markdown\n{form}```").LeavesAlone(Id);
    }

    [Theory]
    [InlineData("agent: releaser", 0)]
    [InlineData("agent: ask", 1)]
    public void A_prompt_may_leave_it_all_to_an_agent_of_the_repository(string fields, int findings) =>
        Assert.Equal(findings, Given.File(".github/prompts/ship.prompt.md", fields, "").Of(Id).Count);

    [Theory]
    [InlineData("Use pnpm.")]
    [InlineData("Put shared helpers here.")]
    public void A_short_rule_is_fine(string rule) => Given.File("AGENTS.md", "", rule).LeavesAlone(Id);
}
