namespace SkillEval.Core.Conflicts;

/// <summary>How firmly a clause says what it says.</summary>
internal enum Force
{
    /// <summary>No verb, as in "Tests: xUnit".</summary>
    Mention,

    /// <summary>"This repository uses npm".</summary>
    Fact,

    /// <summary>"Use npm", "Tests must use xUnit".</summary>
    Order,
}

/// <summary>Whether an amount is the most that is allowed, the least, or the amount itself.</summary>
internal enum Bound
{
    None,
    Upper,
    Lower,
}

/// <summary>The words that follow a preposition or a condition.</summary>
internal sealed record Complement(Token Link, IReadOnlyList<Token> Words);

/// <summary>
/// A plain clause, in one form whatever its wording. "Tuples are not to be used as return types" is a ban with the verb
/// "use", the object "tuples" and the complement "as return types". Every word of the clause is in one of its parts.
/// </summary>
internal sealed record Clause
{
    public required Force Force { get; init; }

    public bool IsBan { get; init; }

    /// <summary>Who is to act, as in "Tests use xUnit", or the label of a mention.</summary>
    public IReadOnlyList<Token> Subject { get; init; } = [];

    /// <summary>Null when the clause only asks for its object or bans it: "Avoid regions", "X is required".</summary>
    public Token? Verb { get; init; }

    public IReadOnlyList<Token> Object { get; init; } = [];

    public IReadOnlyList<Complement> Complements { get; init; } = [];

    /// <summary>What is turned down in favour of the rest: "… instead of classes", "…, not npm".</summary>
    public IReadOnlyList<Token> Rejected { get; init; } = [];

    /// <summary>The cases that it says it covers too: "…, even in tests".</summary>
    public IReadOnlyList<Token> Included { get; init; } = [];

    /// <summary>Whether it says "all", "only", "anywhere" or the like.</summary>
    public bool IsEmphatic { get; init; }

    public bool HasLightVerb => Verb is null || Verb.Is(WordClass.LightVerb);

    /// <summary>The complements that say what to do it with. In "Flag tests with sleeps", there is none.</summary>
    public IEnumerable<Complement> Means =>
        Complements.Where(each =>
            each.Link.Is(WordClass.Means) && !(each.Link.Text == "with" && Verb?.Is(WordClass.Inspect) == true));

    public Bound Bound
    {
        get
        {
            var words = Words().Concat(Complements.Select(each => each.Link)).ToList();
            if (words.Has(WordClass.AtLeast))
            {
                return Bound.Lower;
            }

            return words.Has(WordClass.AtMost) ? Bound.Upper : Bound.None;
        }
    }

    public IEnumerable<IReadOnlyList<Token>> Phrases => [Subject, Object, .. Complements.Select(each => each.Words)];

    /// <summary>Its words, less the links and what it rejects.</summary>
    public List<Token> Words()
    {
        List<Token> words = new(Subject.Count + Object.Count + 8);
        words.AddRange(Subject);
        if (Verb is not null)
        {
            words.Add(Verb);
        }

        words.AddRange(Object);
        for (var at = 0; at < Complements.Count; at++)
        {
            words.AddRange(Complements[at].Words);
        }

        return words;
    }
}

/// <summary>A clause with the statement that it is from, and what stands above that.</summary>
internal sealed record PlainStatement(Statement Statement, Clause Clause, Context Context);
