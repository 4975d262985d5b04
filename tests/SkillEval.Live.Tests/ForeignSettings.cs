namespace SkillEval.Live.Tests;

/// <summary>The settings of skill-eval and skill-eval-runner that stand outside their suites.</summary>
public class ForeignSettings
{
    private const string OnePrompt = "triggers: [{ prompt: Greet. }]";

    [Theory]
    [InlineData("anthropic", "SER_ANTHROPIC_API_KEY")]
    [InlineData("openai", "SER_OPENAI_API_KEY")]
    [InlineData("openai-compatible", "SER_OPENAI_API_KEY")]
    public void A_key_of_skill_eval_runner_wins(string provider, string variable)
    {
        using var repo = new Repo(_ => "No.").WithSkill("greet").With("skills/greet/a.skill-test.yml", OnePrompt);
        repo.Variables["ANTHROPIC_API_KEY"] = "another-key";
        repo.Variables["OPENAI_API_KEY"] = "another-key";
        repo.Variables[variable] = ScriptedServer.Key;

        repo.Test("--kind", "triggers", "--provider", provider, "--model", "m");

        Assert.Contains(repo.Server.Requests[0].Headers.Values, value => value.Contains(ScriptedServer.Key));
    }

    [Fact]
    public void That_key_never_goes_to_a_compatible_server_that_the_repository_chose()
    {
        using var repo = new Repo(_ => "No.").WithSkill("greet").With("skills/greet/a.skill-test.yml", OnePrompt);
        repo.With(".skilleval.yml", $"adapter: openai-compat\nmodel: m\nbase_url: {repo.Server.Url}");
        repo.Variables["SER_OPENAI_API_KEY"] = "not-for-them";

        repo.Run("test", "--kind", "triggers");

        Assert.DoesNotContain(repo.Server.Requests[0].Headers.Values, value => value.Contains("not-for-them"));
    }

    [Fact]
    public void The_config_finds_further_suites_and_gives_them_variables()
    {
        using var repo = new Repo(_ => "Done.").WithSkill("greet")
            .With(".skilleval.yml", "discovery_patterns: ['qa/**/*.yml']\nenv: { A: config, B: config }")
            .With("qa/compose.yml", "services: {}")
            .With("qa/smoke/greet.yml", """
                skill: ../../skills/greet
                env: { B: suite }
                tests:
                  - name: a
                    prompt: Greet.
                    assertions: [{ type: custom_command, command: echo $A $B, stdout_contains: config suite }]
                """);

        Assert.Equal("passed", repo.Tasks("--no-control").Exits(0).Live.All("trials").Single().Text("outcome"));
    }

    [Theory]
    [InlineData("evals/evals.json", """[{ "prompt": "Greet.", "should_trigger": true, "expected_output": "a" }]""")]
    [InlineData("a.skill-test.yml", OnePrompt)]
    public void An_agent_cli_finds_the_config_that_the_skill_has_for_it(string path, string suite)
    {
        Checkout.Require(File.Exists("/usr/bin/bwrap"), "bubblewrap is not installed");
        using var programs = new TempFolder().With("claude", """
            #!/bin/sh
            said="$(cat .claude/settings.json) $(ls -A | xargs)"
            echo '{"type":"assistant","message":{"id":"m","content":[{"type":"text","text":"'"$said"'"}]}}'
            echo '{"type":"result","subtype":"success"}'
            """.ReplaceLineEndings("\n"));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(programs.At("claude"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        using var repo = new Repo().WithSkill("greet").With($"skills/greet/{path}", suite)
            .With("skills/greet/evals/config/claude-code/settings.json", "for-claude")
            .With("skills/greet/evals/config/codex/config.toml", "for-codex");
        repo.Variables["PATH"] = $"{programs.Root}:{Repo.SystemPath}";

        var ran = repo.Test("--kind", "triggers", "--runner", "claude-code", "--sandbox", "bubblewrap");

        Assert.Equal("for-claude .claude", ran.Live.All("triggers").Single().All("calls")[0].Text("reply"));
    }
}
