namespace SkillEval.Core.Conflicts;

/// <summary>Cuts the words after a verb into its object, its complements and what it turns down.</summary>
internal static class ComplementReader
{
    /// <summary>After "prefer", the words "over" and "to" mean "instead of".</summary>
    public static Clause? ReadPreference(Clause clause, List<Token> words)
    {
        var at = words.FindIndex(word => word.Text == "over" || word.Is(WordClass.Instead));
        at = at >= 0 ? at : words.FindIndex(word => word.Text == "to");
        if (at > 0)
        {
            words[at] = words[at].WithClass(WordClass.Instead);
        }

        return Read(clause, words is [{ Text: "using" }, ..] ? words[1..] : words);
    }

    /// <returns>Null when there is a second negation, or a second clause.</returns>
    public static Clause? Read(Clause clause, List<Token> words)
    {
        // "Use no regions".
        if (words is [var no, _, ..] && no.Is(WordClass.No) && clause is { IsBan: false, HasLightVerb: true })
        {
            return Read(clause with { IsBan = true, Verb = null }, words[1..]);
        }

        List<Token> main = [];
        List<Token> rejected = [];
        List<Complement> complements = [];
        var current = main;
        var isInCondition = false;
        for (var at = 0; at < words.Count; at++)
        {
            var word = words[at];
            var isChosenOver = word.Text == "over" && clause.Verb?.Is(WordClass.Choose) == true;
            var rejects = word.Is(WordClass.Instead) || isChosenOver || StartsRejection(words, at);
            if (isInCondition || !(rejects || word.Is(WordClass.Link)))
            {
                current.Add(word);
            }
            else if (rejects)
            {
                current = rejected;
            }
            else
            {
                complements.Add(new Complement(word, current = []));
                isInCondition = word.Is(WordClass.Condition);
            }
        }

        clause = clause with { Object = main, Complements = complements, Rejected = rejected };
        return IsOneClause(clause) && !(clause.IsBan && rejected.Count > 0) ? clause : null;
    }

    /// <summary>"…, not npm" and "… and never tabs".</summary>
    private static bool StartsRejection(List<Token> words, int at) =>
        at > 0
        && words[at].Text is "not" or "never"
        && words[at - 1].Is(WordClass.Comma | WordClass.And);

    private static bool IsOneClause(Clause clause)
    {
        const WordClass Clausal = WordClass.Negative | WordClass.Modal | WordClass.Be | WordClass.Prefer;
        return !clause.Object.Has(Clausal)
            && !clause.Rejected.Has(Clausal)
            && !clause.Complements.Any(each => !each.Link.Is(WordClass.Condition) && each.Words.Has(Clausal));
    }
}
