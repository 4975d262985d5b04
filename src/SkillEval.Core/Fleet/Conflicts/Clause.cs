using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Reads one clause into a directive, and those that follow from it.</summary>
internal static class Clause
{
    private const int LongestValue = 7;

    public static void Read(Sentence sentence, ReadOnlySpan<Token> clause, Surroundings around, List<Directive> directives)
    {
        var tokens = WithoutBrackets(clause, out var aside);
        var fronted = tokens[..LengthOfFrontedPhrase(tokens)];
        var main = tokens[fronted.Length..];

        // "Include files that:" is only the start of a rule.
        if (main.IsEmpty || main[^1].Is(Role.Relative | Role.Condition) && main[^1].Text != "once" || Opening.Read(main, around) is not { } opening || !IsRule(opening, main, sentence.Passage))
        {
            return;
        }

        var rest = main[opening.Length..];

        // "Never remove or rename switches" is two rules.
        if (opening is { Verb: not null, SubjectLength: 0 } && rest is [var joint, var second, _, ..] && joint.Is(Role.Or | Role.And) && second.Is(Role.AnyVerb))
        {
            Read(sentence, (Token[])[.. fronted, .. main[..opening.Length], .. rest[2..]], around, directives);
            opening = opening with { Verb = second };
            rest = rest[2..];
        }

        var tail = rest[Parts.LengthOfRule(rest)..];
        rest = rest[..^tail.Length];
        var (verb, parts) = Parts.Read(opening, main[..opening.SubjectLength], rest, fronted);
        if (aside is [{ Text: "not" or "never" } no, { IsName: true }, ..] && !opening.IsBan && !aside.Has(Role.Link | Role.Punctuation))
        {
            parts = [.. parts, new Part(PartKind.Rejected, no, aside[1..].Content())];
        }

        // "(do not add X)" is a rule of its own.
        if (aside is [{ Text: "do not" or "don't" or "never" }, var asideVerb, _, ..] && asideVerb.Is(Role.AnyVerb))
        {
            Read(sentence, (Token[])[.. fronted, .. aside], around, directives);
        }

        var hedges = around.IsHedged || rest.Has(Role.Hedge) || fronted.Has(Role.Hedge) || aside.Has(Role.Hedge) || tail.Has(Role.Hedge) && !tail[0].Is(Role.Aside);
        hedges |= opening.Skips && (sentence.Passage.Kind == PassageKind.Step || sentence.Definition.Kind != DefinitionKind.Instructions)
            || (sentence.Passage.Kind == PassageKind.Heading);
        var directive = new Directive(sentence, around, opening.IsBan ^ Parts.Negates(opening.Verb, rest), hedges ? Force.Hedged : opening.Force, verb, parts)
        {
            IsUniversal = tokens.Has(token => token.Is(Role.Universal | Role.Including) && token.Text != "always"),
            IsEmphatic = tokens.Has(Role.Including),
            IsAim = tokens.Has(token => token.Is(Role.Hedge) && token.Text.EndsWith(" possible", StringComparison.Ordinal)),
            IsExclusive = tokens.Has(Role.Only),
            HasException = around.HasException || clause.Has(Role.Exception) || aside.Has(Role.Condition | Role.Only | Role.Or | Role.Allowed)
                || (opening.IsBan && rest.Has(Role.Without)) || IsOnlyWhere(tokens) || (rest.Has(Role.Universal) && rest.Has(token => token.Text == "save"))
                || (tail.Has(Role.Condition) && !tail.Has(Role.Including | Role.Aside)),
            Quantity = Quantity.Read(tokens[..^tail.Length], opening.IsBan, verb),
            Sequence = Sequence.Read(fronted, main[..^tail.Length], opening),
        };
        if (directive.Sequence is null && (tokens[0].Is(Role.First | Role.Then) || tokens[0].Text is "finally" or "next" || tokens.Has(token => token.Text is "temporarily")))
        {
            directive = directive with { Around = around with { IsSituation = true } };
        }

        if (directive.Words.Length > 0 || (directive.Action is not null && opening.Length > 1 && sentence.Passage.Kind != PassageKind.Heading))
        {
            Implications.Add(directive, directives);
        }
    }

    /// <summary>Reads a label and a short value with no verb: "Indent: 2 spaces", "Snapshot tests | Prohibited".</summary>
    public static Directive? ReadValue(Sentence sentence, ReadOnlySpan<Token> label, ReadOnlySpan<Token> clause, Surroundings around)
    {
        var value = WithoutBrackets(clause, out var aside);
        value = value is [.. var rest, { Word.Roles: Role.Stop }] ? rest : value;
        var subject = label.Content();
        if (value.IsEmpty || value.Length > LongestValue || subject.Length == 0 || around.OnlyShows || around.Bans || around.Verb is not null)
        {
            return null;
        }

        var own = around with { Subjects = Array.FindAll(around.Subjects, term => !subject.Has(term)) };
        var words = value.Content();
        var isNegated = value.Has(Role.Not | Role.No);
        if (Array.TrueForAll(words, word => word.Is(Role.Banned | Role.Required | Role.Allowed | Role.Not | Role.Against))
            && (isNegated ? !value.Has(Role.Required | Role.No) : value.Has(Role.Banned | Role.Required | Role.Against)))
        {
            return new Directive(sentence, own, isNegated ^ value.Has(Role.Banned | Role.Against), Force.Firm, null, [new(PartKind.Object, null, subject)]);
        }

        var quantity = Quantity.Read([.. label, .. value], isBan: false, null, isLabelled: true);
        quantity = quantity is not null && quantity.Value == Array.Find(words, word => word == quantity.Value) ? quantity : null;
        var isPreference = value[1..].Has(token => token.Is(Role.Over) || token.Text == "over") && quantity is null;
        var isValue = quantity is not null || isPreference || Array.Exists(words, word => word.Word.Choice is not null);
        if (!isValue || isNegated || (value[0].Is(Role.AnyVerb | Role.Against | Role.Prefer | Role.Hedge) && value[0].Word.Choice is null) || value.Has(Role.Be | Role.Modal))
        {
            return null;
        }

        var (_, parts) = Parts.Read(new Opening(false, Force.Stated, null, label.Length, 0) { Prefers = isPreference }, label, value[..Parts.LengthOfRule(value)], []);
        return new Directive(sentence, own, IsBan: false, value.Has(Role.Hedge) || around.IsHedged ? Force.Hedged : Force.Stated, null, parts)
        {
            IsExclusive = value.Has(Role.Only),
            HasException = around.HasException || clause.Has(Role.Exception) || aside.Has(Role.Condition | Role.Or),
            Quantity = quantity,
        };
    }

    /// <summary>A statement is a rule where rules are listed, or when it speaks for all. Else it tells what is so.</summary>
    private static bool IsRule(Opening opening, ReadOnlySpan<Token> main, Passage passage)
    {
        if (opening.SubjectLength == 0)
        {
            return passage.Kind != PassageKind.Heading || opening.IsBan || main[0].Is(Role.Use | Role.Prefer | Role.Universal);
        }

        var subject = main[..opening.SubjectLength];
        var isAnaphoric = subject.Content().Length == 0 && !subject.Has(Role.General | Role.Universal);
        return !isAnaphoric && (opening.Force > Force.Stated || (!main[..Parts.LengthOfRule(main)].Has(Role.Telling) && passage.Kind != PassageKind.Heading));
    }

    // "Use it only for tests" limits where. "Use only xUnit" and "Use xUnit only" limit what.
    private static bool IsOnlyWhere(ReadOnlySpan<Token> tokens) =>
        tokens.IndexOf(Role.Only) is >= 0 and var only && only + 1 < tokens.Length && tokens[only].Text == "only"
        && (tokens[only + 1].Is(Role.Condition | Role.Preposition)
            || (tokens[only + 1].Is(Role.AnyVerb) && tokens[only..].Has(Role.Condition | Role.Preposition)));

    /// <summary>The length of "For DTOs," or "When it fails," before the order itself.</summary>
    private static int LengthOfFrontedPhrase(ReadOnlySpan<Token> tokens)
    {
        if (tokens.IsEmpty || (tokens[0].Text == "using" && !tokens.Has(Role.Comma)) || !tokens[0].Is(Role.Link & ~(Role.Then | Role.Relative)) && tokens[0].Text != "unlike")
        {
            return 0;
        }

        for (var i = 1; i < tokens.Length - 1; i++)
        {
            if (tokens[i].Is(Role.Comma) && (!tokens[(i + 1)..].Has(Role.Comma) || tokens[i + 1].Is(Role.AnyVerb | Role.Not | Role.Against | Role.Prefer | Role.Universal | Role.Opening)))
            {
                return i + 1;
            }
        }

        return tokens.IndexOf(Role.Comma) is > 0 and var comma ? comma + 1
            : tokens[1..].IndexOf(Role.Use | Role.Not | Role.Prefer) is > 0 and var verb && !tokens[0].Is(Role.Condition) ? verb + 1
            : tokens.Length;
    }

    private static ReadOnlySpan<Token> WithoutBrackets(ReadOnlySpan<Token> tokens, out ReadOnlySpan<Token> aside)
    {
        aside = [];
        if (!tokens.Has(Role.Bracket))
        {
            return tokens;
        }

        List<Token> outside = [];
        List<Token> inside = [];
        var depth = 0;
        foreach (var token in tokens)
        {
            if (token.Is(Role.Bracket))
            {
                depth = Math.Max(0, depth + (token.Text == "(" ? 1 : -1));
            }
            else
            {
                (depth > 0 ? inside : outside).Add(token);
            }
        }

        aside = inside.ToArray();
        return outside.ToArray();
    }
}
