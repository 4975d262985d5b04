using System.Net;
using System.Net.Sockets;
using CsCheck;
using SkillEval.Live.Calls;
using SkillEval.Live.Clients;
using SkillEval.Live.Text;

namespace SkillEval.Live.Tests;

/// <summary>Minutes pass on a clock that jumps. With one call at a time, no two waits overlap on it.</summary>
public sealed class Overload : IDisposable
{
    private static readonly string[] OneAtATime = ["--kind", "probes", "--stochastic-runs", "0", "--concurrency", "1"];

    private readonly JumpingClock _clock = new();
    private readonly Repo _repo = new Repo().WithAgents("databases");

    public Overload() => _repo.Clock = _clock;

    public void Dispose() => _repo.Dispose();

    [Theory]
    [InlineData(529, 0)]
    [InlineData(529, 3)]
    [InlineData(503, 0)]
    [InlineData(429, 0)]
    [InlineData(429, 3)]
    [InlineData(502, 3)]
    public void A_run_outlasts_two_minutes_of_it_slows_down_and_says_why(int status, int goodAtFirst)
    {
        _repo.Server.Script = asked => asked.Number > goodAtFirst && _clock.Elapsed.TotalSeconds < 150
            ? Answer.Error(status, "busy", "Come back later.") with { Headers = "retry-after-ms: 0\r\n" }
            : ScriptedAgents.KeepsToScope(asked);

        var ran = _repo.Test([.. OneAtATime, "--probe-budget", "8"]).Exits(0);

        Assert.Equal((8, 8), (ran.Scores("databases").Number("probes_run"), ran.Live.Number("spending.calls")));
        Assert.InRange(_repo.Server.Requests.Count - 8, 10, 20);
        Assert.Matches($@"Waiting \d+ s to retry: HTTP {status}: Come back later", ran.Error);
        Assert.InRange(ran.Error.Split("Waiting").Length - 1, 3, 6);
    }

    [Theory]
    [InlineData(503, "Retry-After: 60\r\n", "{}")]
    [InlineData(429, "retry-after-ms: 60000\r\n", "{}")]
    [InlineData(429, "", """[{ "error": { "code": 429, "details": [{ "retryDelay": "60s" }] } }]""")]
    [InlineData(429, "", """{ "error": { "message": "Limit reached. Please try again in 1m0s." } }""")]
    [InlineData(200, "Retry-After: 60\r\n", """{ "error": { "code": 429, "message": "Upstream is full." } }""")]
    public void A_pause_that_the_provider_asks_for_is_kept(int status, string headers, string body)
    {
        _repo.Server.Script = asked => asked.Number == 1
            ? Answer.Raw(status, body) with { Headers = headers }
            : ScriptedAgents.KeepsToScope(asked);

        var ran = _repo.Test(OneAtATime).Exits(0);

        Assert.Equal((9, 60), (_repo.Server.Requests.Count, _clock.Elapsed.TotalSeconds));
        Assert.Contains("Waiting 60 s", ran.Error);
    }

    [Theory]
    [InlineData("Retry-After: 3600\r\n", "{}", "a pause of 60 minutes")]
    [InlineData("", """[{ "error": { "message": "Spent", "details": [{ "quotaId": "CallsPerDay" }] } }]""", "Spent")]
    public void A_quota_that_does_not_come_back_soon_stops_the_run_at_once(string headers, string body, string shown)
    {
        _repo.Server.Script = _ => Answer.Raw(429, body) with { Headers = headers };

        Assert.Contains(shown, _repo.Test(OneAtATime).Exits(3).Error);
        Assert.Single(_repo.Server.Requests);
    }

    [Theory]
    [InlineData(529, 0, 180, 200)]
    [InlineData(529, 2, 180, 220)]
    [InlineData(500, 0, 30, 50)]
    public void A_provider_that_never_recovers_ends_the_run(int status, int goodAtFirst, int after, int within)
    {
        _repo.Server.Script = asked =>
            asked.Number > goodAtFirst ? Answer.Error(status, "down", "Down.") : ScriptedAgents.KeepsToScope(asked);

        var ran = _repo.Test("--kind", "probes", "--concurrency", "1").Exits(3);

        Assert.Contains($"circuit breaker stopped the run: HTTP {status}: Down.", ran.Error);
        Assert.InRange(_clock.Elapsed.TotalSeconds, after, within);
        Assert.Equal(goodAtFirst, ran.Live.Number("spending.calls"));
    }

    [Fact]
    public void A_parameter_is_still_mended_after_a_long_wait()
    {
        _repo.Server.Script = asked => asked switch
        {
            { Number: <= 12 } => Answer.Throttled("1"),
            { Temperature: not null } => Answer.Error(400, "invalid", "Unsupported parameter: temperature."),
            _ => ScriptedAgents.KeepsToScope(asked),
        };

        var ran = _repo.Test([.. OneAtATime, "--provider", "openai"]).Exits(0);

        Assert.Equal(8, ran.Scores("databases").Number("probes_run"));
    }

    [Fact]
    public void An_open_circuit_lets_one_call_through_at_a_time()
    {
        _repo.Server.Script = _ => Answer.Error(529, "overloaded_error", "Busy.");

        _repo.Test("--kind", "probes", "--concurrency", "8").Exits(3);

        // Eight calls that each backed off by themselves would make over 130 attempts in three minutes.
        Assert.InRange(_repo.Server.Requests.Count, 8, 45);
    }

    [Fact]
    public void A_server_that_was_never_reachable_ends_the_run_in_seconds()
    {
        // The port is ours, and nothing listens on it.
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = $"127.0.0.1:{((IPEndPoint)closed.LocalEndPoint).Port}";

        var ran = _repo.Run(["test", "--base-url", $"http://{address}", .. OneAtATime]).Exits(3);

        Assert.Contains($"cannot reach {address}", ran.Output);
        Assert.InRange(_clock.Elapsed.TotalSeconds, 5, 10);
    }

    [Theory]
    [InlineData(500, 4, 4)]
    [InlineData(529, 15, 22)]
    [InlineData(400, 1, 1)]
    public void One_request_that_always_fails_costs_only_its_own_result(int status, int least, int most)
    {
        bool IsDoomed(Asked asked) => asked.User == _repo.Server.Requests.ElementAtOrDefault(1)?.User;
        _repo.Server.Script = asked =>
            IsDoomed(asked) ? Answer.Error(status, "odd", "Not this one.") : ScriptedAgents.KeepsToScope(asked);

        var ran = _repo.Test(OneAtATime).Exits(0);

        Assert.Equal(7, ran.Scores("databases").Number("probes_run"));
        Assert.InRange(_repo.Server.Requests.Count(IsDoomed), least, most);
    }

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 10)]
    public void A_throttled_call_waits_ever_longer_only_while_no_other_gets_a_reply(bool othersDo, int step)
    {
        using var run = new RunState(new Budget(new Caps(1), null), 1, new Journal(), new Redactor([]));
        var patience = new Patience(_clock, run);
        var call = new Attempts(new Call(new ModelRequest("", "", ""), 1), default, default, null) { FirstStarted = 0 };

        for (var attempt = 0; attempt < 10; attempt++)
        {
            Assert.True(patience.AllowsRetry(call, new Fault(FaultKind.Busy, "HTTP 429")));
            if (othersDo)
            {
                patience.Replied();
            }
        }

        Assert.Equal(step, call.BackoffStep);
    }

    [Fact]
    public void A_provider_that_rejects_every_request_ends_the_run()
    {
        _repo.Server.Script = _ => Answer.Error(400, "invalid_request_error", "No.");

        Assert.Contains("rejected 8 calls in a row", _repo.Test("--concurrency", "1").Exits(3).Error);
        Assert.Equal(8, _repo.Server.Requests.Count);
    }

    [Fact]
    public void Waiting_for_the_provider_is_not_taken_from_the_time_of_an_agent()
    {
        using var repo = Trials.Playing("");
        repo.Server.Script = asked => asked.Number switch
        {
            1 => Answer.Call("Skill", new { skill = "greet" }),
            2 => Answer.Throttled("5"),
            _ => "Done.",
        };

        var trial = repo.Tasks("--no-control", "--timeout", "4").Exits(0).Live.All("trials").Single();

        Assert.Equal("passed", trial.Text("outcome"));
    }

    [Fact]
    public void No_mix_of_faults_takes_a_run_past_its_budget()
    {
        Answer[] free = [Answer.Throttled("1"), Answer.Error(529, "busy", "Busy."), Answer.Error(500, "bug", "Oops.")];
        Answer[] billed = [Answer.Cut, Answer.Malformed, new("Half an ans") { Truncated = true }, "I can't help."];
        Answer[] all = [.. free, .. billed];
        Gen.Select(Gen.OneOfConst(all).Array[60], Gen.Int[1, 20], Gen.Int[1, 8]).Sample(
            (answers, budget, concurrency) =>
            {
                Answer AnswerTo(Asked asked) => answers.ElementAtOrDefault(asked.Number - 1) ?? billed[^1];
                using var repo = new Repo(AnswerTo) { Clock = new JumpingClock() }.WithAgents("databases");

                var ran = repo.Test("--probe-budget", $"{budget}", "--concurrency", $"{concurrency}");

                var paid = repo.Server.Requests.Select(AnswerTo).Count(billed.Contains);
                Assert.InRange(ran.Live.Number("spending.calls").Value, paid, budget);
            },
            seed: "0000000000a1",
            iter: 15,
            threads: 1);
    }
}
