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

        repo.Test("--kind", "tasks", "--repeats", "1", "--no-baseline").Exits(0);

        var calls = repo.Folder.Read("../calls").Split('\n');
        Assert.Equal(["version", "run", "rm", ""], calls.Select(call => call.Split(' ')[0]));
        Assert.All(
            (string[])
            [
                "--network none", "--cap-drop ALL", "--read-only", "--memory 1073741824", "--pids-limit 128",
                "--ulimit fsize=1073741824",
                "--cpus 1.5", "/workspace:/workspace", "--env SKILLEVAL_ENV_API_TOKEN ", "-- node:20-slim",
                "sh sh -c exit 9", calls[2].Split(' ')[^1],
            ],
            part => Assert.Contains(part, calls[1]));
        Assert.DoesNotContain("secret-value-1", calls[1]);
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
