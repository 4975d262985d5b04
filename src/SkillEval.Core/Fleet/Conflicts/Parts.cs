namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Cuts what follows a verb into phrases, at the words that link them.</summary>
internal static class Parts
{
    /// <summary>How much of a clause is the rule. Reasons, examples and comments after a comma are not.</summary>
    public static int LengthOfRule(ReadOnlySpan<Token> tokens)
    {
        for (var i = 0; i < tokens.Length; i++)
        {
            var next = i + 1 < tokens.Length ? tokens[i + 1] : null;
            var isComment = tokens[i].Is(Role.Comma) && next is not null
                && (next.Word.IsGerund && next.Is(Role.AnyVerb) || next.Text is "which" or "as" or "with" or "no other" || next.Word.IsParticiple && next.Is(Role.AnyVerb)
                    || tokens[^1].Text == "included" || (next.Is(Role.Preposition) && tokens[i..].Has(Role.Or)));
            if ((i > 0 || tokens[0].Text is "so" or "because") && (tokens[i].Is(Role.Aside | Role.Including) || isComment))
            {
                return i;
            }
        }

        return tokens.Length;
    }

    /// <summary>Whether the rest of a clause turns its verb around: "leave the suffix off", "write no comments".</summary>
    public static bool Negates(Token? verb, ReadOnlySpan<Token> rest) => IndexOfNegation(rest) >= 0 || IndexOfUndoing(verb, rest) >= 0;

    public static (Token? Verb, Part[] Parts) Read(Opening opening, ReadOnlySpan<Token> subject, ReadOnlySpan<Token> rest, ReadOnlySpan<Token> fronted)
    {
        List<Part> parts = [];
        var verb = opening.Verb;
        while (subject is [var lead, _, ..] && lead.Is(Role.No | Role.Not | Role.Opening | Role.Hedge))
        {
            subject = subject[1..];
        }

        if (opening.IsPassive && verb is null && subject is [{ Word.IsGerund: true } gerund, _, ..] && gerund.Is(Role.AnyVerb | Role.Against))
        {
            verb = gerund;
            subject = subject[1..];
        }

        // "Leave the file untouched" bans the touching.
        if (IndexOfUndoing(verb, rest) is >= 0 and var undoing)
        {
            verb = rest[undoing] with { Word = rest[undoing].Word.Opposite! };
            rest = (Token[])[.. rest[..undoing], .. rest[(undoing + 1)..]];
        }

        Cut(subject[..LengthOfRule(subject)], opening.IsPassive ? PartKind.Object : PartKind.Subject, prefers: false, parts);
        if (IndexOfNegation(rest) is >= 0 and var negation)
        {
            // "Keep secrets out of logs" bans the secrets, not the keeping.
            verb = verb is not null && (verb.Is(Role.Measure) || negation > 0) ? null : verb;
            rest = (Token[])[.. rest[..negation], .. negation > 0 && negation + 1 < rest.Length ? [In(rest[negation])] : (Token[])[], .. rest[(negation + 1)..]];
        }

        Cut(rest, opening.IsPassive ? PartKind.Means : PartKind.Object, opening.Prefers || verb is { Word.Stem: not "call" } && verb.Is(Role.Use) && !rest.Has(Role.Over), parts, opening.Prefers);
        Cut(fronted, PartKind.Scope, prefers: false, parts);
        return (verb, [.. parts]);
    }

    private static Token In(Token particle) => particle with { Word = new Word("in", "in") { Roles = Role.Preposition } };

    private static int IndexOfUndoing(Token? verb, ReadOnlySpan<Token> rest)
    {
        var end = rest.IndexOf(Role.Link | Role.Comma) is >= 0 and var link ? link : rest.Length;
        return verb?.Term is "leav" or "keep" or "go" && end > 0 && rest[end - 1] is { IsLiteral: false, Word.Opposite: not null } ? end - 1 : -1;
    }

    private static int IndexOfNegation(ReadOnlySpan<Token> rest)
    {
        for (var i = 0; i < rest.Length && (i == 0 || !rest[i - 1].Is(Role.Link | Role.Comma | Role.And)); i++)
        {
            var isLast = i == rest.Length - 1 || rest[i + 1].Is(Role.Link);
            if ((i == 0 && rest[0].Is(Role.No))
                || (i > 0 && !rest[i].IsLiteral && (rest[i].Text is "off" || (rest[i].Text is "out" && i + 1 < rest.Length && rest[i + 1].Text == "of") || (isLast && rest[i].Text is "disabled" or "turned off"))))
            {
                return i;
            }
        }

        return -1;
    }

    private static void Cut(ReadOnlySpan<Token> tokens, PartKind kind, bool prefers, List<Part> parts, bool prefersTo = false)
    {
        Token? link = null;
        var start = 0;
        for (var i = 0; i <= tokens.Length; i++)
        {
            var next = i == tokens.Length ? kind : KindAt(tokens, i, kind, prefers, prefersTo);
            if (next is null)
            {
                continue;
            }

            var phrase = tokens[start..i];

            // "opted in" and "opted out" differ in a word that is otherwise empty.
            var particle = kind != PartKind.Condition || phrase.IsEmpty ? null : i == tokens.Length - 1 ? tokens[i] : phrase[^1];
            if (phrase.Content() is [_, ..] words)
            {
                words = particle?.Text is "in" or "out" or "on" or "off" or "up" ? [.. words, particle] : words;
                parts.Add(new Part(kind, link, words)
                {
                    IsUniversal = phrase[0].Is(Role.Universal),
                    HasOr = phrase.Has(Role.Or),
                    Items = phrase.Has(Role.Or | Role.And) || phrase[..^1].Has(Role.Comma) ? Items(phrase) : [],
                });
            }
            else if (phrase.Has(Role.Pronoun) && kind == PartKind.Object || link?.Text is "otherwise" or "else" or "once")
            {
                // What "it" stands for is not known, so it equals nothing else.
                parts.Add(new Part(kind, link, [Unknown(phrase.IsEmpty ? link! : phrase[0])]));
            }

            if (i < tokens.Length)
            {
                (kind, link, start) = (next.Value, tokens[i], i + 1);
            }
        }
    }

    private static Token[][] Items(ReadOnlySpan<Token> phrase)
    {
        var end = phrase.IndexOf(Role.Or | Role.And | Role.Comma);
        var first = (end < 0 ? phrase : phrase[..end]).Content();
        return [.. first.Length > 0 ? [first] : (Token[][])[], .. end < 0 ? [] : Items(phrase[(end + 1)..])];
    }

    private static Token Unknown(Token pronoun) => pronoun with { Word = new Word(pronoun.Text, $"{pronoun.Text}?{pronoun.Start}") { Roles = Role.Telling } };

    /// <summary>The kind of phrase that starts at a token; null when the current one goes on.</summary>
    private static PartKind? KindAt(ReadOnlySpan<Token> tokens, int at, PartKind current, bool prefers, bool prefersTo)
    {
        var token = tokens[at];
        var isFirst = current is PartKind.Object or PartKind.Means;
        if (token.Is(Role.Not) && at > 0 && (tokens[at - 1].Is(Role.Comma | Role.And | Role.Break) || isFirst && token.Text == "not"))
        {
            return PartKind.Rejected;
        }

        if (!token.Is(Role.Link) || (token.Text is "that" && at == 0))
        {
            return null;
        }

        return token switch
        {
            _ when token.Is(Role.Exception) => PartKind.Exception,
            _ when current == PartKind.Exception => PartKind.Exception,
            _ when token.Is(Role.Over) || (token.Text is "over" && tokens[(at + 1)..] is not [{ Word.Number: not null }, ..] && (prefersTo || (prefers && tokens[..at].Content().Length > 0))) || (prefersTo && isFirst && token.Text is "to" or "than" && !IsVerb(tokens, at + 1))
                || (prefers && token.Text == "ahead of") => PartKind.Rejected,
            _ when token.Is(Role.Without) => PartKind.Absent,
            _ when token.Is(Role.Condition | Role.Relative | Role.Before | Role.After | Role.Then) || current == PartKind.Condition => PartKind.Condition,
            _ when current is PartKind.Rejected or PartKind.Absent && (token.Is(Role.Instrument) || tokens[at - 1].Is(Role.Not | Role.Over)) => current,
            _ when token.Is(Role.Instrument) || token.Text is "as" => PartKind.Means,
            _ => PartKind.Scope,
        };
    }

    private static bool IsVerb(ReadOnlySpan<Token> tokens, int at) =>
        at + 1 < tokens.Length && tokens[at].Is(Role.AnyVerb) && tokens[at].Word is { EndsInS: false, IsParticiple: false } && tokens[at + 1].Is(Role.Definite | Role.Filler);
}
