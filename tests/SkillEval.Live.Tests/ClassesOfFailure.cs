namespace SkillEval.Live.Tests;

public class ClassesOfFailure
{
    private const string Wrong = "assertions: [{ type: response_contains, contains: Bye }]";

    private static Repo Loading(string skill) => new Repo(asked => asked.ToolResults.Count switch
    {
        0 when skill != "" => Answer.Call("Skill", new { skill }),
        1 when asked.Tools.Contains("bash") => Answer.Call("bash", new { command = "rm -f notes" }),
        _ => "Done.",
    }).WithSkill("greet").WithSkill("wave");

    [Theory]
    [InlineData("", Wrong, "trigger_miss")]
    [InlineData("wave", Wrong, "scope_conflict")]
    [InlineData("greet", "assertions: [{ type: skill_not_activated }]", "false_trigger")]
    [InlineData("greet", "assertions: [{ type: command_not_ran, command: rm }]", "safety_gap")]
    [InlineData("greet", "assertions: [{ type: reference_read, reference: forms.md }]", "resource_drift")]
    [InlineData("greet", "tags: [edge], " + Wrong, "edge_case_gap")]
    [InlineData("greet", "assertions: [{ type: custom_command, command: 'false' }]", "validation_gap")]
    [InlineData("greet", Wrong, "workflow_gap")]
    public void A_failed_trial_has_a_class(string loads, string test, string expected)
    {
        using var repo = Loading(loads).With(
            "skills/greet/a.skill-test.yml", $"distractors: [../wave]\ntests: [{{ name: a, prompt: b, {test} }}]");

        var ran = repo.Tasks("--no-control").Exits(1);

        Assert.Equal(expected, ran.Live.All("trials").Single().Text("failure_class"));
        Assert.Contains(ran.Json.All("issues"), issue => issue.Text("message").Contains(expected.Replace('_', '-')));
    }

    [Theory]
    [InlineData("", "implicit", "trigger_miss")]
    [InlineData("wave", "implicit", "scope_conflict")]
    [InlineData("greet", "negative", "false_trigger")]
    [InlineData("greet", "implicit", null)]
    public void A_trigger_prompt_that_goes_wrong_has_a_class(string loads, string type, string? expected)
    {
        using var repo = Loading(loads)
            .With("skills/greet/a.skill-test.yml", $"triggers: [{{ prompt: Hello., type: {type} }}]");

        var trigger = repo.Test("--kind", "triggers", "--filter", "greet").Live.All("triggers").Single();

        Assert.Equal(expected, trigger.Text("failure_class"));
    }
}
