using System.Diagnostics;
using SkillEval.Core.Grading;
using SkillEval.Live.Agents;
using SkillEval.Live.Processes;

namespace SkillEval.Live.Tests;

public class AgentClis
{
    private const string InsideMark = "SKILLEVAL_TESTS_LOOPBACK_ONLY";

    public static TheoryData<string> Names => ["claude", "codex", "gemini", "copilot"];

    private static Transcript Read(string cli, string trace)
    {
        var reader = AgentCli.All.Single(each => each.Program == cli).NewReader();
        File.ReadLines(Checkout.Shared($"traces/{cli}.{trace}.jsonl")).ToList().ForEach(reader.Add);
        reader.AddUsage(cli == "copilot"
            ? File.ReadAllText(Checkout.Shared("traces/copilot.skill-shell-write.usage.json"))
            : "");
        return reader.ToTranscript();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_whole_run_reads_alike_from_every_CLI(string cli)
    {
        var work = Read(cli, "skill-shell-write");

        Assert.Equal(
            [(StepKind.Skill, "greeter"), (StepKind.Command, "echo hello-from-shell"),
                (StepKind.Write, "/workspace/greeting.txt"), (StepKind.Message, "")],
            work.Steps.Where(step => step.Ok).Select(step => (step.Kind, step.Input)));
        Assert.Equal(
            ("Done. GREETING-7 written to greeting.txt.", 4, 400, 80, null),
            (work.Response, work.Turns, work.InputTokens, work.OutputTokens, work.Error));
        Assert.StartsWith("hello-from-shell", work.Steps[1].Output);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Failures_are_seen_although_a_CLI_reports_success(string cli)
    {
        var command = Read(cli, "shell-fails").Steps.Single(step => step.Kind == StepKind.Command);

        Assert.Contains("scripted failure", Read(cli, "api-error").Error);
        Assert.True(Read(cli, "skill-missing").Steps[0] is { Kind: StepKind.Skill, Ok: false });
        Assert.Equal(cli == "gemini" ? (null, true) : (3, false), (command.ExitCode, command.Ok));
        Assert.Equal([StepKind.Message], Read(cli, "explicit-prompt").Steps.Select(step => step.Kind));
    }

    [Theory]
    [InlineData("codex", "sandbox-unavailable", "sandbox could not start")]
    [InlineData("gemini", "auto-edit-blocks-skill", "not registered its tool activate_skill")]
    public void A_CLI_that_could_not_act_is_an_error(string cli, string trace, string reason) =>
        Assert.Contains(reason, Read(cli, trace).Error);

    [Theory]
    [InlineData("claude", "/greeter now", true)]
    [InlineData("claude", "/greeter-two now", false)]
    [InlineData("codex", "Use $greeter.", true)]
    [InlineData("gemini", "/greeter now", false)]
    public void Naming_a_skill_loads_it_in_some_CLIs(string cli, string prompt, bool loads) =>
        Assert.Equal(loads, AgentCli.All.Single(each => each.Program == cli).LoadedByName(prompt, ["greeter"]).Any());

    [Fact]
    public void The_real_Claude_Code_passes_a_case_and_a_trigger_prompt() =>
        RunReal("claude-code", asked => asked.ToolResults.Count switch
    {
        _ when !asked.Tools.Contains("Skill") => "Hello.",
        0 => Answer.Call("Skill", new { skill = "greet" }),
        1 when asked.Body.ToJsonString().Contains("HELLO-7") =>
            Answer.Call("Bash", new { command = "echo HELLO-7 > greeting.txt" }),
        _ => "Done.",
    });

    [Fact]
    public void The_real_Codex_passes_a_case_and_a_trigger_prompt() =>
        RunReal("codex", asked => asked.ToolResults switch
    {
        [] => Answer.Call("exec_command", new { cmd = "cat .agents/skills/greet/SKILL.md" }),
        [var skill] when skill.Contains("HELLO-7") =>
            Answer.Call("exec_command", new { cmd = "echo HELLO-7 > greeting.txt" }),
        _ => "Done.",
    });

    [Fact]
    public void The_real_Claude_Code_holds_a_conversation() => Converse("claude-code");

    [Fact]
    public void The_real_Codex_holds_a_conversation() => Converse("codex");

    /// <summary>
    /// Runs a test again in a network namespace that has only loopback, so that a CLI can reach nothing else.
    /// </summary>
    /// <returns>The PATH for the CLIs when this is that second run. Null in the first, which is then done.</returns>
    private static string? Isolate(string test)
    {
        var tools = Checkout.At("artifacts/agents/node_modules/.bin");
        Checkout.Require(Directory.Exists(tools) && File.Exists("/usr/bin/bwrap"), "run .ci/install-agents first");
        if (Environment.GetEnvironmentVariable(InsideMark) is { } node)
        {
            return $"{tools}:{Repo.SystemPath}:{node}";
        }

        var machine = new Machine(Environment.GetEnvironmentVariable);
        using var inner = Process.Start(new ProcessStartInfo(
            "/usr/bin/bwrap",
            [
                "--dev-bind", "/", "/", "--unshare-net", "--setenv", InsideMark,
                Path.GetDirectoryName(machine.Find("node")),
                "dotnet", typeof(AgentClis).Assembly.Location, "-method", $"*.{test}",
            ])
        { RedirectStandardOutput = true });
        var said = inner.StandardOutput.ReadToEnd();
        Assert.True(said.Contains("Total: 1, Errors: 0, Failed: 0, Skipped: 0"), said);
        return null;
    }

    private static void Converse(string runner, [System.Runtime.CompilerServices.CallerMemberName] string test = null)
    {
        if (Isolate(test) is not { } path)
        {
            return;
        }

        using var repo = new Repo(asked =>
                asked.Body.ToJsonString().Contains("Which team") ? "Hello, blue." : "Which team")
            .WithSkill("greet")
            .With("skills/greet/a.skill-test.yml", """
                tests:
                  - name: asks
                    turns: [Greet the team., The blue one.]
                    assertions: [{ type: response_contains, contains: blue }]
                """);
        repo.Variables["PATH"] = path;

        var ran = repo.Tasks("--runner", runner, "--no-control", "--model", "scripted", "--timeout", "120").Exits(0);

        var work = ran.Live.All("trials").Single().At("transcript");
        Assert.Equal(["message", "prompt", "message"], work.All("steps").Select(step => step.Text("kind")));
        Assert.Equal(200, work.Number("input_tokens"));
    }

    private static void RunReal(
        string runner, Func<Asked, Answer> script,
        [System.Runtime.CompilerServices.CallerMemberName] string test = null)
    {
        if (Isolate(test) is not { } path)
        {
            return;
        }

        using var repo = new Repo(script).WithSkill("greet").With("skills/greet/a.skill-test.yml", """
            triggers: [{ prompt: Greet the team. }]
            tests:
              - name: greets
                prompt: --help; greet the $(team)
                assertions:
                  - { type: skill_activated }
                  - { type: command_ran, command: echo HELLO-7 }
                  - { type: file_contains, path: greeting.txt, contains: HELLO-7 }
            """);
        repo.Variables["PATH"] = path;
        repo.Variables["TEAM"] = "team-of-the-night";
        repo.Variables["CLAUDE_CODE_OAUTH_TOKEN"] = ScriptedServer.Key;
        repo.Variables.Remove("ANTHROPIC_API_KEY");

        var ran = repo.Tasks(
            "--runner", runner, "--kind", "triggers", "--no-control", "--model", "scripted", "--timeout", "120",
            "--headers", "x-team=TEAM", "--effort", "low").Exits(0);

        var trial = ran.Live.All("trials").Single();
        Assert.Equal(
            ("passed", 300, 1),
            (trial.Text("outcome"), trial.Number("transcript.input_tokens"), ran.Scores("greet").Number(
                "trigger_recall")));
        Assert.Contains(repo.Server.Requests, request => request.User.Contains("--help; greet the $(team)"));
        var last = repo.Server.Requests[^1];
        Assert.Equal(
            ($"Bearer {ScriptedServer.Key}", "team-of-the-night", "low"),
            (last.Headers["Authorization"], last.Headers["x-team"],
                (string)(last.Body["output_config"] ?? last.Body["reasoning"])["effort"]));
        Assert.DoesNotContain(ScriptedServer.Key, ran.Output);
    }
}
