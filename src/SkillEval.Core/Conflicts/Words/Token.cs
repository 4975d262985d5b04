namespace SkillEval.Core.Conflicts;

/// <summary>A <see cref="Word"/> at one place in a passage. Tokens are compared by reference.</summary>
internal sealed class Token(Word word, int start, int end)
{
    /// <summary>Its index in the passage.</summary>
    public int Start { get; } = start;

    public int End { get; } = end;

    public string Text => word.Text;

    public string Stem => word.Stem;

    public string Term => word.Term;

    public WordClass Class => word.Class;

    public HeadingWord InHeading => word.InHeading;

    public bool IsName => word.IsName;

    public Choice[] Choices => word.Choices;

    public bool IsCommand => word.IsCommand;

    public string? Number => word.Number;

    public Unit? Unit => word.Unit;

    public string? Language => word.Language;

    public bool IsImperative => word.IsImperative;

    /// <summary>Whether it says what a rule is about.</summary>
    public bool IsContent => !Is(WordClass.Empty);

    /// <summary>Whether it names a part of the repository, a language or a product.</summary>
    public bool NamesTarget => Language is not null || Choices.Length > 0 || Is(HeadingWord.Target);

    public bool NamesCase => Is(HeadingWord.Case | HeadingWord.Departure);

    public bool IsParticiple =>
        Is(WordClass.AnyVerb) && (Is(WordClass.Participle) || FirstWord.EndsWith("ed", StringComparison.Ordinal));

    public bool IsGerund => Is(WordClass.AnyVerb) && FirstWord.EndsWith("ing", StringComparison.Ordinal);

    private string FirstWord => Text.IndexOf(' ') is >= 0 and var space ? Text[..space] : Text;

    public bool Is(WordClass any) => (Class & any) != 0;

    public bool Is(HeadingWord any) => (InHeading & any) != 0;

    public Token WithClass(WordClass other) => new(word with { Class = other }, Start, End);

    public Token WithTerm(string other) => new(word with { Term = other }, Start, End);
}
