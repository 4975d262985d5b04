using System.Text.RegularExpressions;

namespace SkillEval.Core.Conflicts;

/// <summary>Cuts a text into tokens. It reuses its scratch space, so each thread needs its own.</summary>
internal sealed partial class Tokenizer(Vocabulary vocabulary)
{
    private static readonly Word s_stop = new(".") { Stem = ".", Term = ".", Class = WordClass.Stop };

    private readonly WordReader _words = vocabulary.Words;
    private WordForm[] _forms = new WordForm[256];
    private int[] _starts = new int[256];
    private int[] _ends = new int[256];
    private int _count;

    public Vocabulary Vocabulary { get; } = vocabulary;

    public List<Token> Read(string text)
    {
        FindLexemes(text);
        List<Token> tokens = new(_count);
        for (var at = 0; at < _count;)
        {
            if (_forms[at].Text == "\n")
            {
                if (StartsStatement(text, at + 1))
                {
                    tokens.Add(new Token(s_stop, _starts[at], _ends[at]));
                }

                at++;
                continue;
            }

            var length = LengthOfPhrase(text, at);
            var word = length == 1
                ? _words.Read(_forms[at], FollowsHyphen(text, at) || PrecedesHyphen(text, at))
                : _words.ReadPhrase(_forms.AsSpan(at, length));
            tokens.Add(new Token(word, _starts[at], _ends[at + length - 1]));
            at += length;
        }

        return tokens;
    }

    private void FindLexemes(string text)
    {
        _count = 0;
        for (var end = 0; Lexer.TryFind(text, end, out var start, out end); _count++)
        {
            if (_count == _forms.Length)
            {
                Array.Resize(ref _forms, _count * 2);
                Array.Resize(ref _starts, _count * 2);
                Array.Resize(ref _ends, _count * 2);
            }

            _forms[_count] = _words.FormOf(text.AsSpan(start..end));
            _starts[_count] = start;
            _ends[_count] = end;
        }
    }

    /// <summary>A line break mostly wraps a sentence. Before a sign, a label or a new order, it ends one.</summary>
    private bool StartsStatement(string text, int at)
    {
        if (at == _count)
        {
            return false;
        }

        var word = _forms[at].LowerCase;
        var grammar = Vocabulary.GrammarOf(word);
        var opensOrder = Vocabulary.IsImperative(word) || (grammar & ~WordClass.Punctuation) != 0;
        var isCapital = char.IsUpper(text[_starts[at]]);
        var isSign = (grammar & (WordClass.Good | WordClass.Bad)) != 0;
        return isSign || (isCapital && (opensOrder || Label().IsMatch(text, _starts[at])));
    }

    private int LengthOfPhrase(string text, int at)
    {
        var listed = _forms[at].StartsPhrase ? _words.LengthOfPhrase(_forms.AsSpan(at.._count)) : 1;

        // "Left-to-right" is not "right-to-left", so it stays one token.
        var hasInfix = at + 2 < _count
            && _forms[at + 1] is { Text: "to", Kind: LexemeKind.Word }
            && FollowsHyphen(text, at + 1)
            && PrecedesHyphen(text, at + 1);
        return hasInfix ? Math.Max(listed, 3) : listed;
    }

    private bool FollowsHyphen(string text, int at) =>
        _starts[at] is > 1 and var start && text[start - 1] == '-' && char.IsLetterOrDigit(text[start - 2]);

    private bool PrecedesHyphen(string text, int at) =>
        _ends[at] is var end && end + 1 < text.Length && text[end] == '-' && char.IsLetterOrDigit(text[end + 1]);

    [GeneratedRegex(@"\G[^\n:.,]{1,30}:\s")]
    private static partial Regex Label();
}
