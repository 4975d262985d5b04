using SkillEval.Core.Model;
using SkillEval.Core.Tests.Rules;

namespace SkillEval.Core.Tests.Stale;

public class NamesInBodyTests
{
    private const string Id = "SKE1020";

    private static readonly (string, string)[] Definitions =
    [
        (".claude/skills/cut-release/SKILL.md", Given.SkillText(name: "cut-release")),
        (".claude/agents/auditor.md", "---\nname: auditor\ndescription: Audits refunds.\n---\nAudit them."),
    ];

    [Theory]
    [InlineData("Then load the `release` skill.", "Then load the `cut-release` skill.")]
    [InlineData("Run `/cut-relase` last.", "Run `/cut-release` last.")]
    [InlineData("Ask the `auditer` agent.", "Ask the `auditor` agent.")]
    [InlineData("Ask the `uditor` subagent.", "Ask the `auditor` subagent.")]
    [InlineData("Delegate to `auditro`.", "Delegate to `auditor`.")]
    [InlineData("Start Task auditer(all refunds).", "Start Task auditor(all refunds).")]
    [InlineData("Set subagent_type: auditer for it.", "Set subagent_type: auditor for it.")]
    [InlineData("Then comes the `/cut-release-now` command.", "Then comes the `/cut-release` command.")]
    public void A_name_with_one_successor_is_written_by_fix(string text, string mended)
    {
        Till.Says(text, Definitions).Raises(Id, Severity.Warning);
        Assert.Equal(mended, Till.Fixed(text, Definitions));
    }

    [Fact]
    public void An_agent_that_is_listed_beside_a_real_one_must_exist() =>
        Till.Says("- Refunds: delegate to `auditor`.\n- Stock: delegate to `counter`.", Definitions)
            .Raises(Id, Severity.Warning);

    [Theory]
    [InlineData("Use the `pdf` skill.")]
    [InlineData("Use the `release` skill of the tools plugin.")]
    [InlineData("Run `/compact`, then the `cut-release` skill.")]
    [InlineData("The `release` skill was renamed.")]
    public void A_name_that_may_be_from_elsewhere_is_left_alone(string text) =>
        Till.Says(text, Definitions).LeavesAlone(Id);
}
