using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>How hard a rule insists.</summary>
internal enum Force
{
    /// <summary>"You may", "consider", "where possible".</summary>
    Hedged,

    /// <summary>"Tests use xUnit": worded as a fact.</summary>
    Stated,

    /// <summary>"Prefer", "avoid".</summary>
    Soft,
    Firm,
}

internal enum PartKind
{
    Subject,
    Object,

    /// <summary>"with xUnit".</summary>
    Means,

    /// <summary>"for commands", "in tests".</summary>
    Scope,

    /// <summary>"when it fails", "that return void".</summary>
    Condition,

    /// <summary>"instead of classes".</summary>
    Rejected,

    /// <summary>"without semicolons".</summary>
    Absent,
    Exception,
}

/// <summary>One phrase of a rule.</summary>
/// <param name="Link">The word that introduces it.</param>
/// <param name="Words">The words that say something.</param>
internal sealed record Part(PartKind Kind, Token? Link, Token[] Words)
{
    /// <summary>It offers a choice: "Jest or Vitest".</summary>
    public bool HasOr { get; init; }

    /// <summary>It starts with "all" or "every".</summary>
    public bool IsUniversal { get; init; }

    /// <summary>The items, when it is a list.</summary>
    public Token[][] Items { get; init; } = [];
}

/// <summary>The sentence that holds a directive.</summary>
internal sealed class Sentence(Definition definition, Passage passage, int start, int end)
{
    public Definition Definition { get; } = definition;

    public Passage Passage { get; } = passage;

    public Location Location => field ??= Passage.At(start, end);

    /// <summary>The quotation. A table cell makes sense only with the first cell of its row.</summary>
    public string Text => field ??= PlainText.Shorten((Passage.RowHead is { } head ? $"{head.Text} | " : "") + Passage.Text[start..end]);
}

/// <summary>One thing that a text tells an agent to do, or not to do.</summary>
internal sealed record Directive(Sentence Sentence, Surroundings Around, bool IsBan, Force Force, Token? Verb, Part[] Parts)
{
    /// <summary>"Every", "all", "anywhere": it leaves no room for a narrower rule.</summary>
    public bool IsUniversal { get; init; }

    /// <summary>"Including one-liners", "even in tests": it has thought of the special cases.</summary>
    public bool IsEmphatic { get; init; }

    /// <summary>"Wherever possible": it allows other ways, but not a ban.</summary>
    public bool IsAim { get; init; }

    /// <summary>"Only xUnit": it rules out whatever else could do the job.</summary>
    public bool IsExclusive { get; init; }

    public bool HasException { get; init; }

    /// <summary>It follows from another: "A instead of B" bans B, but only where A can stand in.</summary>
    public bool IsImplied { get; init; }

    public Quantity? Quantity { get; init; }

    public Sequence? Sequence { get; init; }

    /// <summary>The verb, unless it says only that a thing is present.</summary>
    public string? Action => Verb is null || Verb.Is(Role.LightVerb | Role.Prefer) ? null : Verb.Term;

    /// <summary>The words of all parts that say where the rule holds and what it is about.</summary>
    public Token[] Words { get; } = WordsOf(Parts);

    public bool IsConditional => Part(PartKind.Condition) is not null;

    public Part? Part(PartKind kind)
    {
        foreach (var part in Parts)
        {
            if (part.Kind == kind)
            {
                return part;
            }
        }

        return null;
    }

    /// <summary>Whether the rule's own words have a term.</summary>
    public bool Says(string term) => Verb?.Term == term || Words.Has(term);

    /// <summary>Whether the rule, what it stands under or what its choices imply has a word's term.</summary>
    public bool Concerns(Token word) =>
        Says(word.Term)
        || Around.Terms.Contains(word.Term)
        || (word.Word.Facet is { } facet && Around.Facets.Contains(facet))
        || Array.Exists(Words, own => own.Word.Choice?.About.Contains(word.Term) == true);

    public Directive With(Part[] parts) =>
        new(Sentence, Around, IsBan, Force, Verb, parts) { IsUniversal = IsUniversal, IsExclusive = IsExclusive, HasException = HasException, IsImplied = IsImplied };

    private static Token[] WordsOf(Part[] parts)
    {
        List<Token> words = [];
        foreach (var part in parts)
        {
            if (part.Kind < PartKind.Rejected)
            {
                words.AddRange(part.Words);
            }
        }

        return [.. words];
    }
}

internal static class TokenLists
{
    public static bool Has(this Token[] words, string term)
    {
        foreach (var word in words)
        {
            if (word.Term == term)
            {
                return true;
            }
        }

        return false;
    }

    public static int IndexOf(this ReadOnlySpan<Token> tokens, Role roles)
    {
        for (var i = 0; i < tokens.Length; i++)
        {
            if (tokens[i].Is(roles))
            {
                return i;
            }
        }

        return -1;
    }

    public static bool Has(this ReadOnlySpan<Token> tokens, Role roles) => tokens.IndexOf(roles) >= 0;

    public static bool Has(this ReadOnlySpan<Token> tokens, Predicate<Token> test)
    {
        foreach (var token in tokens)
        {
            if (test(token))
            {
                return true;
            }
        }

        return false;
    }

    public static Token[] Content(this ReadOnlySpan<Token> tokens)
    {
        var count = 0;
        foreach (var token in tokens)
        {
            count += token.IsContent ? 1 : 0;
        }

        var words = count == 0 ? [] : new Token[count];
        count = 0;
        foreach (var token in tokens)
        {
            if (token.IsContent)
            {
                words[count++] = token;
            }
        }

        return words;
    }
}
