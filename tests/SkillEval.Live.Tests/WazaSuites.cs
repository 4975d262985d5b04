using SkillEval.Core.Suites;

namespace SkillEval.Live.Tests;

public class WazaSuites
{
    private static Answer Works(Asked asked) => asked.ToolResults.Count switch
    {
        _ when asked.Tools is [] => Answer.Json(new
        {
            verdicts = new[] { new { criterion = 1, passed = asked.User.Contains("Is polite"), evidence = "Hello" } },
        }),
        0 => Answer.Call("Skill", new { skill = "greet" }),
        1 => Answer.Call("bash", new { command = "echo new > card.txt" }),
        _ => asked.User.Contains("Again.") ? "Hello again." : "Hello, Ada.",
    };

    [Theory]
    [InlineData("expected: { outcomes: [{ type: tool_called, tool_name: bash }] }", true)]
    [InlineData("expected: { outcomes: [{ type: tool_called, tool_name: view }] }", false)]
    [InlineData("graders: [{ type: tool_called, name: a, config: { tool: bash } }]", true)]
    [InlineData("expected: { skill_activated: true }", true)]
    [InlineData("expected: { skill_activated: false }", false)]
    [InlineData("expected: { output_excludes: [goodbye] }", true)]
    [InlineData("expected: { output_excludes: [ADA] }", false)]
    [InlineData("expected: { output_contains: ['(?i)bye|hello'] }", true)]
    [InlineData("graders: [{ type: llm, config: { model: m, rubric: Is polite } }]", true)]
    [InlineData("graders: [{ type: llm, rubric: fixtures/rubric.md }]", true)]
    [InlineData("graders: [{ type: llm, config: { rubric: Is in verse } }]", false)]
    [InlineData("graders: [{ type: diff, config: { expected_files: [{ path: card.txt, snapshot: new.txt }] } }]", true)]
    [InlineData(
        "graders: [{ type: diff, config: { expected_files: "
            + "[{ path: card.txt, snapshot: evals/greet/fixtures/card.txt }] } }]",
        false)]
    [InlineData("graders: [{ type: diff, expected_files: [{ path: card.txt, contains: [+new, -old] }] }]", true)]
    [InlineData("graders: [{ type: diff, expected_files: [{ path: card.txt, contains: [-new] }] }]", false)]
    [InlineData("graders: [{ type: skill_invocation, config: { required_skills: [greet], mode: exact_match } }]", true)]
    [InlineData("graders: [{ type: skill_invocation, required_skills: [greet, greet], mode: in_order }]", false)]
    [InlineData("graders: [{ type: tool_constraint, reject_tools: [{ tool: bash, command_pattern: echo }] }]", false)]
    [InlineData("expected: { tool_calls: { required: [{ pattern: echo }], forbidden: [{ pattern: sudo }] } }", true)]
    [InlineData("  follow_up_prompts: [Again.]\nexpected: { output_contains: [again] }", true)]
    public void A_grader_decides_its_task(string checks, bool passes)
    {
        using var repo = new Repo(Works).WithSkill("greet")
            .With("evals/greet/eval.yaml", "skill: greet\ntasks: ['tasks/*.yaml']")
            .With("evals/greet/tasks/a.yaml", "id: a\ninputs:\n  prompt: Hi\n  files: [{ path: card.txt }]\n" + checks)
            .With("evals/greet/fixtures/card.txt", "old\n")
            .With("evals/greet/fixtures/new.txt", "new\n")
            .With("evals/greet/fixtures/rubric.md", "Is polite");

        var trial = repo.Tasks("--no-control").Exits(passes ? 0 : 1).Live.All("trials").Single();

        Assert.Equal(passes ? "passed" : "failed", trial.Text("outcome"));
    }

    [Fact]
    public void A_snapshot_outside_the_root_is_not_read()
    {
        using var outside = new TempFolder().With("secret.txt", "OUTSIDE");
        using var repo = new Repo().WithSkill("greet")
            .With("evals/greet/eval.yaml", "skill: greet\ntasks: [a.yaml]")
            .With("evals/greet/a.yaml", "id: a\ninputs: { prompt: Hi }\ngraders: [{ type: diff, expected_files: "
                + $"[{{ path: a, snapshot: '{outside.At("secret.txt")}' }}] }}]");

        Assert.Contains("leads outside the root", repo.Run("check", "--format", "json").Output);
    }

    [Theory]
    [InlineData("'Ada' in output and 'Bo' in output", true)]
    [InlineData("'Ada' in output and 'Cy' in output", false)]
    [InlineData("'Cy' in output and 'Bo' in output or 'Ada' in output", true)]
    [InlineData("'Cy' in output and ('Bo' in output or 'Ada' in output)", false)]
    [InlineData("'ada' in output.lower() and 'bo' in output", false)]
    [InlineData("\"Ada and\" in output", true)]
    [InlineData("'Cy' not in output and not 'Di' in output", true)]
    [InlineData("not ('Cy' in output or 'Bo' in output)", false)]
    [InlineData("len(output) >= 10 and len(output) <= 10", true)]
    [InlineData("len(output) > 10 or len(output) < 10", false)]
    [InlineData("re.search(r'b\\w$', output, re.IGNORECASE) is not None", true)]
    [InlineData("re.search(r'^Bo', output)", false)]
    [InlineData("len(errors) == 0", null)]
    [InlineData("'a' in output.upper()", null)]
    [InlineData("('a' in output", null)]
    [InlineData("re.search(r'(', output)", null)]
    public void A_condition_means_what_it_does_in_Python(string code, bool? expected) =>
        Assert.Equal(expected, PythonCondition.Translate(code)?.IsMatch("Ada and\nBo"));
}
