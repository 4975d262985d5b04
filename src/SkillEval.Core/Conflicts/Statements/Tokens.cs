namespace SkillEval.Core.Conflicts;

internal static class Tokens
{
    /// <summary>Cuts after each token of a class that is not in brackets.</summary>
    public static List<List<Token>> Split(this IEnumerable<Token> tokens, WordClass after)
    {
        var all = AsList(tokens);
        List<List<Token>> parts = [];
        var start = 0;
        var depth = 0;
        for (var at = 0; at < all.Count; at++)
        {
            var token = all[at];
            depth += token.Is(WordClass.Open) ? 1 : 0;
            depth -= token.Is(WordClass.Close) && depth > 0 ? 1 : 0;
            if ((depth == 0 && token.Is(after)) || at == all.Count - 1)
            {
                parts.Add(all[start..(at + 1)]);
                start = at + 1;
            }
        }

        return parts;
    }

    public static bool Has(this IEnumerable<Token> tokens, WordClass any) => AsList(tokens).Has(any);

    public static bool Has(this List<Token> tokens, WordClass any) => tokens.IndexOfAny(any) >= 0;

    /// <summary>The index of the first token of a class from an index on, or -1.</summary>
    public static int IndexOfAny(this List<Token> tokens, WordClass any, int from = 0)
    {
        for (var at = from; at < tokens.Count; at++)
        {
            if (tokens[at].Is(any))
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>How many of the first tokens are of a class.</summary>
    public static int CountLeading(this List<Token> tokens, WordClass any)
    {
        var count = 0;
        while (count < tokens.Count && tokens[count].Is(any))
        {
            count++;
        }

        return count;
    }

    /// <summary>The words that say what a phrase is about.</summary>
    public static List<Token> Content(this IEnumerable<Token> tokens) =>
        AsList(tokens).Without(WordClass.Empty | WordClass.Place | WordClass.Means);

    public static List<Token> Without(this List<Token> tokens, WordClass any)
    {
        List<Token> kept = new(tokens.Count);
        foreach (var token in tokens)
        {
            if (!token.Is(any))
            {
                kept.Add(token);
            }
        }

        return kept;
    }

    /// <summary>Both lists as one, which may be either of them, and so must not be changed.</summary>
    public static List<Token> Then(this List<Token> first, List<Token> second)
    {
        if (first.Count == 0 || second.Count == 0)
        {
            return first.Count == 0 ? second : first;
        }

        return [.. first, .. second];
    }

    // Nearly all are lists, and a loop over one needs no enumerator on the heap.
    private static List<Token> AsList(IEnumerable<Token> tokens) => tokens as List<Token> ?? [.. tokens];
}
