namespace SkillEval.Core.Conflicts;

/// <summary>What the vocabulary knows of a word, a listed phrase, a code span or a mark, wherever it stands.</summary>
/// <param name="Text">As written, in lower case.</param>
internal sealed record Word(string Text)
{
    /// <summary>The same for every form of a word, and for its synonyms.</summary>
    public required string Stem { get; init; }

    /// <summary>What two rules must share to speak of one thing: the stem, or a name in its own letter case.</summary>
    public required string Term { get; init; }

    public WordClass Class { get; init; }

    public HeadingWord InHeading { get; init; }

    /// <summary>Whether it is code, a quotation, a flag or a word such as MediatR.</summary>
    public bool IsName { get; init; }

    /// <summary>The values of known choices that it spells.</summary>
    public Choice[] Choices { get; init; } = [];

    /// <summary>Whether it is a command such as <c>pnpm install</c>, which implies its choice.</summary>
    public bool IsCommand { get; init; }

    /// <summary>The number that it is, in digits.</summary>
    public string? Number { get; init; }

    public Unit? Unit { get; init; }

    public string? Language { get; init; }

    /// <summary>Whether it is a verb in the form that gives an order: "use", and not "uses" or "used".</summary>
    public bool IsImperative { get; init; }
}

/// <summary>A unit of a measure such as time, as a multiple of that measure's smallest.</summary>
internal sealed record Unit(string Measure, double Size);
