namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Cuts a passage into words, fixed phrases and punctuation.</summary>
internal sealed class Tokenizer(Vocabulary vocabulary)
{
    private const int LongestWord = 80;

    private static readonly Word s_comma = Mark(",", Role.Comma);
    private static readonly Word s_colon = Mark(":", Role.Colon);
    private static readonly Word s_break = Mark(";", Role.Break);
    private static readonly Word s_stop = Mark(".", Role.Stop);
    private static readonly Word s_question = Mark("?", Role.Stop);
    private static readonly Word s_open = Mark("(", Role.Bracket);
    private static readonly Word s_close = Mark(")", Role.Bracket);

    private readonly char[] _buffer = new char[LongestWord];
    private readonly List<Token> _tokens = [];
    private string _text = "";

    public Token[] Read(string text)
    {
        _text = text;
        _tokens.Clear();
        for (var at = 0; at < text.Length;)
        {
            at = text[at] == ' ' ? at + 1 : ReadAt(at);
        }

        return JoinPhrases();
    }

    private static Word Mark(string text, Role role) => new(text, text) { Roles = role };

    private char CharAt(int at) => (uint)at < (uint)_text.Length ? _text[at] : ' ';

    private int ReadAt(int at)
    {
        var (before, c, after) = (CharAt(at - 1), _text[at], CharAt(at + 1));
        if (char.IsLetterOrDigit(c) || (c is '.' or '#' or '@' or '_' && char.IsLetter(after) && !char.IsLetterOrDigit(before)))
        {
            return ReadWord(at);
        }

        switch (c)
        {
            case '`' when _text.IndexOf('`', at + 1) is > 0 and var close:
                ReadCode(at, close);
                return close + 1;
            case '"' or '“' or '\'' or '‘' when !char.IsLetterOrDigit(before) && EndOfQuote(at) is > 0 and var close:
                return AddLiteral(at + 1, close, at, close + 1);
            case ',':
                return Add(s_comma, at);
            case ':' when char.IsWhiteSpace(after):
                return Add(s_colon, at);
            case ';' or '—' or '→' or '|':
            case '-' or '–' when before is ' ' or '-' && char.IsWhiteSpace(after):
                return Add(s_break, at);
            case '.' or '!' or '。' or '?' when !char.IsLetterOrDigit(after):
                return Add(c == '?' ? s_question : s_stop, at);
            case '\n' when StartsAnotherRule(at):
                return Add(s_stop, at);
            case '(' or ')':
                return Add(c == '(' ? s_open : s_close, at);
            case '[' or '{' when _text.AsSpan(at, Math.Min(LongestWord, _text.Length - at)).IndexOf((char)(c + 2)) is > 0 and var length:
                return AddLiteral(at, at + length + 1, at, at + length + 1);
            case '/' when _tokens is [.., { Word.Choice: not null }] && (after == ' ' ? at + 2 : at + 1) is var next
                && next < _text.Length && Lookup(next, EndOfWord(next)).Choice is not null:
                return Add(vocabulary.Find("or"), at);
            case '-' or '/' or '\n' or '*':
                return at + 1;
            default:
                var end = at + (char.IsHighSurrogate(c) || (c is '<' or '>' && after == '=') ? 2 : 1);
                var symbol = vocabulary.Find(_text.AsSpan(at..Math.Min(end, _text.Length)));
                return symbol.Roles != Role.None || symbol.Unit is not null ? Add(symbol, at, end) : end;
        }
    }

    // Plain-text prompts put one rule on a line, with no full stop. A wrapped sentence goes on in lower case.
    private bool StartsAnotherRule(int at)
    {
        var next = CharAt(at + 1);
        var end = EndOfWord(at + 1);
        return _tokens is [.., var last] && !last.Is(Role.Link | Role.And | Role.Or | Role.Punctuation | Role.Definite | Role.Modal | Role.Not)
            && (next > '\u2000' || (char.IsUpper(next) && (Lookup(at + 1, end).Roles & (Role.AnyVerb | Role.Not | Role.Against | Role.Universal | Role.Prefer | Role.No)) != 0));
    }

    private int EndOfQuote(int at)
    {
        var closer = _text[at] switch { '“' => '”', '‘' => '’', var same => same };
        var limit = Math.Min(_text.Length, at + 400);
        for (var end = at + 2; end < limit; end++)
        {
            if (_text[end] == closer && !char.IsLetterOrDigit(CharAt(end + 1)))
            {
                return end;
            }
        }

        return -1;
    }

    private int EndOfWord(int start)
    {
        var end = Math.Min(start + 1, _text.Length);
        while (end < _text.Length)
        {
            var (c, after) = (_text[end], CharAt(end + 1));
            var joins = char.IsLetterOrDigit(c) || c switch
            {
                '.' or '_' or '&' or '\'' or '’' => char.IsLetterOrDigit(after),
                ',' => char.IsAsciiDigit(_text[start]) && char.IsAsciiDigit(after),
                '#' or '+' => char.IsLetter(_text[start]) && _text[end - 1] is 'C' or 'c' or 'F' or '+',

                // "non-blocking" and "lock-free" are not kinds of "blocking" and "lock".
                '-' => _text.AsSpan(start..end) is "non" or "Non" or "no" or "un" or "anti" or "re" || _text.AsSpan(end).StartsWith("-free"),
                _ => false,
            };
            if (!joins)
            {
                break;
            }

            end++;
        }

        return end;
    }

    private int ReadWord(int start)
    {
        var end = EndOfWord(start);
        var text = _text.AsSpan(start..end);

        // "30s" and "100ms" are a number and a unit.
        if (char.IsAsciiDigit(text[0]) && text.IndexOfAnyExceptInRange(',', '9') is > 0 and var digits
            && (text[digits..] is "s" ? vocabulary.Find("second") : Lookup(start + digits, end)) is { Unit: not null } unit)
        {
            Add(Lookup(start, start + digits), start, start + digits);
            return Add(unit, start + digits, end);
        }

        var word = Lookup(start, end);
        if (word.Roles == Role.None && word.Text is [_, .., '\'', 's'])
        {
            word = vocabulary.Find(word.Text.AsSpan(..^2));
        }

        var opensClause = _tokens is [] || _tokens[^1].Is(Role.Stop | Role.Colon | Role.Break | Role.Good | Role.Bad);
        var hasInnerMark = text.Length > 1 && (text[1..].ContainsAny('.', '_', '#') || (text[1..].ContainsAnyInRange('A', 'Z') && text.ContainsAnyInRange('a', 'z')));
        var isName = hasInnerMark || (char.IsUpper(text[0]) && !opensClause && word.Roles == Role.None);
        _tokens.Add(new Token(word, start, end, IsName: isName && !char.IsAsciiDigit(text[0])));

        // The full stop of "e.g." and "etc." ends no sentence.
        return word.Text is "e.g" or "i.e" or "etc" or "vs" && CharAt(end) == '.' ? end + 1 : end;
    }

    /// <summary>A command or call is several names. A dotted name or a path is one.</summary>
    private void ReadCode(int open, int close)
    {
        var start = open + 1;
        for (var at = start; at <= close; at++)
        {
            var isOperator = _text[at] is '=' or '<' or '>'
                && (CharAt(at - 1) is '=' or '!' or '|' or '-' || CharAt(at + 1) == '=' || !_text.AsSpan((open + 1)..close).ContainsAnyInRange('A', 'z'));
            if (at < close && (isOperator || _text[at] is not (' ' or '\n' or '(' or ')' or '<' or '>' or ',' or ';' or '"' or '\'' or '=')))
            {
                continue;
            }

            var part = _text.AsSpan(start..at);
            var from = part is ['.', >= 'A' and <= 'Z', >= 'a' and <= 'z', ..] or ['[', .., ']'] ? start + 1 : start;
            var to = part is [_, .., '.' or ':' or '/'] or ['[', .., ']'] ? at - 1 : at;
            var closesElement = part is ['/', ..] && _text[start - 1] == '<';
            if (to > from && !closesElement && part is not ("//" or "T"))
            {
                AddLiteral(from, to, open, close + 1);
            }

            start = at + 1;
        }

        if (_tokens is [.., var key, var value] && key.Start == open && (_tokens.Count == 2 || _tokens[^3].Start != open)
            && _text.AsSpan(open..close) is var code && (code.Count('=') == 1 || code.Contains("</", StringComparison.Ordinal)))
        {
            _tokens[^1] = value with { IsSetting = true };
        }
    }

    private Word Lookup(int start, int end)
    {
        var lower = _buffer.AsSpan(0, Math.Min(end - start, LongestWord));
        _text.AsSpan(start, lower.Length).ToLowerInvariant(lower);
        lower.Replace('’', '\'');
        return lower.IsEmpty ? s_comma : vocabulary.Find(lower);
    }

    private int Add(Word word, int start, int end = -1)
    {
        _tokens.Add(new Token(word, start, Math.Min(Math.Max(end, start + 1), _text.Length)));
        return _tokens[^1].End;
    }

    private int AddLiteral(int from, int to, int start, int end)
    {
        var word = Lookup(from, to);
        if (word.Text.Contains('-') && vocabulary.Find(word.Text.Replace('-', ' ')) is { Choice: not null } spaced)
        {
            word = spaced;
        }

        _tokens.Add(new Token(word, start, end, IsLiteral: true, IsName: true));
        return end;
    }

    private Token[] JoinPhrases()
    {
        var kept = 0;
        for (var i = 0; i < _tokens.Count; i++)
        {
            var token = _tokens[i];
            foreach (var phrase in token.Word.Phrases)
            {
                if (Matches(phrase, i))
                {
                    var parts = _tokens.GetRange(i, phrase.Parts.Length);
                    var word = vocabulary.Find(string.Join(' ', parts.ConvertAll(part => part.Text)));
                    token = token with { Word = word, End = parts[^1].End };
                    i += parts.Count - 1;
                    break;
                }
            }

            // "Check the lock file into git".
            if (token.Text == "check" && _tokens.FindIndex(i, Math.Min(6, _tokens.Count - i), later => later.Text == "into") > 0)
            {
                token = token with { Word = vocabulary.Find("check in") };
            }

            _tokens[kept++] = token;
        }

        _tokens.RemoveRange(kept, _tokens.Count - kept);
        return [.. _tokens];
    }

    private bool Matches(Phrase phrase, int start)
    {
        if (start + phrase.Parts.Length > _tokens.Count)
        {
            return false;
        }

        for (var i = 0; i < phrase.Parts.Length; i++)
        {
            var token = _tokens[start + i];
            if (token.Text == phrase.Parts[i] ? phrase.IsExact && token.IsLiteral : phrase.IsExact || token.Word.Stem != phrase.Parts[i])
            {
                return false;
            }
        }

        return true;
    }
}
