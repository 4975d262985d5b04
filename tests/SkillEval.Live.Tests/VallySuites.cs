using System.Text.Json;

namespace SkillEval.Live.Tests;

public class VallySuites
{
    private const string Path = "skills/greet/evals/a.eval.yaml";

    /// <summary>Loads the skill, runs a command and answers. To the second prompt it writes a file.</summary>
    private static Answer Works(Asked asked) => (asked.User.Contains("Save it."), asked.ToolResults.Count) switch
    {
        (false, 0) => Answer.Call("Skill", new { skill = "greet" }),
        (false, 1) => Answer.Call("bash", new { command = "echo hello" }),
        (false, _) => "Shall I save it?",
        (true, 2) => Answer.Call("write_file", new { path = "out/it's.txt", content = "hello" }),
        (true, _) => "Saved.",
    };

    private static Repo With(string suite) => new Repo(Works).WithSkill("greet").WithSkill("wave").With(Path, suite);

    private static JsonElement Trial(Repo repo) => repo.Tasks("--no-control").Exits(0).Live.All("trials").Single();

    [Theory]
    [InlineData("skill-invocation, config: { required: [greet], disallowed: [wave] }", true)]
    [InlineData("skill-invocation, config: { required: [greet, wave] }", false)]
    [InlineData("skill-invocation, config: { disallowed: [greet] }", false)]
    [InlineData("skill-invocation, turn: 0, config: { required: [greet] }", true)]
    [InlineData("skill-invocation, turn: 1, config: { required: [greet] }", false)]
    [InlineData("output-contains, config: { substring: saved }", true)]
    [InlineData("output-contains, config: { substring: saved, case_sensitive: true }", false)]
    [InlineData("output-contains, config: { substring: saved, negate: true }", false)]
    [InlineData("output-contains, config: { substring: shall }", false)]
    [InlineData("output-contains, turn: 0, config: { substring: shall }", true)]
    [InlineData("transcript-matches, config: { pattern: 'Shall I' }", true)]
    [InlineData("tool-calls, config: { required: ['^(edit|create)$', { name: powershell, command: ^echo }] }", true)]
    [InlineData("tool-calls, config: { required: [{ name: bash, min_count: 2 }] }", false)]
    [InlineData("tool-calls, config: { required: [{ name: bash, result: bye }] }", false)]
    [InlineData("tool-calls, config: { disallowed: [{ name: create, args: { path: txt$ } }] }", false)]
    [InlineData("tool-calls, turn: 0, config: { disallowed: [create] }", true)]
    [InlineData("tool-calls, config: { sequence: [bash, create] }", true)]
    [InlineData("tool-calls, config: { sequence: [create, bash] }", false)]
    [InlineData("tool-call-count, config: { max: 3 }", true)]
    [InlineData("tool-call-count, config: { max: 2 }", false)]
    [InlineData("file-not-matches, config: { path: gone.txt, pattern: a }", true)]
    [InlineData("run-command, config: { command: cat, args: [\"it's.txt\"], sub_path: out }", true)]
    [InlineData("run-command, config: { command: echo $A, env: { A: b }, stdout_contains: b }", true)]
    [InlineData("run-command, config: { command: echo a, stdout_matches: a, stdout_contains: b }", false)]
    public void A_grader_judges_a_conversation(string grader, bool passes)
    {
        using var repo = With($"stimuli: [{{ name: a, turns: [Greet., Save it.], graders: [{{ type: {grader} }}] }}]");

        Assert.Equal(passes ? "passed" : "failed", Trial(repo).Text("outcome"));
    }

    [Theory]
    [InlineData("anthropic")]
    [InlineData("openai")]
    [InlineData("openai-compatible")]
    public void Our_own_format_has_turns_and_each_follows_the_answer_to_the_last(string provider)
    {
        using var repo = new Repo(Works).WithSkill("greet").With(
            "skills/greet/a.skill-test.yml",
            "max_turns: 3\n"
            + "tests: [{ name: a, turns: [Greet., Save it.], assertions: [{ type: file_exists, path: out }] }]");

        var ran = repo.Tasks("--no-control", "--provider", provider, "--model", "m").Exits(0);

        Assert.Equal(
            ["skill", "command", "message", "prompt", "write", "message"],
            ran.Live.All("trials").Single().All("transcript.steps").Select(step => step.Text("kind")));
        Assert.Contains("Shall I save it?", repo.Server.Requests[^1].Messages.ToJsonString());
    }

    [Fact]
    public void A_named_environment_gives_its_files_commands_variables_and_skills()
    {
        using var repo = With("""
            environment: shop
            stimuli:
              - name: a
                prompt: Greet.
                environment: { commands: [cat list.txt > copy.txt] }
                graders: [{ type: run-command, config: { command: grep $ITEM copy.txt } }]
            """)
            .With("skills/greet/evals/fixtures/list.txt", "tea")
            .With(".vally.yaml", """
                environments:
                  shop: { files: [{ src: fixtures/list.txt }], env: { ITEM: tea }, skills: [../..] }
                """);

        Assert.Equal("passed", Trial(repo).Text("outcome"));
        Assert.Contains("Does the wave work", repo.Server.Requests[0].System);
    }

    [Fact]
    public void Only_the_cases_that_cannot_run_are_skipped()
    {
        using var repo = With("""
            environment: { mcpServers: { till: { type: stdio, command: till } } }
            stimuli:
              - { name: runs, prompt: Greet., graders: [{ type: tool-calls, config: { required: [bash] } }] }
              - { name: server, prompt: b, graders: [{ type: tool-calls, config: { disallowed: [till-pay] } }] }
              - { name: plugin, prompt: b, graders: [{ type: of-our-own }] }
              - { name: option, prompt: b, graders: [{ type: tool-calls, config: { parallel: [bash] } }] }
              - { name: skill, prompt: b, graders: [{ type: skill-invocation, config: { required: [gone] } }] }
              - { name: clone, prompt: b, environment: { git: { type: worktree, source: .. } } }
            """);

        var live = repo.Tasks("--no-control").Exits(0).Live;

        Assert.Equal("greet::runs", live.All("trials").Single().Text("id"));
        Assert.Equal(5, live.All("skipped").Count);
    }

    [Fact]
    public void A_case_about_which_skill_loads_is_a_trigger_prompt_too()
    {
        using var repo = With("""
            stimuli:
              - { name: a, prompt: Greet., graders: [{ type: skill-invocation, config: { required: [greet] } }] }
              - { name: b, prompt: Bow., graders: [{ type: skill-invocation, config: { disallowed: [wave] } }] }
            """);

        var triggers = repo.Test("--kind", "triggers", "--filter", "greet::*").Exits(0).Live.All("triggers");

        Assert.Equal(
            [("greet", true), ("wave", false)],
            triggers.Select(each => (each.Text("definition"), each.At("should_trigger").GetBoolean())));
    }

    [Fact]
    public void A_runner_that_cannot_resume_skips_a_conversation()
    {
        using var repo = With("stimuli: [{ name: a, turns: [b, c] }]");

        var plan = repo.Test("--kind", "tasks", "--runner", "gemini", "--dry-run").Json;

        Assert.Contains("several prompts", plan.All("tests").Single().Text("skipped"));
    }
}
