namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Two things that a rule puts in order.</summary>
/// <param name="Main">Of the two, the one that the rule orders; the other only marks the time.</param>
/// <param name="IsStrict">Whether it rules out the other order, with "first", "only after" or a ban.</param>
internal sealed record Sequence(Token[] Earlier, Token[] Later, Token[]? Main, bool IsStrict)
{
    public static Sequence? Read(ReadOnlySpan<Token> fronted, ReadOnlySpan<Token> main, Opening opening)
    {
        if (main.Has(token => token.Text is "another" or "again" or "also" or "too" or "as well"))
        {
            return null;
        }

        var isStrict = main.Has(Role.First | Role.Only) || opening.IsBan;
        if (!fronted.IsEmpty && fronted[0].Is(Role.Before | Role.After))
        {
            return Of(fronted[0], main, fronted[1..], opening.IsBan, isStrict);
        }

        for (var i = 1; i < main.Length - 1; i++)
        {
            var token = main[i];
            var isPlaced = token.Text is "above" or "below" && !main.Has(each => each.Word.Number is not null);
            if (token.Is(Role.Before | Role.After) || isPlaced || (opening.IsBan && token.Text is "until" or "without"))
            {
                return main[i + 1].Is(Role.And | Role.Or) || main[(i + 1)..].Has(Role.Before | Role.After | Role.Then)
                    ? null
                    : Of(token, main[..i], main[(i + 1)..], opening.IsBan, isStrict || token.Text.StartsWith("only", StringComparison.Ordinal));
            }

            // "A, then B", "A first and B afterwards", "A first, B second".
            var isThen = token.Is(Role.Then) && token.Text.EndsWith("then", StringComparison.Ordinal) || (token.Is(Role.First) && main[i + 1].Is(Role.And | Role.Comma | Role.Break));
            if (isThen && !opening.IsBan)
            {
                var later = main[(i + 1)..];
                var hasThird = later.IndexOf(Role.Then) > 2 && !later[^1].Is(Role.Then);
                return hasThird ? null : Make(Event(main[..i]), Event(later), null, isStrict: true);
            }
        }

        return null;
    }

    /// <summary>The words of a rule that belong to neither of the two things, such as "on a cold start".</summary>
    public Token[] Circumstances(Directive rule) =>
        Array.FindAll(rule.Words, word => rule.Parts[^1].Words.Contains(word) && word.Start < rule.Parts[0].Words[0].Start && !Earlier.Contains(word) && !Later.Contains(word));

    private static Sequence? Of(Token link, ReadOnlySpan<Token> main, ReadOnlySpan<Token> mark, bool isBan, bool isStrict)
    {
        var (ordered, other) = (Event(main), Event(mark));
        var comesFirst = link.Text is not ("until" or "without") && (link.Is(Role.Before) || link.Text == "above") ^ isBan;
        return comesFirst ? Make(ordered, other, ordered, isStrict) : Make(other, ordered, ordered, isStrict);
    }

    private static Sequence? Make(Token[] earlier, Token[] later, Token[]? main, bool isStrict)
    {
        // What both have, as in "dotnet build" and "dotnet test", does not tell them apart.
        var (first, second) = (Array.FindAll(earlier, word => !later.Has(word.Term)), Array.FindAll(later, word => !earlier.Has(word.Term)));
        (first, second) = (first.Length > 0 ? first : earlier, second.Length > 0 ? second : later);
        return first.Length == 0 || second.Length == 0 ? null : new Sequence(first, second, main is null ? null : main == earlier ? first : second, isStrict);
    }

    private static Token[] Event(ReadOnlySpan<Token> tokens) =>
        Array.FindAll(tokens.Content(), word => !word.Is(Role.Not | Role.Opening | Role.Auxiliary | Role.Against)
            && (!word.Is(Role.LightVerb) || word.Word.Stem == "implement"));
}
