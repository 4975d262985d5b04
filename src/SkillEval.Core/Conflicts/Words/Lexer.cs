using System.Text.RegularExpressions;

namespace SkillEval.Core.Conflicts;

internal enum LexemeKind
{
    Word,
    Number,

    /// <summary>A code span, a quotation, an address or a flag.</summary>
    Code,
    Mark,
}

/// <param name="Text">As written, but without backticks or quotation marks.</param>
internal sealed record Lexeme(LexemeKind Kind, string Text);

/// <summary>Cuts a text into words, numbers, code and marks.</summary>
internal static partial class Lexer
{
    /// <summary>Finds the next match of <see cref="AnyLexeme"/>. Plain words and marks do without it.</summary>
    public static bool TryFind(string text, int from, out int start, out int end)
    {
        start = from;
        while (start < text.Length && IsPassedOver(text, start))
        {
            start++;
        }

        end = start == text.Length ? start : EndOfPlainLexeme(text, start);
        return end > start || (start < text.Length && TryMatch(text, start, out start, out end));
    }

    public static Lexeme Read(string written) =>
        written.Length > 2 && written[0] is '`' or '"' or '“' or '\'' or '‘'
            ? new Lexeme(LexemeKind.Code, written[1..^1].Trim())
            : new Lexeme(KindOf(written), PlainForm(written));

    private static bool TryMatch(string text, int from, out int start, out int end)
    {
        var matches = AnyLexeme().EnumerateMatches(text, from);
        var isFound = matches.MoveNext();
        start = matches.Current.Index;
        end = start + matches.Current.Length;
        return isFound;
    }

    private static bool IsPassedOver(string text, int at) => text[at] switch
    {
        ' ' or '[' or ']' or '{' or '}' or '*' or '$' or '\\' => true,
        '-' => at > 0 && char.IsAsciiLetterOrDigit(text[at - 1]) && !text.AsSpan(at).StartsWith("->"),
        _ => false,
    };

    /// <returns>The start itself where it takes the pattern to tell.</returns>
    private static int EndOfPlainLexeme(string text, int start)
    {
        var end = start;
        while (end < text.Length && char.IsAsciiLetter(text[end]))
        {
            end++;
        }

        if (end > start)
        {
            return EndsWord(text, start, end) ? end : start;
        }

        while (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        if (end > start)
        {
            return end == text.Length || text[end] is not (',' or '.') || IsBlank(text, end + 1) ? end : start;
        }

        return text[start] switch
        {
            '\n' or ',' or ';' or ':' or '!' or '?' or '(' or ')' or '/' or '—' or '→' or '&' or '=' or '|' =>
                start + 1,
            '%' or '~' or '–' or '✅' or '❌' => start + 1,
            '.' when IsBlank(text, start + 1) => start + 1,
            '`' when text.IndexOf('`', start + 1) is var close && close > start + 1 => close + 1,
            _ => start,
        };
    }

    private static bool EndsWord(string text, int start, int end) => IsBlank(text, end) || text[end] switch
    {
        ',' or ';' or '!' or '?' or '(' or ')' or '/' or '-' or ']' or '}' or '"' or '>' or '=' or '—' => true,
        ':' => IsBlank(text, end + 1),
        '.' => IsBlank(text, end + 1) && text.AsSpan(start..end) is not ("etc" or "vs"),
        _ => false,
    };

    private static bool IsBlank(string text, int at) => at == text.Length || text[at] is ' ' or '\n';

    /// <summary>Without a possessive ending, and without the commas of a number such as 2,000.</summary>
    private static string PlainForm(string written)
    {
        var text = written.Replace('’', '\'');
        if (char.IsAsciiDigit(text[0]))
        {
            return text.Replace(",", "", StringComparison.Ordinal);
        }

        return text.EndsWith("'s", StringComparison.Ordinal) ? text[..^2] : text;
    }

    private static LexemeKind KindOf(string written)
    {
        if (char.IsAsciiDigit(written[0]))
        {
            return LexemeKind.Number;
        }

        if (!char.IsLetter(written[0]) && !written.Any(char.IsLetter))
        {
            return LexemeKind.Mark;
        }

        return written[0] == '-' || written.Contains("://") ? LexemeKind.Code : LexemeKind.Word;
    }

    [GeneratedRegex(
        """
        `[^`]+` | "[^"]{1,200}" | “[^”]{1,200}” | (?<!\w) ['‘][^'’\n]{1,60}['’] (?!\w)
        | https?://[^\s)]+
        | (?<![\w\#+`)-]) --?[a-zA-Z][\w-]*                         # a flag
        | [eE]\.g\. | i\.e\. | etc\. | vs\.
        | (?<!\w) \.?(?:net|NET)(?=[0-9]) | (?<!\w) v(?=[0-9])      # net8.0 and v3 are a word and a number
        | [0-9]+ (?:,[0-9]{3}\b)* (?:\.[0-9]+)* (?:\.x)?
        | (?:(?<![\w.`)])[.\#@_])? \p{L}\w* (?:[.'’]\w+)* (?:\#|\+\+)?
        | (?<=\s) --? (?=\s) | -> | [<>]= | (?<=\s) \+ \s
        | [\n,;:.!?()/&%+<>=~|—–→≤≥✅✓✔❌✗✘⛔] | 🚫 | 👍 | 👎
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    public static partial Regex AnyLexeme();
}
