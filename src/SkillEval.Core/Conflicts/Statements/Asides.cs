namespace SkillEval.Core.Conflicts;

/// <summary>Takes off a clause what is no part of its rule: openings, reasons, remarks and examples.</summary>
internal static class Asides
{
    private const WordClass Limiting = WordClass.Exception | WordClass.Only;

    /// <summary>No plain clause is as long. Each comma costs a look at all that follows it.</summary>
    private const int MostWords = 200;

    /// <returns>Null when an aside may limit the rule, so that it cannot be dropped.</returns>
    public static List<Token>? Remove(List<Token> clause)
    {
        var words = WithoutBrackets(clause[clause.CountLeading(WordClass.Opening | WordClass.Comma)..]);
        if (words is null || words.Count > MostWords)
        {
            return null;
        }

        var start = 0;
        while (start < words.Count && !StartsAside(words, start))
        {
            start++;
        }

        if (start == words.Count)
        {
            return words;
        }

        // "Avoid libraries such as X" bans only some libraries.
        var isExample = words[start].Is(WordClass.Example);
        return isExample || words[start..].Has(Limiting) ? null : words[..start];
    }

    /// <summary>The cases that a clause says it covers too: "…, even in tests", "…, release notes included".</summary>
    public static List<Token> Included(List<Token> clause)
    {
        var parts = clause.Has(WordClass.Including) ? clause.Split(WordClass.Comma) : [];
        return parts.Skip(1)
            .Where(part => part.Has(WordClass.Including))
            .SelectMany(part => part.Without(WordClass.Including | WordClass.Link | WordClass.Be))
            .Content();
    }

    private static bool StartsAside(List<Token> words, int at)
    {
        if (!words[at].Is(WordClass.Comma))
        {
            return words[at].Is(WordClass.Reason | WordClass.Including | WordClass.Example);
        }

        var rest = words[(at + 1)..];
        var isMainClause = words[0].Is(WordClass.Link) && !words[..at].Has(WordClass.Comma);
        return !isMainClause && rest.Count > 0 && IsRemark(rest, isAfterBan: words[..at].Has(WordClass.Negative));
    }

    /// <summary>", which is faster", ", they hide bugs", ", tests included" and ", keeping lines short".</summary>
    private static bool IsRemark(List<Token> words, bool isAfterBan)
    {
        var first = words[0];
        var isIncluded = words[^1].Is(WordClass.Including) && !words.Has(WordClass.Comma);
        var tellsHow = (first.IsGerund || first.IsParticiple) && !first.Is(WordClass.Link) && !isAfterBan;
        var mayLimit = words[1..].Has(WordClass.Condition | WordClass.Hedge);
        return isIncluded || (!mayLimit && (tellsHow || first.Text is "which" or "it" or "they"));
    }

    private static List<Token>? WithoutBrackets(List<Token> clause)
    {
        if (!clause.Has(WordClass.Open))
        {
            return clause;
        }

        List<Token> kept = [];
        List<Token>? inside = null;
        foreach (var token in clause)
        {
            if (inside is null && token.Is(WordClass.Open))
            {
                inside = [];
            }
            else if (inside is not null && token.Is(WordClass.Close))
            {
                if (!OnlyIllustrates(inside))
                {
                    return null;
                }

                inside = null;
            }
            else
            {
                (inside ?? kept).Add(token);
            }
        }

        return inside is null ? kept : null;
    }

    /// <summary>"(`_cache`)", "(v3)", "(not npm)" and "(red, green)" do. "(in tests)" and "(or Yarn)" do not.</summary>
    private static bool OnlyIllustrates(List<Token> inside)
    {
        if (inside is [var first, ..] && first.Is(WordClass.Example | WordClass.Reason))
        {
            return !inside.Has(WordClass.Exception);
        }

        var isRejection = inside is [var not, ..] && not.Is(WordClass.Not | WordClass.No);
        var offersChoice = inside.Has(WordClass.Or) && !isRejection;
        var areLiterals = inside.Skip(isRejection ? 1 : 0).Content().TrueForAll(IsLiteral);
        return !offersChoice && (areLiterals || AreSampleWords(inside));
    }

    private static bool IsLiteral(Token word) =>
        (word.IsName && !word.Text.EndsWith('/')) || word.Number is not null || word.Choices.Length > 0;

    private static bool AreSampleWords(List<Token> inside)
    {
        static bool MayLimit(Token word) => word.NamesTarget || word.NamesCase || word.Is(WordClass.Hedge);

        var items = inside.Split(WordClass.Comma);
        return items.Count > 1 && items.TrueForAll(item => item.Content().Count <= 1) && !inside.Exists(MayLimit);
    }
}
