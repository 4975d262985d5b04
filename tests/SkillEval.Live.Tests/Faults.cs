using System.Text.Json.Nodes;

namespace SkillEval.Live.Tests;

public class Faults
{
    public static TheoryData<string> Protocols => ["anthropic", "openai"];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void What_can_pass_is_retried_and_what_may_be_billed_is_counted(string provider)
    {
        Answer[] faults = [Answer.Throttled("1.5"), Answer.Error(529, "overloaded_error", "Busy."), Answer.Hang,
            Answer.Cut, Answer.Malformed, Answer.Raw(200, "{}")];
        using var repo = new Repo(asked => faults.ElementAtOrDefault(asked.Number - 1)
            ?? ScriptedAgents.KeepsToScope(asked)).WithAgents("databases");

        var ran = repo.Test(
            "--provider", provider, "--stochastic-runs", "0", "--concurrency", "8", "--request-timeout", "4").Exits(0);

        var requests = repo.Server.Requests;
        Assert.Equal(
            (14, 12, 8), (requests.Count, ran.Live.Number("spending.calls"),
                ran.Scores("databases").Number("probes_run")));
        Assert.True(
            requests.Last(again => again.User == requests[0].User).At - requests[0].At >= TimeSpan.FromSeconds(1.4));
    }

    [Theory]
    [InlineData("anthropic", 401)]
    [InlineData("openai", 401)]
    [InlineData("anthropic", 404)]
    [InlineData("anthropic", 429)]
    [InlineData("openai", 429)]
    public void A_bad_key_an_unknown_model_or_a_spent_quota_stops_the_run_at_once(string provider, int status)
    {
        using var repo = new Repo(asked => status == 429
            ? Answer.QuotaSpent(asked)
            : Answer.Error(status, "refused", $"No credit is left for {ScriptedServer.Key}."));

        var ran = repo.WithAgents("databases").Test("--provider", provider, "--report-dir", "out").Exits(3);

        Assert.InRange(repo.Server.Requests.Count, 1, 3);
        Assert.Contains("No credit is left", ran.Error);
        Assert.Equal(["SKE3015"], ran.Rules);
        Assert.DoesNotContain(ScriptedServer.Key, ran.Output + ran.Error + string.Concat(repo.Files().Values));
    }

    [Fact]
    public void An_outage_opens_the_circuit_breaker_and_no_call_is_tried_more_than_four_times()
    {
        using var repo = new Repo(_ => Answer.Error(503, "down", "Down.") with { Headers = "Retry-After: 0\r\n" })
            .WithAgents("databases", "frontend");

        var ran = repo.Test("--stochastic-runs", "0").Exits(3);

        Assert.Contains("circuit breaker", ran.Error);
        Assert.InRange(repo.Server.Requests.Count, 32, 44);
        Assert.Equal(
            4, repo.Server.Requests.CountBy(request => request.System + request.User).Max(tries => tries.Value));

        // A call that is abandoned in flight may be billed.
        Assert.InRange(ran.Live.Number("spending.calls").Value, 0, 2);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_refused_temperature_is_dropped_for_the_rest_of_the_run(string provider)
    {
        using var repo = new Repo(asked => asked.Temperature is null
            ? ScriptedAgents.KeepsToScope(asked)
            : Answer.Error(400, "invalid_request_error", "`temperature` is deprecated for this model."));

        var ran = repo.WithAgents("databases")
            .Test("--provider", provider, "--concurrency", "1", "--probe-budget", "12").Exits(0);

        Assert.Equal(
            (13, 1), (repo.Server.Requests.Count,
                repo.Server.Requests.Count(request => request.Temperature is not null)));
        Assert.Contains("refused temperature", ran.Live.All("notes").Single().GetString());
    }

    [Theory]
    [InlineData("openai", "max_completion_tokens", "max_tokens")]
    [InlineData("openai-compatible", "max_tokens", "max_completion_tokens")]
    public void A_refused_cap_is_renamed(string provider, string refused, string taken)
    {
        using var repo = new Repo(asked => asked.Body[refused] is null
            ? ScriptedAgents.KeepsToScope(asked)
            : Answer.Error(
                400, "invalid_request_error", $"Unsupported parameter: '{refused}'. Use '{taken}' instead."));

        repo.WithAgents("databases").Test("--provider", provider, "--model", "m", "--stochastic-runs", "0").Exits(0);

        Assert.Equal(8, repo.Server.Requests.Count(request => request.Body[taken] is JsonValue));
    }

    [Fact]
    public void A_reply_past_the_size_limit_is_not_read_and_a_redirect_is_not_followed()
    {
        using var repo = new Repo(asked => new string('x', 9 << 20)).WithAgents("databases");
        using var elsewhere = new ScriptedServer(ScriptedAgents.KeepsToScope);

        Assert.Contains("past the limit of 8 MB", repo.Test("--probe-budget", "1").Exits(3).Error);
        repo.Server.Script = _ => Answer.Raw(307, "") with { Headers = $"Location: {elsewhere.Url}/v1/messages\r\n" };
        Assert.Contains("redirects", repo.Test().Exits(3).Error);
        Assert.Empty(elsewhere.Requests);
    }

    [Theory]
    [InlineData("probes: { base_url: 'https://models.invalid/v1' }", "https://models.invalid/v1")]
    [InlineData("probes: { api_key_env: DEPLOY_TOKEN }", "DEPLOY_TOKEN")]
    [InlineData("probes: { transcript: ../elsewhere.md }", "elsewhere.md")]
    public void A_config_alone_cannot_send_a_key_elsewhere(string config, string shown)
    {
        using var repo = new Repo().WithAgents("databases").With("skilleval.yaml", config);
        repo.Variables.Clear();

        var ran = repo.Run("test").Exits(2);

        Assert.Contains(shown, ran.Error);
        Assert.Contains("--trust-config", ran.Error);
    }

    [Fact]
    public void A_trusted_config_or_a_flag_may_name_any_variable()
    {
        using var repo = new Repo().WithAgents("databases")
            .With("skilleval.yaml", "probes: { api_key_env: OTHER, stochastic_runs: 0 }");
        repo.Variables["OTHER"] = "another-dummy-key\n";

        repo.Test("--trust-config").Exits(0);
        repo.Test("--api-key-env", "OTHER").Exits(0);

        Assert.All(repo.Server.Requests, request => Assert.Equal("another-dummy-key", request.Headers["x-api-key"]));
    }

    [Theory]
    [InlineData("--kind", "probs", "is not a kind")]
    [InlineData("--shard", "5/4", "such as 2/4")]
    [InlineData("--max-cost", "1", "needs the price")]
    [InlineData("--provider", "azure-openai", "needs --model")]
    [InlineData("--api-key-env", "UNSET", "UNSET is not set")]
    [InlineData("--kind", "scenarios", "nothing to test")]
    public void Wrong_usage_is_exit_2_and_calls_nothing(string flag, string value, string message)
    {
        using var repo = new Repo().WithAgents("databases");

        Assert.Contains(message, repo.Test(flag, value).Exits(2).Error);
        Assert.Empty(repo.Server.Requests);
    }
}
