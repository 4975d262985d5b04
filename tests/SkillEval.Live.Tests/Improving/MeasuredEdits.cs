using static SkillEval.Live.Tests.Improving.Kitchen;

namespace SkillEval.Live.Tests.Improving;

public class MeasuredEdits
{
    private static readonly object AddsCake = Edit("bread and rolls", "bread, rolls and cake", reason: "Names cake.");

    [Fact]
    public void A_good_edit_is_applied_and_the_model_never_sees_what_is_held_out()
    {
        using var kitchen = new Kitchen().WithSuites().Proposing(AddsCake);

        var output = kitchen.Improve("bake", "--yes").Exits(0).Output;

        Assert.Equal(Skill.Replace("bread and rolls", "bread, rolls and cake"), kitchen.Text);
        Assert.Contains("Tests that the model saw: 1 of 2 passed, and now 2.", output);
        Assert.Contains("Held-out tests: 2 of 3 passed, and now 3.", output);
        Assert.Contains("It takes none of 1 prompt from other skills.", output);
        Assert.Contains("bake: minor: a new description", output);
        var shown = Assert.Single(kitchen.RequestsForEdits).User;
        Assert.Single((string[])["I want cake", "A birthday needs cake"], shown.Contains);
        Assert.Single((string[])["I want bread", "Make us rolls"], shown.Contains);
        Assert.DoesNotContain("bicycle", shown);
        Assert.DoesNotContain("I want soup", shown);

        kitchen.Improve("--undo").Exits(0);
        Assert.Equal(Skill, kitchen.Text);
    }

    [Fact]
    public void An_edit_that_wins_on_seen_prompts_and_loses_on_held_out_ones_is_refused()
    {
        using var kitchen = new Kitchen().WithSuites();
        kitchen.Improve("bake");
        var seen = kitchen.RequestsForEdits[0].User.Contains("I want bread") ? "bread" : "rolls";

        var ran = kitchen.Proposing(Edit("bread and rolls", $"{seen} and cake")).Refuses(1);

        Assert.Contains("It does worse on the held-out tests: 1 of 3 passed and now fail.", ran.Output);
    }

    [Theory]
    [InlineData("bread, rolls, cake and soup", "It takes 1 prompt from cook.")]
    [InlineData("bread, rolls and buns", "It mends no failing test, and no finding.")]
    public void An_edit_that_takes_a_siblings_prompt_or_mends_nothing_is_refused(string text, string reason)
    {
        using var kitchen = new Kitchen().WithSuites().Proposing(Edit("bread and rolls", text));
        Assert.Contains(reason, kitchen.Refuses(1).Output);
    }

    [Fact]
    public void An_edit_must_mend_the_test_that_it_names_whatever_else_was_asked_for()
    {
        using var kitchen = new Kitchen().WithSuites()
            .Proposing(new { file = Bake, old = "Heat", @new = "For cake, heat", mends = (string[])["T1", "T2"] })
            .Proposing(Edit("Heat", "Preheat"));

        Assert.Contains("It does not mend the test", kitchen.Refuses(1, "--feedback", "Be exact.").Output);
        var output = kitchen.Improve("bake", "--yes", "--feedback", "Be exact.").Exits(0).Output;
        Assert.Contains("not measured: it has only trigger prompts", output);
    }

    [Fact]
    public void A_bad_edit_does_not_ride_with_a_good_one()
    {
        using var kitchen = new Kitchen().WithSuites().Proposing(AddsCake, Edit("asked to.", "asked for a bicycle."));
        Assert.Contains("does worse on the held-out", kitchen.Improve("bake", "--yes").Exits(0).Output);
        Assert.Equal(Skill.Replace("bread and rolls", "bread, rolls and cake"), kitchen.Text);
    }

    [Fact]
    public void A_later_round_learns_of_the_refusal_but_not_of_the_held_out_prompt()
    {
        using var kitchen = new Kitchen().WithSuites()
            .Proposing(Edit("bread and rolls", "bread, rolls, cake, bicycle"))
            .Proposing(AddsCake);

        kitchen.Improve("bake", "--yes", "--rounds", "2").Exits(0);

        Assert.Contains("rolls and cake", kitchen.Text);
        Assert.Contains("Refused: It does worse", kitchen.RequestsForEdits[1].User);
        Assert.DoesNotContain("Mend my", kitchen.RequestsForEdits[1].User);
    }

    [Fact]
    public void One_budget_covers_it_all_and_resume_pays_only_for_the_rest()
    {
        using var kitchen = new Kitchen().WithSuites().Proposing(AddsCake);

        Assert.Contains("--resume", kitchen.Refuses(3, "--probe-budget", "12").Error);
        Assert.InRange(kitchen.Repo.Server.Requests.Count, 6, 12);
        Assert.Single(kitchen.RequestsForEdits);
        kitchen.Improve("bake", "--yes", "--resume").Exits(0);

        Assert.Contains("rolls and cake", kitchen.Text);
        Assert.Single(kitchen.RequestsForEdits);
    }

    [Fact]
    public void A_test_that_gives_no_result_is_no_pass()
    {
        using var kitchen = new Kitchen().WithSuites().Proposing(AddsCake);
        var script = kitchen.Repo.Server.Script;
        kitchen.Repo.Server.Script = asked => asked.System.Contains("rolls and cake") && asked.User.Contains("bicycle")
            ? new Answer("") { Filtered = true }
            : script(asked);
        Assert.Contains("gave no result", kitchen.Refuses(3).Error);
    }

    [Fact]
    public void A_saved_report_adds_its_failures_but_not_those_that_are_held_out()
    {
        using var kitchen = new Kitchen().WithSuites();
        var suite = kitchen.Repo.Folder.Read(".agents/skills/bake/evals/bake.skill-test.yml");
        kitchen.Repo.With(
            ".agents/skills/bake/evals/bake.skill-test.yml", suite + "\n  - { prompt: \"I want scones\" }");
        kitchen.Repo.With("night.json", kitchen.Repo.Test("--kind", "triggers", "--repeats", "1").Output);
        kitchen.Repo.With(".agents/skills/bake/evals/bake.skill-test.yml", suite);

        kitchen.Improve("bake", "--report", "night.json").Exits(0);

        var shown = kitchen.RequestsForEdits[0].User;
        Assert.Contains("For \"I want scones\" the skill should load", shown);
        Assert.Single((string[])["I want cake", "A birthday needs cake"], shown.Contains);
    }

    [Theory]
    [InlineData("220 degrees", 0)]
    [InlineData("180 degrees", 1)]
    public void Cases_run_on_the_edited_copy_of_a_bundled_file(string text, int exitCode)
    {
        const string Heat = ".agents/skills/bake/references/heat.md";
        using var kitchen = new Kitchen().Proposing(Edit("some heat", text, Heat));
        kitchen.Repo.With(Heat, "Bread needs some heat.\n").With(Bake, Skill + "See [heat](references/heat.md).\n")
            .With(".agents/skills/bake/bake.skill-test.yml", """
                tests:
                  - { name: heat, prompt: "How hot?", assertions: [{ type: response_contains, contains: "220" }] }
                """);
        kitchen.Repo.Variables["PATH"] = Repo.SystemPath;
        kitchen.Otherwise = asked => asked.ToolResults switch
        {
            [] => Answer.Call("bash", new { command = "find . -name heat.md -exec cat {} +" }),
            [.., var read] => read,
        };

        kitchen.Improve("bake", "--yes", "--sandbox", "tmpdir").Exits(exitCode);

        Assert.Equal(exitCode == 0, kitchen.Repo.Folder.Read(Heat).Contains(text));
    }
}
