namespace SkillEval.Core.Conflicts;

/// <summary>What a ❌, or a lead-in such as "Never commit:", makes of the words that follow.</summary>
internal readonly record struct Stance(bool IsBan, Token? Verb)
{
    public static Stance None => default;
}

/// <summary>Reads one short clause that gives an order or states a choice. It gives null for anything else.</summary>
internal static class ClauseReader
{
    private const int MostWords = 24;

    public static Clause? Read(List<Token> tokens, Stance stance)
    {
        var words = WordOrder.Straighten(Asides.Remove(tokens) ?? []);
        var isDoubleNegative = stance.IsBan && words.Has(WordClass.Omit);
        if (words.Count is 0 or > MostWords || !IsPlain(words) || isDoubleNegative)
        {
            return null;
        }

        // "For DTOs, prefer records" is "Prefer records for DTOs".
        var comma = words[0].Is(WordClass.Link) ? words.FindIndex(word => word.Is(WordClass.Comma)) : -1;
        List<Complement> fronted = comma > 0 ? [new(words[0], words[1..comma])] : [];
        var main = words[(comma + 1)..];
        var clause = main.Count > 0 ? ReadMain(main, stance) : null;
        var isWholeListed = stance.IsBan && words.Has(WordClass.Every | WordClass.Only);
        if (clause is null || (clause.IsBan && (isWholeListed || BansOnlyTheWhole(words))))
        {
            return null;
        }

        return clause with
        {
            Complements = [.. fronted, .. clause.Complements],
            Included = Asides.Included(tokens),
            IsEmphatic = words.Has(WordClass.Emphasis),
        };
    }

    /// <summary>A label with a value that is no sentence: "Tests: xUnit", "Regions: forbidden".</summary>
    public static Clause? ReadLabelled(List<Token> label, List<Token> value)
    {
        // Brackets in a label say which part is meant: "Tests (`Shop.Tests`)".
        const WordClass Marks = WordClass.Colon | WordClass.Dash | WordClass.Open | WordClass.Close;
        var subject = Asides.Remove(label.Without(Marks));
        if (subject is not [_, ..] || !IsPlain(subject) || subject.Has(WordClass.Negative | WordClass.Link))
        {
            return null;
        }

        if (value.Content() is [_] or [_, _] && SubjectForm.ReadVerdict(subject, value.Content()) is { } verdict)
        {
            return verdict;
        }

        return Read(value, Stance.None) switch
        {
            { Force: Force.Mention } mention => mention with { Subject = subject },
            { Force: Force.Order, Object: [], Subject: [], Verb: { } verb } order when verb.Is(WordClass.Use) =>
                order with { Object = subject },
            _ => null,
        };
    }

    private static bool IsPlain(List<Token> words)
    {
        const WordClass Doubtful = WordClass.Hedge | WordClass.Exception | WordClass.Pronoun | WordClass.Colon;
        return !words.Has(Doubtful | WordClass.Good | WordClass.Bad | WordClass.Close);
    }

    /// <summary>"Do not mock everything" and "Do not use only X" leave room for some.</summary>
    private static bool BansOnlyTheWhole(List<Token> words) =>
        words.SkipWhile(word => !word.Is(WordClass.Not | WordClass.No | WordClass.Against)).Has(WordClass.Every)
        || words.SkipWhile(word => !word.Is(WordClass.Negative)).Has(WordClass.Only);

    private static Clause? ReadMain(List<Token> words, Stance stance)
    {
        if (SubjectForm.EndOfSubject(words) is > 0 and var end)
        {
            // Under "Never", a whole sentence tells the reason or the remedy.
            var stated = SubjectForm.Read(words[..end], words[end..]);
            return stance.IsBan && stated is not { IsBan: true } ? null : stated;
        }

        var opening = words.TakeWhile(word => word.Is(WordClass.Negative | WordClass.Modal) || IsStress(word)).ToList();
        var negations = opening.Count(word => word.Is(WordClass.Negative));
        var rest = words[opening.Count..];
        if (negations > 1 || rest.Count == 0 || (stance.IsBan && opening.Has(WordClass.Emphasis)))
        {
            return null;
        }

        var clause = new Clause { Force = Force.Order, IsBan = negations == 1 || stance.IsBan };
        return ReadOrder(clause, rest, opening, negations == 0 ? stance.Verb : null);
    }

    private static bool IsStress(Token word) => word.Is(WordClass.Emphasis) || word.Text == "do";

    private static Clause? ReadOrder(Clause clause, List<Token> words, List<Token> opening, Token? impliedVerb)
    {
        var first = words[0];
        var takesNoun = opening.Exists(word => word.Is(WordClass.Negative) && !word.Is(WordClass.Not));
        if (first.Is(WordClass.Prefer))
        {
            return clause.IsBan ? null : ComplementReader.ReadPreference(clause, words[1..]);
        }

        var isBannedActivity = clause.IsBan && first.IsGerund && first.Choices.Length == 0;
        var isVerb = words.Count > 1 && (isBannedActivity || (first.IsImperative && !takesNoun));
        if (isVerb && impliedVerb is null)
        {
            return ComplementReader.Read(clause with { Verb = first }, words[1..]);
        }

        if (clause.IsBan)
        {
            // "Do not" goes before a verb, so what follows it is one that is not known.
            var lacksVerb = opening.Has(WordClass.Not);
            return lacksVerb ? null : ComplementReader.Read(clause with { Verb = impliedVerb }, words);
        }

        return first.Text is "uses" or "targets" or "using" || (first.IsParticiple && words.Has(WordClass.Link))
            ? ComplementReader.Read(new Clause { Force = Force.Fact, Verb = first }, words[1..])
            : ComplementReader.Read(new Clause { Force = Force.Mention }, words);
    }
}
