namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Tools or styles of which only one can be chosen for a job.</summary>
/// <param name="About">Terms that name the job itself.</param>
/// <param name="IsStyle">Whether the choice is made anew for each kind of thing, as letter case is.</param>
internal sealed record Alternatives(string Name, bool IsStyle, HashSet<string> About);

/// <summary>One member of a set of situations that exclude each other, such as a language.</summary>
internal sealed record Facet(int Set, int Member);

/// <param name="Size">In the smallest unit of the same measure.</param>
internal sealed record Unit(string Measure, double Size);

/// <summary>A word or fixed phrase, and all that the vocabulary knows of it.</summary>
/// <param name="Text">As written, in lower case.</param>
/// <param name="Stem">The same for all its forms.</param>
internal sealed record Word(string Text, string Stem)
{
    /// <summary>The same for all words that mean the same.</summary>
    public string Term { get; set; } = Stem;

    public Role Roles { get; set; }

    public Alternatives? Choice { get; set; }

    public Facet? Facet { get; set; }

    public Unit? Unit { get; set; }

    public double? Number { get; set; }

    /// <summary>Of "untouched", the word "touched".</summary>
    public Word? Opposite { get; set; }

    /// <summary>The phrases that start with it, longest first.</summary>
    public Phrase[] Phrases { get; set; } = [];

    public bool IsGerund => HasEnding("ing");

    public bool IsParticiple => HasEnding("ed") || Text is "written" or "made" or "built" or "kept" or "sent" or "thrown"
        or "caught" or "given" or "set" or "put" or "run" or "split" or "read" or "cut" or "cast";

    /// <summary>A plural noun, or a verb such as "uses".</summary>
    public bool EndsInS => Text is "has" || (HasEnding("s") && !Text.EndsWith(" towards", StringComparison.Ordinal));

    // Of a verb with a particle, such as "checked in", it is the first word that changes.
    private bool HasEnding(string ending) =>
        Text != Stem
        && (Text.EndsWith(ending, StringComparison.Ordinal) || Text.Contains(ending + " ", StringComparison.Ordinal))
        && !Stem.EndsWith(ending, StringComparison.Ordinal);
}

/// <param name="Parts">Its words: as written when <paramref name="IsExact"/>, else their stems.</param>
internal sealed record Phrase(string[] Parts, bool IsExact);

/// <summary>A word at its place in a passage.</summary>
/// <param name="IsLiteral">In backticks or quotes, so that it is a name even if it looks like a word of grammar.</param>
/// <param name="IsName">Literal, or capitalised within a sentence.</param>
internal sealed record Token(Word Word, int Start, int End, bool IsLiteral = false, bool IsName = false)
{
    /// <summary>The value in <c>Key=value</c> or <c>&lt;Key&gt;value&lt;/Key&gt;</c>.</summary>
    public bool IsSetting { get; init; }

    public string Text => Word.Text;

    public string Term => Word.Term;

    /// <summary>Whether it says something about what a rule covers.</summary>
    public bool IsContent => !Is(Role.Empty) || Is(Role.Not) || (Word.Choice is not null && !Is(Role.Link));

    public bool Is(Role roles) => !IsLiteral && (Word.Roles & roles) != 0;
}
