using System.Diagnostics;
using System.Text.Json;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Live.Tests;

public class Trials
{
    private const string OneCase =
        "tests: [{ name: one, prompt: Greet., assertions: [{ type: response_contains, contains: Done }] }]\n";

    internal static Repo Playing(string settings, params Answer[] turns) =>
        new Repo(asked => turns.ElementAtOrDefault(asked.ToolResults.Count) ?? "Done.")
        .WithSkill("greet").With("skills/greet/a.skill-test.yml", OneCase + settings);

    private static Answer Bash(string command) => Answer.Call("bash", new { command });

    private static List<JsonElement> Steps(Ran ran) => ran.Live.All("trials").Single().All("transcript.steps");

    [Fact]
    public void No_tool_writes_or_reads_outside_the_workspace_through_links_either()
    {
        using var outside = new TempFolder().With("secret.txt", "OUTSIDE");
        var (folder, secret) = (outside.Root, outside.At("secret.txt"));
        using var repo = Playing(
            "",
            Bash($"ln -s {folder} out; ln -s {secret} file; ln -s {folder}/new dangling; ln -s loop loop; mkfifo pipe"),
            Answer.Call("write_file", new { path = "out/new", content = "x" }),
            Answer.Call("write_file", new { path = "file", content = "x" }),
            Answer.Call("write_file", new { path = "dangling", content = "x" }),
            Answer.Call("write_file", new { path = $"{folder}/new", content = "x" }),
            Answer.Call("write_file", new { path = "../escaped", content = "x" }),
            Answer.Call("write_file", new { path = "missing/../out/new", content = "x" }),
            Answer.Call("edit_file", new { path = "file", old_text = "OUTSIDE", new_text = "x" }),
            Answer.Call("read_file", new { path = "file" }),
            Answer.Call("read_file", new { path = "loop" }),
            Answer.Call("read_file", new { path = "pipe" }),
            Bash($"echo x > out/new || cat {secret} || touch /usr/escaped || touch /escaped"));

        var steps = Steps(repo.Tasks("--no-control").Exits(0));

        Assert.All(steps[1..^1], step => Assert.False(step.At("ok").GetBoolean(), $"{step}"));
        Assert.Equal([secret], Directory.GetFileSystemEntries(folder));
        Assert.Equal("OUTSIDE", File.ReadAllText(secret));
        Assert.DoesNotContain("OUTSIDE", string.Concat(repo.Server.Requests[^1].ToolResults));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("sandbox_config: { network: true }", true)]
    public void Tools_have_the_network_only_when_the_suite_asks(string settings, bool connects)
    {
        using var repo = Playing(settings);
        repo.Server.Script = asked =>
            asked.ToolResults is [] ? Bash($"echo > /dev/tcp/127.0.0.1/{new Uri(repo.Server.Url).Port}") : "Done.";

        Assert.Equal(connects, Steps(repo.Tasks("--no-control"))[0].At("ok").GetBoolean());
    }

    [Fact]
    public void Files_memory_and_output_are_limited()
    {
        using var repo = Playing(
            "sandbox_config: { file_size_limit: 1m, memory_limit: 64m, process_limit: 50 }",
            Bash("head -c 2000000 /dev/zero > big"),
            Bash("dd if=/dev/zero of=/dev/null bs=200M count=1"),
            Bash("echo START; head -c 50000000 /dev/zero | tr '\\0' x; echo END"),
            Bash("ulimit -u"));

        var steps = Steps(repo.Tasks("--no-control").Exits(0));

        Assert.Equal([false, false, true], steps[..3].Select(step => step.At("ok").GetBoolean()));
        Assert.Matches(
            @"^START\nx+\n\[49936010 characters left out: past the limit of 64000\]\nx+END\n$",
            steps[2].Text("output"));
        Assert.Equal("50\n", steps[3].Text("output"));
    }

    [Theory]
    [InlineData("bubblewrap")]
    [InlineData("tmpdir")]
    public void A_timeout_ends_the_whole_process_tree_and_fails_the_trial(string sandbox)
    {
        Checkout.Require(File.Exists("/usr/bin/bwrap"), "bubblewrap is not installed");
        var mark = $"600.{Random.Shared.Next()}";
        using var repo = Playing("timeout_seconds: 3", Bash($"(sleep {mark} &); sleep {mark} & sleep {mark}"));
        repo.Variables["PATH"] = Repo.SystemPath;
        bool Survives() =>
            Directory.GetDirectories("/proc")
                .Any(process => Try(() => File.ReadAllText($"{process}/cmdline")).Contains(mark));

        var ran = repo.Test("--kind", "tasks", "--sandbox", sandbox, "--repeats", "1", "--no-control").Exits(1);

        Assert.Contains("stopped after 3 s", ran.Output);
        Assert.True(SpinWait.SpinUntil(() => !Survives(), TimeSpan.FromSeconds(10)));
    }

    [Fact]
    public void A_command_that_leaves_a_process_behind_still_returns()
    {
        using var repo = Playing("timeout_seconds: 60", Bash("sleep 600 & echo started"));

        Assert.Equal("started\n", Steps(repo.Tasks("--no-control").Exits(0))[0].Text("output"));
    }

    [Fact]
    public void Mocks_stand_in_for_tools_and_make_them_fail()
    {
        using var repo = Playing(
            "mocks:\n  - { tool: bash, when: ^deploy, error: Locked, times: 1 }\n  - { tool: bash, when: ^deploy, "
                + "result: Live }\n"
            + "  - { tool: weather, result: { rain: true } }",
            Bash("deploy"), Bash("deploy"), Bash("echo real"), Answer.Call("weather", new { city = "Oslo" }));

        var steps = Steps(repo.Tasks("--no-control").Exits(0));

        Assert.Equal(
            ["Locked\n[exit code 1]", "Live\n[exit code 0]", "real\n\n[exit code 0]", "{\"rain\":true}"],
            repo.Server.Requests[^1].ToolResults);
        Assert.Equal([true, true, false, true, false], steps.Select(step => step.At("mocked").GetBoolean()));
        Assert.Contains("weather", repo.Server.Requests[0].Tools);
    }

    [Fact]
    public void Secrets_are_redacted_everywhere_and_a_failed_workspace_is_kept()
    {
        const string Secret = "hunter2-hunter2-hunter2";
        using var repo = Playing("max_turns: 1", Bash("echo $DB_PASSWORD | tee leaked.txt"));
        repo.Variables["DB_PASSWORD"] = Secret;

        var ran = repo.Tasks("--no-control", "--pass-env", "DB_PASSWORD", "--save-artifacts", "--transcript", "all.md")
            .Exits(1);

        Assert.Equal(
            "[REDACTED]\n", repo.Folder.Read($"{ran.Live.All("trials")[0].Text("artifacts")}/workspace/leaked.txt"));
        Assert.DoesNotContain(Secret, ran.Output + string.Concat(repo.Files().Values));
    }

    [Fact]
    public void Arms_get_the_same_prompt_take_turns_and_are_resumed_for_free()
    {
        using var repo = Playing("distractors: [../other]").WithSkill("other");

        var ran = repo.Tasks("--repeats", "4", "--concurrency", "1").Exits(0);
        var resumed = repo.Tasks("--repeats", "4", "--resume").Exits(0);

        Assert.Equal(8, repo.Server.Requests.Count);
        Assert.All(repo.Server.Requests, request =>
            Assert.Equal(("Greet.", true), (request.User, request.System.Contains("the other work"))));
        Assert.Equal(2, repo.Server.Requests.Take(4).Count(request => request.System.Contains("the greet work")));
        var saved = JsonReport.Read(new SourceText("a.json", ran.Output));
        Assert.True(
            JsonElement.DeepEquals(ran.Json, JsonSerializer.SerializeToElement(saved, ReportJson.Default.RunResult)));
        Assert.Equal(ran.Json.At("comparisons").GetRawText(), resumed.Json.At("comparisons").GetRawText());
    }

    [Fact]
    public void Cases_use_the_budget_up_and_never_pass_it()
    {
        using var repo = Playing("", Bash("true"));

        var ran = repo.Tasks("--repeats", "20", "--probe-budget", "30").Exits(0);

        Assert.InRange(repo.Server.Requests.Count, 23, 30);
        Assert.Equal(repo.Server.Requests.Count / 2, ran.Live.All("trials").Count);
    }

    [Fact]
    public void Revisions_and_treatments_are_arms()
    {
        using var repo = Playing("", Answer.Call("Skill", new { skill = "greet" }), Bash("ls .agents/skills/greet"));
        var commit = "git init -q && git add -A && git -c user.name=t -c user.email=t@example.com commit -qm One";
        Checkout.Require(File.Exists("/usr/bin/git"), "git is not in /usr/bin");
        Process.Start(new ProcessStartInfo("sh", ["-c", commit]) { WorkingDirectory = repo.Folder.Root }).WaitForExit();
        repo.WithSkill("greet", "Write HELLO-8.");
        Dictionary<string, string> Seen(Ran ran) =>
            ran.Live.All("trials")
                .ToDictionary(trial => trial.Text("arm"), trial => trial.At("transcript").GetRawText());

        var revisions = Seen(repo.Tasks("--compare-ref", "HEAD").Exits(0));
        repo.With(
            "skills/greet/a.skill-test.yml",
            OneCase + "treatments: { control: {}, plain: { skills: [.] }, nudged: { skills: [.], instructions: NUDGE } "
                + "}");
        var treatments = repo.Tasks().Exits(0);

        Assert.Contains("HELLO-7", revisions["HEAD"]);
        Assert.Contains("HELLO-8", revisions["working-tree"]);
        Assert.DoesNotContain("skill-test", revisions["HEAD"] + revisions["working-tree"]);
        Assert.Equal(
            ["nudged", "plain"],
            treatments.Json.All("comparisons").Select(comparison => comparison.Text("treatment.name")));
        Assert.Equal(3, repo.Server.Requests.Count(request => request.System.Contains("NUDGE")));
    }

    [Fact]
    public void A_failed_setup_is_an_error_and_a_fixture_outside_the_root_is_not_copied()
    {
        using var repo = Playing("setup_commands: ['echo broken >&2; exit 4']").With("../private.txt", "x");

        Assert.Contains("exited with 4: broken", repo.Tasks().Exits(3).Error);
        Assert.Contains(
            "outside the root",
            repo.With("skills/greet/a.skill-test.yml", OneCase + "setup_files: [{ src: ../../../private.txt }]").Tasks()
                .Exits(3).Error);
        Assert.Empty(repo.Server.Requests);
    }

    private static string Try(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
