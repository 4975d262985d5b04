namespace SkillEval.Core.Tests.Fleet;

public class Domains
{
    private const string Backend =
        "You build ASP.NET Core microservices and REST APIs. Decline the rest, and say so when you are unsure.";

    [Fact]
    public void One_good_agent_with_no_config_passes_cleanly()
    {
        var run = Checked.Files(("agents/api.txt", Backend));

        Assert.Empty(run.Of("SKE2004").Concat(run.Of("SKE2005")).Concat(run.Of("SKE2006")).Concat(run.Problems));
        var scores = run.Result.Agents[0].StaticScores;
        Assert.Equal(["backend"], scores.StrongDomains);
        Assert.Equal(
            (0.333, 0.7, 0.8, 1),
            (
                scores.ScopeClarityScore,
                scores.BoundaryDefinitionScore,
                scores.UncertaintyGuidanceScore,
                run.Result.OverallScore));
    }

    [Fact]
    public void Keywords_match_whole_words_only()
    {
        var run = Checked.Files(
            ("agents/a.txt", "Freedom, scenarios, storage, rapid capital, lawn, reaction and a telescope."));

        Assert.Empty(run.Result.Agents[0].Domains);
        Assert.Single(run.Of("SKE2005"));
        Assert.Single(run.Of("SKE2006"));
    }

    [Fact]
    public void A_long_text_needs_more_than_a_passing_mention()
    {
        const string Mention = "Tune PostgreSQL and Redis. ";
        var run = Checked.Files(
            ("agents/long.txt", Mention + string.Concat(Enumerable.Repeat("Greet each visitor warmly. ", 400))),
            ("agents/short.txt", Mention));

        Assert.Equal([[], ["databases"]], run.Result.Agents.Select(agent => agent.StaticScores.StrongDomains));
    }

    [Fact]
    public void Gaps_are_reported_for_listed_domains_at_their_line()
    {
        var run = Checked.Files(
            (
                "skilleval.yaml",
                """
                domains:
                  - mobile
                  - API design
                  - { name: backend, extends: builtin, keywords: [Axum, tokio] }
                  - { name: payments, keywords: [Stripe, ACH transfer] }
                """
            ),
            (
                "agents/a.yaml",
                "domains: [api-design]\nsystem_prompt: You use axum and Tokio to start ACH transfers through stripe."));

        var gap = Assert.Single(run.Of("SKE2004"));
        Assert.Equal(("skilleval.yaml:2", "mobile"), (gap.Location.ToString(), gap.Subject));
        Assert.Equal("uncovered", Assert.Single(run.Result.Gaps).Verdict);
    }
}
