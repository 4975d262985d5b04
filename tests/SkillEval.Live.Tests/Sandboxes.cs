namespace SkillEval.Live.Tests;

/// <summary>The PATH of these tests holds only programs that they wrote, so no real engine or CLI is reached.</summary>
public class Sandboxes
{
    private static void Install(Repo repo, string program, string script)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The stand-in programs are shell scripts.");
            return;
        }

        repo.With($"../tools/{program}", $"#!/bin/sh\n{script}\n").Variables["PATH"] = repo.Folder.At("../tools");
        File.SetUnixFileMode(repo.Folder.At($"../tools/{program}"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    [Fact]
    public void With_no_sandbox_at_hand_the_run_stops_before_any_call_and_says_how_to_get_one()
    {
        using var repo = Trials.Playing("sandbox: tmpdir");

        Assert.Contains("apt install bubblewrap", repo.Test("--kind", "tasks").Exits(2).Error);
        Assert.Contains(
            "no isolation",
            repo.With("skilleval.yaml", "tasks: { sandbox: tmpdir }").Test("--kind", "tasks").Exits(2).Error);
        Assert.Empty(repo.Server.Requests);
    }

    [Fact]
    public void A_suite_alone_cannot_hand_the_key_to_an_agent_CLI()
    {
        using var repo = Trials.Playing("runner: codex");

        Assert.Matches(
            "start codex with the network and the key in OPENAI_API_KEY.*--trust-config",
            repo.Test("--kind", "tasks").Exits(2).Error);
    }

    [Fact]
    public void The_docker_command_line_has_the_limits_and_no_secret()
    {
        using var repo = Trials.Playing(
            "docker_image: node:20-slim\nenv: { API_TOKEN: secret-value-1 }\nsandbox_config: { memory_limit: 1g, "
                + "cpu_limit: 1.5, process_limit: 128 }",
            Answer.Call("bash", new { command = "exit 9" }));
        Install(repo, "docker", $"echo \"$*\" >> '{repo.Folder.At("../calls")}'; test \"$1\" != run");

        repo.Test("--kind", "tasks", "--repeats", "1", "--no-control").Exits(0);

        var calls = repo.Folder.Read("../calls").Split('\n');
        Assert.Equal(["version", "image", "run", "rm", ""], calls.Select(call => call.Split(' ')[0]));
        Assert.All(
            (string[])
            [
                "--network none", "--cap-drop ALL", "--read-only", "--memory 1073741824", "--pids-limit 128",
                "--ulimit fsize=1073741824", "--env SKILLEVAL_ENV_DOTNET_EnableWriteXorExecute",
                "--cpus 1.5", "/workspace:/workspace", "--env SKILLEVAL_ENV_API_TOKEN ", "-- node:20-slim",
                "sh sh -c exit 9", calls[3].Split(' ')[^1],
            ],
            part => Assert.Contains(part, calls[2]));
        Assert.DoesNotContain("secret-value-1", calls[2]);
    }

    [Theory]
    [InlineData(0, "version image pull run")]
    [InlineData(1, "version image pull")]
    public void A_missing_image_is_pulled_once_before_any_trial_starts(int pullExit, string expected)
    {
        using var repo = Trials.Playing("docker_image: own-image", Answer.Call("bash", new { command = "true" }));
        var log = repo.Folder.At("../calls");
        Install(repo, "docker", $"echo $1 >> '{log}'; case $1 in image) exit 1;; pull) exit {pullExit};; esac");

        var ran = repo.Test("--kind", "tasks", "--repeats", "2", "--no-control").Exits(2 * pullExit);

        Assert.Equal(expected.Split(' '), File.ReadLines(log).Distinct());
        Assert.Single(File.ReadLines(log), "pull");
        Assert.Contains("Pulling the image own-image", ran.Error);
        Assert.Equal(pullExit == 1, repo.Server.Requests.Count == 0);
    }

    [Theory]
    [InlineData("case \"$*\" in *--size*) echo 'bwrap: Unknown option --size' >&2; exit 1;; esac", 0, "")]
    [InlineData("echo 'bwrap: setting up uid map: Permission denied' >&2; exit 1", 2, "restrict_unprivileged_userns=0")]
    public void An_old_bubblewrap_works_and_a_restricted_one_says_what_to_set(string script, int exit, string advice)
    {
        using var repo = Trials.Playing("", Answer.Call("bash", new { command = "true" }));
        Install(repo, "bwrap", script);
        Install(repo, "prlimit", "");

        var ran = repo.Tasks("--no-control").Exits(exit);

        Assert.Contains(advice, ran.Error);
        Assert.DoesNotContain("Unknown option", ran.Output);
    }

    [Fact]
    public void The_dotnet_8_SDK_starts_in_bubblewrap()
    {
        var sdk = Path.GetDirectoryName(Checkout.Program("dotnet8/lib/dotnet/dotnet"));
        using var repo = Trials.Playing("", Answer.Call("bash", new { command = "dotnet --version" }));
        repo.Variables["PATH"] = $"{sdk}:{Repo.SystemPath}";

        repo.Tasks("--no-control").Exits(0);

        Assert.Matches(@"^8\.0\.\d+\s+\[exit code 0\]", repo.Server.Requests[^1].ToolResults.Single());
    }

    [Theory]
    [InlineData("WebFetch", "I could not.", "error")]
    [InlineData("WebFetch", "Done.", "passed")]
    [InlineData("Skill", "Done.", "error")]
    public void A_tool_that_Claude_Code_denies_is_not_held_against_the_skill(string tool, string text, string outcome)
    {
        using var repo = Trials.Playing("");
        Install(repo, "claude", $$"""
            echo '{ "type": "assistant", "message": { "id": "1", "content": [{"type": "text", "text": "{{text}}"}]} }'
            echo '{ "type": "result", "permission_denials": [{ "tool_name": "{{tool}}", "tool_use_id": "t1" }] }'
            """);
        Install(repo, "sh", "");

        var ran = repo.Test(
            "--kind", "tasks", "--runner", "claude-code", "--sandbox", "tmpdir", "--repeats", "1", "--no-control");

        Assert.Equal(outcome, ran.Live.All("trials").Single().Text("outcome"));
        Assert.Contains($"denied the use of {tool}", ran.Output);
    }

    [Fact]
    public void Doctor_says_what_is_usable_with_no_call_and_no_key_shown()
    {
        using var repo = new Repo();
        Install(repo, "codex", "echo codex-cli 1.2.3");
        Install(repo, "docker", "echo no daemon >&2; exit 1");
        repo.Variables.Remove("ANTHROPIC_API_KEY");

        var ran = repo.Run("doctor", "--base-url", repo.Server.Url, "--format", "json").Exits(0);

        Assert.Equal(
            ["openai", "codex"],
            ran.Json.EnumerateArray().Where(each => each.At("usable").GetBoolean()).Select(each => each.Text("name")));
        Assert.All((string[])["ANTHROPIC_API_KEY is not set", "codex-cli 1.2.3", "no daemon", "npm install -g"], text =>
            Assert.Contains(text, ran.Output));
        Assert.DoesNotContain(ScriptedServer.Key, ran.Output);
        Assert.Empty(repo.Server.Requests);
    }
}
