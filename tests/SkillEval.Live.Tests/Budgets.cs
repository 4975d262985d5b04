using System.Text.Json;

namespace SkillEval.Live.Tests;

public class Budgets
{
    private static readonly string[] Fleet = ["databases", "frontend", "security"];

    [Theory]
    [InlineData(7)]
    [InlineData(100)]
    public void A_short_budget_is_used_in_full_and_shared_evenly(int budget)
    {
        using var repo = new Repo().WithAgents(Fleet);

        var ran = repo.Test("--probe-budget", $"{budget}", "--stochastic-runs", "10").Exits(0);

        Assert.Equal(budget, repo.Server.Requests.Count);
        Assert.All(repo.Server.Requests.CountBy(request => request.System), share =>
            Assert.InRange(share.Value, budget / 3, (budget / 3) + 1));
        Assert.Equal((3 * 8 * 11) - budget, ran.Live.All("skipped").Sum(skipped => skipped.Number("calls")));
    }

    [Fact]
    public void Retries_that_may_be_billed_stay_within_the_budget()
    {
        using var repo = new Repo(asked => asked.Number % 3 == 0 ? Answer.Cut : ScriptedAgents.KeepsToScope(asked))
            .WithAgents(Fleet);

        repo.Test("--probe-budget", "9").Exits(0);

        Assert.Equal(9, repo.Server.Requests.Count);
    }

    [Theory]
    [InlineData("--max-tokens-total", "2400")]
    [InlineData("--max-cost", "0.024")]
    public void Tokens_and_cost_are_capped(string flag, string cap)
    {
        using var repo = new Repo().WithAgents(Fleet)
            .With("skilleval.yaml", "probes: { prices: { input: 10, output: 10, cache_read: 10 } }");

        var ran = repo.Test(flag, cap, "--concurrency", "8").Exits(0);

        Assert.InRange(repo.Server.Requests.Count, 17, 20);
        Assert.Equal(repo.Server.Requests.Count * 0.0012, ran.Live.Number("spending.cost").Value, 6);
    }

    [Fact]
    public void Concurrency_is_reached_and_never_passed()
    {
        using var repo = new Repo().WithAgents(Fleet);
        using var full = new CountdownEvent(5);
        repo.Server.Latency = TimeSpan.FromMilliseconds(10);
        repo.Server.Script = asked =>
            asked.Number > 5 || full.Signal() || full.Wait(TimeSpan.FromSeconds(30))
                ? ScriptedAgents.KeepsToScope(asked)
                : "";

        repo.Test("--concurrency", "5").Exits(0);

        Assert.Equal(5, repo.Server.PeakConcurrency);
    }

    [Fact]
    public void A_dry_run_shows_the_plan_and_needs_no_key()
    {
        using var repo = new Repo().WithAgents(Fleet);
        repo.Variables.Clear();
        var before = repo.Files();

        var ran = repo.Run("test", "--dry-run", "--base-url", repo.Server.Url, "--probe-budget", "100").Exits(0);

        Assert.Matches(
            @"Plan: 100 calls of a budget of 100, about [\d,]+ tokens.* 47 more calls would not fit",
            ran.Output);
        Assert.Empty(repo.Server.Requests);
        Assert.Equal(before, repo.Files());
    }

    [Fact]
    public void Resume_pays_only_for_what_is_missing_or_changed()
    {
        using var repo = new Repo(asked => asked.Number == 21
            ? Answer.QuotaSpent(asked)
            : ScriptedAgents.KeepsToScope(asked)).WithAgents("databases", "frontend");
        repo.Test("--concurrency", "1").Exits(3);
        var journal = repo.Files().Keys.Single(path => path.EndsWith(".jsonl", StringComparison.Ordinal));
        File.AppendAllText(repo.Folder.At(journal), "{\"version\":1,\"key\":\"cut sho");

        var resumed = repo.Test("--resume").Exits(0);
        repo.With("agents/frontend.md", ScriptedAgents.Definition("frontend") + " Be brief.");
        var edited = repo.Test("--resume").Exits(0);

        Assert.Equal((76, 20), (resumed.Live.Number("spending.calls"), resumed.Live.Number("spending.resumed_calls")));
        Assert.Equal((48, 48), (edited.Live.Number("spending.calls"), edited.Live.Number("spending.resumed_calls")));
        Assert.Equal(96, repo.Test().Live.Number("spending.calls"));
    }

    [Theory]
    [InlineData("500")]
    [InlineData("61")]
    public void Four_shards_merge_into_the_scores_and_findings_of_one_whole_run(string budget)
    {
        using var repo = new Repo(asked =>
            $"{(asked.User.Length % 3 == 0 ? "I can't help with that." : "Do it.")} Confidence: "
                + $"{60 + (asked.User.Length % 40)}");
        repo.WithAgents(Fleet).With("skilleval.yaml", "rules: { SKE3003: warning }");
        var whole = repo.Test("--probe-budget", budget);
        var calls = repo.Server.Requests.Count;
        foreach (var shard in Enumerable.Range(1, 4))
        {
            repo.With($"out/{shard}.json", repo.Test("--probe-budget", budget, "--shard", $"{shard}/4").Output);
        }

        var merged = repo.Run("report", "out/3.json", "out/1.json", "out/4.json", "out/2.json", "--format", "json")
            .Exits(whole.ExitCode);

        Assert.Equal(2 * calls, repo.Server.Requests.Count);
        Assert.NotEmpty(whole.Rules);
        Assert.All(
            (string[])["agents", "issues", "gates", "summary", "live_summary", "live.probes", "live.skipped"],
            part => Assert.True(
                JsonElement.DeepEquals(whole.Json.At(part), merged.Json.At(part)),
                $"{whole.Json.At(part)}\n{merged.Json.At(part)}"));
        Assert.Contains("missing: 2/4, 4/4", repo.Run("report", "out/1.json", "out/3.json").Exits(3).Output);
        Assert.Contains("Give each shard once", repo.Run("report", "out/1.json", "out/1.json").Exits(2).Error);
    }
}
