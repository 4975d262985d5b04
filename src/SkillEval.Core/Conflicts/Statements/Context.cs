using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>What the headings, lead-ins and labels above a statement say about it.</summary>
internal sealed record Context
{
    public static readonly Context None = new();

    /// <summary>Whether the text is an example, a list of mistakes or the like, and so gives no orders.</summary>
    public bool IsShown { get; init; }

    /// <summary>
    /// Whether it stands, at any depth, under a heading or lead-in such as "Never" or "Things to avoid".
    /// </summary>
    public bool IsUnderBan { get; init; }

    /// <summary>The lead-in that bans, when it is the nearest one.</summary>
    public Passage? BanLeadIn { get; init; }

    /// <summary>The verb of a lead-in such as "Never commit:".</summary>
    public Token? BannedVerb { get; init; }

    /// <summary>Whether the nearest heading is one such as "Tech stack".</summary>
    public bool ListsStack { get; init; }

    /// <summary>The words of the file's title, which count as those of its name do.</summary>
    public List<Token> Title { get; init; } = [];

    /// <summary>The words that limit the statement to a target or a case: "React", "legacy", "tests".</summary>
    public List<Token> Limits { get; init; } = [];

    /// <summary>The words of headings that may or may not limit it.</summary>
    public List<Token> Unknown { get; init; } = [];

    /// <summary>All the words of the nearest two headings or labels.</summary>
    public List<Token> Nearby { get; init; } = [];

    /// <summary>All the words of the nearest.</summary>
    public List<Token> Nearest { get; init; } = [];

    public Context LimitedTo(List<Token> words) =>
        words.Count == 0 ? this : this with { Limits = Limits.Then(words) };
}
