using System.Text.RegularExpressions;

namespace SkillEval.Live.Tests.Improving;

/// <summary>
/// A repository with two skills, and a scripted model. It gives the edits that a test sets, and loads the first skill
/// whose description has the last word of a prompt.
/// </summary>
internal sealed partial class Kitchen : IDisposable
{
    public const string Bake = ".agents/skills/bake/SKILL.md";

    public const string Skill = """
        ---
        name: bake
        description: Bakes bread and rolls. Use when asked to.
        ---
        # Bake

        Heat the oven.

        <!-- skilleval-keep -->
        Wear gloves.
        <!-- /skilleval-keep -->

        Let it cool.

        """;

    private readonly Queue<Answer> _replies = [];

    public Kitchen()
    {
        Repo = new Repo(Reply).With(Bake, Skill).With("AGENTS.md", "Write tests with xUnit.\n")
            .With(".agents/skills/cook/SKILL.md", "---\nname: cook\ndescription: Cooks soup.\n---\nStir.\n");
    }

    public Repo Repo { get; }

    public string Text => Repo.Folder.Read(Bake);

    /// <summary>Answers what is neither a request for edits nor a trigger prompt.</summary>
    public Func<Asked, Answer> Otherwise { get; set; }

    public List<Asked> RequestsForEdits => [.. Repo.Server.Requests.Where(AsksForEdits)];

    public static object Edit(string old, string text, string file = Bake, string reason = "Clearer.") =>
        new { file, old, @new = text, reason };

    /// <summary>Prompts about bread and rolls pass, and those about cake fail.</summary>
    public Kitchen WithSuites()
    {
        Repo.With(".agents/skills/bake/evals/bake.skill-test.yml", """
            skill: ../SKILL.md
            triggers:
              - { prompt: "I want bread" }
              - { prompt: "Make us rolls" }
              - { prompt: "I want cake" }
              - { prompt: "A birthday needs cake" }
              - { prompt: "Mend my bicycle", type: negative }
            """);
        Repo.With(".agents/skills/cook/cook.skill-test.yml", "triggers:\n  - { prompt: \"I want soup\" }\n");
        return this;
    }

    public Kitchen Proposing(params object[] edits) => Replying(Answer.Json(new { edits }));

    public Kitchen Replying(Answer answer)
    {
        _replies.Enqueue(answer);
        return this;
    }

    public Ran Improve(params string[] args) =>
        Repo.Run(["improve", .. args, "--base-url", Repo.Server.Url, "--repeats", "1"]);

    /// <summary>Runs <c>improve bake --yes</c>, and sees that it changes no file.</summary>
    public Ran Refuses(int exitCode, params string[] args)
    {
        var before = Repo.Folder.Snapshot();
        var ran = Improve(["bake", "--yes", .. args]).Exits(exitCode);
        Assert.Equal(before, Repo.Folder.Snapshot());
        return ran;
    }

    public void Dispose() => Repo.Dispose();

    private static bool AsksForEdits(Asked asked) => asked.System.Contains("{\"edits\":");

    [GeneratedRegex(@"<name>(?<name>\w+)</name>\s*<description>(?<description>[^<]*)")]
    private static partial Regex Listed();

    private Answer Reply(Asked asked)
    {
        if (AsksForEdits(asked))
        {
            return _replies.TryDequeue(out var reply) ? reply : Answer.Json(new { edits = Array.Empty<object>() });
        }

        if (Otherwise is not null)
        {
            return Otherwise(asked);
        }

        var word = asked.User.Split(' ')[^1];
        var skill = Listed()
            .Matches(asked.System).FirstOrDefault(each => each.Groups["description"].Value.Contains(word));
        return skill is null || asked.ToolResults.Count > 0
            ? "Done."
            : Answer.Call("Skill", new { skill = skill.Groups["name"].Value });
    }
}
