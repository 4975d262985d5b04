using static SkillEval.Package.Tests.Texts;

namespace SkillEval.Package.Tests;

public class Baseline
{
    [Fact]
    public void A_grown_solution_adopts_the_package_and_fails_only_on_new_findings()
    {
        using var repo = new Consumer()
            .WithProject("api/Api.csproj")
            .WithSdkProject("web/Web.proj", "<SkillEvalMaxOverlapScore>0.2</SkillEvalMaxOverlapScore>")
            .WithSdkProject("docs/Docs.proj")
            .With("AGENTS.md", UsePnpm)
            .With(".claude/agents/a.md", Reviewer("first-look", "Be brief."))
            .With(".claude/agents/b.md", Reviewer("second-look", "Quote each line."))
            .With("web/.claude/agents/c.md", Reviewer("third-look", "Name the author."))
            .With("web/.claude/skills/bundle/SKILL.md", Skill("bundle", "- Never use pnpm."))
            .With("api/skills/other/SKILL.md", Misnamed);
        repo.Build("-warnaserror").Fails();

        repo.Build("-t:EvalBaseline").Passes();
        repo.With("AGENTS.md", "An edit above the rule.\n\n" + UsePnpm);
        repo.Build("-warnaserror").Passes();

        repo.With("api/AGENTS.md", "- Indent with 2 spaces.\n- Indent with 4 spaces.\n");
        Assert.Contains("Indent", Assert.Single(repo.Build("-warnaserror").Fails().Lines("SKE2001")));
    }
}
