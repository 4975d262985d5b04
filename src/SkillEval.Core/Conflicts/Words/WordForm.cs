using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>A lexeme with its keys to the vocabulary, worked out once however often it occurs.</summary>
internal sealed class WordForm
{
    public WordForm(Lexeme lexeme, Vocabulary vocabulary)
    {
        Kind = lexeme.Kind;
        Text = lexeme.Text;
        LowerCase = Text.ToLowerInvariant();
        Singular = Vocabulary.SpellingOf(LowerCase);
        Stem = Kind == LexemeKind.Number ? Vocabulary.AnyNumber : Stemmer.Stem(LowerCase);
        StartsPhrase = vocabulary.StartsPhrase(Stem);
        Followers = StartsPhrase ? vocabulary.FollowersOf(Stem) : null;
    }

    public LexemeKind Kind { get; }

    public string Text { get; }

    public string LowerCase { get; }

    public string Singular { get; }

    public string Stem { get; }

    public bool StartsPhrase { get; }

    /// <summary>The stems that come second in the phrases that it starts.</summary>
    public HashSet<string>? Followers { get; }

    /// <summary>What it is as a token of its own, once that has been asked.</summary>
    public Word? Alone { get; set; }

    /// <summary>The same where a hyphen joins it to a neighbour. In "read-only", "only" is no grammar.</summary>
    public Word? Hyphenated { get; set; }
}
