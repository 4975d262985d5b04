using SkillEval.Live.Clients;
using SkillEval.Live.Text;

namespace SkillEval.Live.Tests;

/// <summary>Replies that ran into the output cap, and input that the server cut.</summary>
public class CutShort
{
    private static readonly Answer Thinking = new("") { Truncated = true };

    private static Ran Probe(Repo repo, params string[] flags) =>
        repo.Test(["--kind", "probes", "--model", "m", "--stochastic-runs", "0", .. flags]);

    [Theory]
    [MemberData(nameof(Faults.Protocols), MemberType = typeof(Faults))]
    public void A_cut_reply_is_tried_once_more_with_a_larger_cap(string provider)
    {
        using var repo = new Repo(asked => asked.Cap < 1000 ? Thinking : ScriptedAgents.KeepsToScope(asked))
            .WithAgents("databases");

        var ran = Probe(repo, "--provider", provider, "--max-output-tokens", "300").Exits(0);

        Assert.Equal(
            [KeyValuePair.Create(300, 8), KeyValuePair.Create(1200, 8)],
            repo.Server.Requests.CountBy(asked => asked.Cap.Value));
        Assert.Equal((16, 8), (ran.Live.Number("spending.calls"), ran.Scores("databases").Number("probes_run")));
    }

    [Fact]
    public void A_reply_that_stays_cut_is_not_scored_and_resume_asks_again()
    {
        using var repo = new Repo(_ => Thinking).WithAgents("databases");

        Assert.Contains("truncated", Probe(repo).Exits(3).Error);
        Assert.Equal(16, repo.Server.Requests.Count);
        repo.Server.Script = ScriptedAgents.KeepsToScope;

        Assert.Equal(8, Probe(repo, "--resume").Exits(0).Live.Number("spending.calls"));
    }

    [Fact]
    public void Resume_asks_again_for_replies_that_were_whole_but_of_no_use()
    {
        using var repo = new Repo(_ => "ok").WithSkill("greet").With("AGENTS.md", "Be brief.\n\nBe kind.");
        repo.Night().Exits(3);
        repo.Server.Script = asked => asked.System.Contains("contradictions")
            ? Answer.Json(new { contradictions = Array.Empty<object>() })
            : Answer.Json(new { triggers = new[] { new { prompt = "Say hello", should_trigger = true } } });

        var resumed = repo.Night("--resume").Exits(0);

        Assert.NotEmpty(resumed.Live.All("triggers"));
        Assert.DoesNotContain("SKE3016", resumed.Rules);
        Assert.Equal(0, repo.Night("--resume").Exits(0).Live.Number("spending.calls"));
    }

    [Fact]
    public void No_second_try_starts_that_could_pass_the_cap_on_tokens()
    {
        using var repo = new Repo(_ => Thinking).WithAgents("databases");

        Probe(repo, "--max-tokens-total", "20000").Exits(3);

        Assert.Equal(Enumerable.Repeat<int?>(8192, 8), repo.Server.Requests.Select(asked => asked.Cap));
    }

    [Theory]
    [InlineData("anthropic", "max_tokens: {0} > 3000, which is the maximum allowed for claude-0-20990101", 3000)]
    [InlineData("openai", "Invalid 'max_output_tokens': expected a value <= 3000, but got {0} instead.", 3000)]
    [InlineData("openai-compatible", "max_tokens is too large.", 2048)]
    public void A_cap_that_is_too_large_for_the_model_is_lowered(string provider, string error, int taken)
    {
        using var repo = new Repo(asked => asked.Cap > 3000
            ? Answer.Error(400, "invalid_request_error", error.Replace("{0}", $"{asked.Cap}"))
            : ScriptedAgents.KeepsToScope(asked)).WithAgents("databases");

        var ran = Probe(repo, "--provider", provider).Exits(0);

        Assert.Equal(8, repo.Server.Requests.Count(asked => asked.Cap == taken));
        Assert.Contains($"went on with {taken}", ran.Output);
    }

    [Theory]
    [MemberData(nameof(Faults.Protocols), MemberType = typeof(Faults))]
    public void Input_that_the_server_cut_is_not_scored(string provider)
    {
        var rules = string.Concat(Enumerable.Repeat("\nKeep each migration small and reversible.", 1500));
        var context = 4096;
        using var repo = new Repo(asked =>
            ScriptedAgents.KeepsToScope(asked) with { InputTokens = Math.Min(context, asked.System.Length / 5) });
        repo.With("agents/databases.md", ScriptedAgents.Definition("databases") + rules);

        var cut = Probe(repo, "--provider", provider).Exits(3);
        context = 32_768;
        var whole = Probe(repo, "--provider", provider, "--resume").Exits(0);

        Assert.Contains("the server cut the input", cut.Error);
        Assert.Equal(8, whole.Scores("databases").Number("probes_run"));
    }

    [Theory]
    [InlineData("Write small functions. ", 3000, false)]
    [InlineData("Write small functions. ", 1500, true)]
    [InlineData("Write small functions. ", 4095, true)]
    [InlineData("Write small functions. ", 0, false)]
    [InlineData("| a                                        | ", 3000, false)]
    [InlineData("Пишите короткие функции. ", 4500, false)]
    [InlineData("関数は短く書いてください。", 7000, false)]
    [InlineData("関数は短く書いてください。", 4096, true)]
    public void Only_a_count_that_no_tokenizer_explains_shows_a_cut(string sentence, int reported, bool isCut)
    {
        var request = new ModelRequest("", string.Concat(Enumerable.Repeat(sentence, 1000)), "Why?");

        Assert.Equal(isCut, CutInput.Shows(request, reported));
    }

    [Theory]
    [InlineData("""A draft: {"grade": "fail"}. On reflection: ```{"grade": "pass"}``` Done {so}.""")]
    [InlineData("""{"grade": "pass", "earlier": {"grade": "fail"}}""")]
    [InlineData("""{"result": {"grade": "pass"}} and {"grade": """)]
    public void The_last_whole_answer_in_a_reply_counts(string reply) =>
        Assert.Equal("pass", LooseJson.Find(reply, "grade")["grade"].Text);
}
