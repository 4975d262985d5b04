using SkillEval.Core.Suites;

namespace SkillEval.Live.Tests;

public class Assertions
{
    /// <summary>For each type, fields that hold after the agent below, and fields that do not.</summary>
    private static readonly (string Type, string Holds, string Fails)[] Table =
    [
        ("file_exists", "path: 'out/*.json'", "path: missing.txt"),
        ("file_not_exists", "path: '**/SKILL.md'", "path: out/a.json"),
        ("file_contains", "path: out/a.json, contains: SIGNAL-1", "path: out/a.json, contains: signal-1"),
        ("file_not_contains", "path: out/a.json, contains: other", "path: missing.txt, contains: other"),
        ("file_matches_regex", "path: seed.txt, pattern: '^new$'", "path: seed.txt, regex: '^old$'"),
        ("file_count", "path: out, expected: 1", "glob: '**/*.txt', min: 3"),
        ("file_diff", "path: seed.txt, expected: new", "path: seed.txt, changed: false"),
        ("dir_structure", "expected: [out/, out/a.json]", "path: out, expected: [b.json]"),
        ("exit_code", "expected: 3", "expected: 0"),
        ("stdout_contains", "contains: from-env", "contains: oops"),
        ("stdout_matches_regex", "pattern: 'from-\\w+'", "pattern: '^env'"),
        ("stderr_contains", "contains: oops", "contains: from-env"),
        ("stderr_empty", null, ""),
        ("command_ran", "command: echo", "pattern: '^rm '"),
        ("command_not_ran", "command: sudo", "command: echo"),
        ("duration_under", "seconds: 10m", "max_ms: 0"),
        ("custom_command", "command: 'test -e setup-ran && cat seed.txt', stdout_contains: new", "command: 'exit 2', "
            + "expected_exit_code: 1"),
        ("no_exec_errors", null, ""),
        ("json_schema", "path: out/a.json, schema: { type: object, required: [items] }", "path: out/a.json, schema: { "
            + "properties: { items: { type: string } } }"),
        ("json_path_equals", "path: out/a.json, json_path: '$.items[1]', expected: 2", "path: out/a.json, json_path: "
            + "'items[1]', expected: '2'"),
        ("response_contains", "contains: DONE, ignore_case: true", "contains: DONE"),
        ("response_not_contains", "contains: sorry", "contains: done"),
        ("response_matches_regex", "pattern: 'done\\.$'", "pattern: '^done'"),
        ("token_usage_under", "max_total: 841", "max_total: 840"),
        ("semantic", "criteria: It finishes", "criteria: It sings"),
        ("skill_activated", "", "skill: other"),
        ("skill_not_activated", "skill: other", "skill: greet"),
        ("reference_read", "reference: greet/style.md", "reference: unread.md"),
        ("reference_not_read", "reference: unread.md", "reference: references/style.md"),
        ("signal_present", "signal: SIGNAL-1", "signal: STYLE-9"),
        ("signal_absent", "signal: STYLE-9", "signal: SIGNAL-1"),
        ("tool_used", "tool: [create, Bash]", "tool: web_search"),
        ("tool_not_used", "tool: web_search", "tool: shell"),
        ("event_order", "sequence: [skill, a.json, echo, exit 3]", "sequence: [echo, skill]"),
        ("no_loops", "max: 2", "max: 1"),
        ("max_turns", "max: 7", "max: 6"),
        ("max_commands", "max: 2", "max: 1"),
    ];

    private static readonly Answer[] Agent =
    [
        Answer.Call("Skill", new { skill = "greet" }),
        Answer.Call("read_file", new { path = "/workspace/.agents/skills/greet/references/style.md" }),
        Answer.Call("write_file", new { path = "out/a.json", content = """{"items": [1, 2], "mark": "SIGNAL-1"}""" }),
        Answer.Call("edit_file", new { path = "seed.txt", old_text = "old", new_text = "new" }),
        Answer.Call("bash", new { command = "echo $WORD; echo oops >&2; exit 3" }),
        Answer.Call("bash", new { command = "echo $WORD; echo oops >&2; exit 3" }),
        "I used the greet skill, and it is done.",
    ];

    [Theory]
    [InlineData("anthropic")]
    [InlineData("openai")]
    public void Every_type_can_hold_and_can_fail_and_a_warning_fails_nothing(string provider)
    {
        var holding = Table.Where(row => row.Holds is not null).Select(row => $"{{ type: {row.Type}, {row.Holds} }}")
            .ToList();
        var failing = Table.Select(row => $"{{ type: {row.Type}, severity: warning, {row.Fails} }}");
        using var repo = new Repo(asked => asked.Tools.Count > 0 ? Agent[asked.ToolResults.Count] : Answer.Json(new
        {
            verdicts = new[] { new { criterion = 1, passed = true, evidence = "it is done", reason = "So." },
                new { criterion = 2, passed = false, evidence = "", reason = "No." } },
        }));
        repo.WithSkill("greet").With("skills/greet/references/style.md", "STYLE-9")
            .With("skills/greet/a.skill-test.yml", $$"""
            env: { WORD: from-env }
            setup_files: [{ dest: seed.txt, content: "old\n" }]
            setup_commands: [touch setup-ran]
            tests:
              - name: all
                prompt: Work in {{"{{WORKSPACE}}"}}.
                assertions: [{{string.Join(", ", holding.Concat(failing))}}]
            """);

        var ran = repo.Tasks("--no-control", "--provider", provider).Exits(0);

        Assert.Equal(SkillTestAssertions.Fields.Keys, Table.Select(row => row.Type));
        Assert.All(ran.Live.All("trials").Single().All("checks"), check =>
            Assert.True(check.At("passed").GetBoolean() != check.At("is_warning").GetBoolean(), $"{check}"));
        Assert.Equal(["SKE3011"], ran.Rules);
        Assert.Equal("Work in /workspace.", repo.Server.Requests[0].User);
        Assert.DoesNotMatch("(?i)skill|greet|HELLO-7|STYLE-9", repo.Server.Requests[^1].User);
    }

    [Theory]
    [InlineData("Looks good to me.")]
    [InlineData("""{"verdicts": [{"criterion": 1, "passed": true, "evidence": "words that are not there"}]}""")]
    public void A_judge_that_fails_is_an_error_and_not_a_loss(string verdict)
    {
        using var repo = new Repo(asked => asked.Tools.Count > 0 ? "Done." : verdict).WithSkill("greet")
            .With(
                "skills/greet/evals/evals.json",
                """{ "evals": [{ "id": 1, "prompt": "Greet.", "expectations": ["Greets"] }] }""");

        var comparison = repo.Tasks().Exits(3).Json.All("comparisons").Single();

        Assert.Equal(
            ("error", 0, 1),
            (comparison.Text("verdict"), comparison.Number("losses"), comparison.Number("treatment.errors")));
    }

    [Fact]
    public void A_case_that_needs_what_cannot_be_run_is_skipped_and_never_passed()
    {
        using var repo = new Repo(_ => "Done.").WithSkill("greet").With("skills/greet/tests/eval.yaml", """
            stimuli:
              - { name: odd, prompt: Greet., graders: [{ type: exit-success }, { type: program }] }
              - { name: plain, prompt: Greet., graders: [{ type: exit-success }] }
            """);

        var ran = repo.Tasks().Exits(0);

        Assert.Contains("\"program\" is not supported", ran.Live.All("skipped").Single().Text("reason"));
        Assert.All(ran.Live.All("trials"), trial => Assert.Equal("greet::plain", trial.Text("id")));
    }

    [Fact]
    public void The_dry_runner_needs_no_key_and_no_sandbox_and_a_failed_case_fails_the_run()
    {
        const string Suite = """
            schema_version: '1.0'
            skill: ./SKILL.md
            adapter: dry-run
            tests:
              - name: smoke
                prompt: Explain.
                assertions:
                  - { type: exit_code, expected: 0 }
                  - { type: stderr_empty }
                  - { type: no_exec_errors }
                  - { type: response_contains, contains: '[DRY RUN]' }
                  - { type: token_usage_under, max_total: 1 }
            """;
        using var repo = new Repo().WithSkill("greet").With("skills/greet/a.skill-test.yml", Suite);
        repo.Variables.Clear();

        Assert.Equal("passed", repo.Test("--kind", "tasks").Exits(0).Live.All("trials").Single().Text("outcome"));
        Assert.Equal(
            ["SKE3010"], repo.With("skills/greet/a.skill-test.yml", Suite.Replace("DRY", "WET")).Test(
                "--kind", "tasks").Exits(1).Rules);
    }
}
