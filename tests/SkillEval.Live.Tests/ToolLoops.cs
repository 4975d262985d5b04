using System.Text.Json.Nodes;

namespace SkillEval.Live.Tests;

/// <summary>What real servers send in and around a tool call, and what they want back.</summary>
public class ToolLoops
{
    private const string OnePrompt = "triggers: [{ prompt: Greet me. }]";

    private const string Call = """
        "id": "c1", "type": "function", "function": { "name": "Skill", "arguments": "{ \"skill\":\"greet\" }" }
        """;

    public static TheoryData<string, string> Turns => new()
    {
        {
            "anthropic",
            """
            [{ "role": "assistant", "content": [
              { "type": "redacted_thinking", "data": "b3BhcXVl" },
              { "type": "thinking", "thinking": "", "signature": "c2ln+/==" },
              { "type": "text", "text": "\n  One moment.\n\n" },
              { "type": "block_of_next_year", "value": 1 },
              { "type": "tool_use", "id": "c1", "name": "skill", "input": { "skill": "greet" } }] }]
            """
        },
        {
            "openai",
            """
            [{ "type": "reasoning", "id": "rs_1", "summary": [], "encrypted_content": "b3BhcXVl" },
             { "type": "message", "id": "m1", "role": "assistant", "phase": "commentary", "status": "completed",
               "content": [{ "type": "output_text", "text": " One moment.\n", "annotations": [] }] },
             { "type": "function_call", "id": "fc_1", "call_id": "c1", "name": "Skill",
               "arguments": "{ \"skill\":\"greet\" }" }]
            """
        },
        {
            "openai-compatible",
            $$"""
            [{ "role": "assistant", "content": null, "reasoning_content": "The skill fits.\n",
               "tool_calls": [{ {{Call}}, "extra_content": { "google": { "thought_signature": "c2ln" } } }] }]
            """
        },
    };

    [Theory]
    [MemberData(nameof(Turns))]
    public void A_turn_goes_back_as_it_came_also_from_the_journal(string provider, string turn)
    {
        var items = JsonNode.Parse(turn).AsArray();
        bool HasTurn(Asked asked) =>
            asked.Messages.SkipLast(1).TakeLast(items.Count).Zip(items).All(each => Same(each.First, each.Second));
        Answer Strict(Asked asked) => HasTurn(asked) ? "Done." : Answer.Error(400, "invalid", "The turn was changed.");
        using var repo = Trials.Playing("");
        string[] flags = ["--provider", provider, "--model", "m", "--no-control"];

        repo.Server.Script = asked => asked.Number == 1 ? Whole(asked, items) : Answer.QuotaSpent(asked);
        repo.Tasks(flags).Exits(3);
        repo.Server.Script = Strict;
        var resumed = repo.Tasks([.. flags, "--resume"]).Exits(0);

        Assert.Equal(3, repo.Server.Requests.Count);
        Assert.All(repo.Server.Requests.Skip(1), asked => Assert.True(HasTurn(asked), $"{asked.Messages}"));
        Assert.Contains("HELLO-7", repo.Server.Requests[^1].ToolResults.Single());
        Assert.Equal("passed", resumed.Live.All("trials").Single().Text("outcome"));
    }

    [Fact]
    public void The_history_of_a_task_carries_one_cache_mark_at_its_end()
    {
        var load = Answer.Call("Skill", new { skill = "greet" });
        using var repo = Trials.Playing("", load, load);

        repo.Tasks("--no-control").Exits(0);

        Assert.Equal(3, repo.Server.Requests.Count);
        Assert.All(repo.Server.Requests, asked =>
        {
            Assert.NotNull(asked.Body["system"][0]["cache_control"]);
            Assert.NotNull(asked.Messages[^1]["content"].AsArray()[^1]["cache_control"]);
            Assert.Equal(2, asked.Body.ToJsonString().Split("cache_control").Length - 1);
        });
    }

    [Theory]
    [InlineData("eos_token", $$"""{ "tool_calls": [{ {{Call}} }] }""")]
    [InlineData(null, $$"""{ "role": "model", "tool_calls": [{ {{Call}} }] }""")]
    [InlineData("stop", """
        { "tool_calls": [{ "function": { "name": "Skill", "arguments": { "skill": "greet" } } }] }
        """)]
    [InlineData("stop", """
        { "tool_calls": [{ "function": { "name": "SKILL", "arguments": { "Skill": "greet" } } }] }
        """)]
    [InlineData("tool_calls", $$"""
        { "content": [{ "type": "thinking", "thinking": [{ "type": "text", "text": "Hm." }] },
                      { "type": "text", "text": "Loading." }], "tool_calls": [{ {{Call}} }] }
        """)]
    public void A_tool_call_in_an_odd_shape_counts_and_is_asked_for_once(string? finishReason, string message)
    {
        var choice = new { finish_reason = finishReason, message = JsonNode.Parse(message) };
        var answer = Answer.Json(new { choices = new[] { choice } }) with { Status = 200 };
        using var repo = new Repo(_ => answer).WithSkill("greet").With("skills/greet/a.skill-test.yml", OnePrompt);

        var ran = Trigger(repo).Exits(0);

        Assert.Equal((1, 1), (repo.Server.Requests.Count, ran.Scores("greet").Number("trigger_recall")));
        Assert.DoesNotContain("Hm.", ran.Output);
    }

    [Theory]
    [InlineData("<tool_call>\n{\"name\": \"Skill\", \"arguments\": {\"skill\": \"greet\"}}\n</tool_call>")]
    [InlineData("Loading it. <function=Skill><parameter=skill>greet</parameter></function>")]
    [InlineData("[TOOL_CALLS]Skill{\"skill\": \"greet\"}")]
    [InlineData("```json\n{\"name\": \"Skill\", \"parameters\": {\"skill\": \"greet\"}}\n```")]
    public void A_tool_call_left_as_text_is_blamed_on_the_server(string text)
    {
        using var repo = new Repo(_ => text).WithSkill("greet").With("skills/greet/a.skill-test.yml", OnePrompt);

        var ran = Trigger(repo).Exits(3);

        Assert.Contains("left a tool call as text", ran.Error);
        Assert.DoesNotContain("SKE3004", ran.Rules);
    }

    private static Ran Trigger(Repo repo) =>
        repo.Test("--kind", "triggers", "--provider", "openai-compatible", "--model", "m", "--repeats", "1");

    private static bool Same(JsonNode sent, JsonNode given) => JsonNode.DeepEquals(sent, given);

    private static Answer Whole(Asked asked, JsonArray turn) => Answer.Raw(200, asked switch
    {
        { IsAnthropic: true } => $$"""
            { "type": "message", "role": "assistant", "stop_reason": "tool_use", "content": {{turn[0]["content"]}} }
            """,
        { IsResponses: true } => $$"""{ "status": "completed", "service_tier": "new", "output": {{turn}} }""",
        _ => $$"""{ "choices": [{ "finish_reason": "tool_calls", "message": {{turn[0]}} }] }""",
    });
}
