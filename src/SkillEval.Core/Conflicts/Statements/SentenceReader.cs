using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>Takes one sentence apart into its label and its clauses, and keeps those that are plain.</summary>
internal sealed class SentenceReader(Definition definition, Passage passage, List<Token> sentence)
{
    private const int LongestLabel = 8;

    public List<PlainStatement> Statements { get; } = [];

    /// <param name="label">For a table cell, the first cell of its row.</param>
    /// <returns>The context of the next sentence, for which a label or a case goes on to hold.</returns>
    public Context Read(List<Token> label, Context context)
    {
        var words = WithoutMarks();
        if (words.Count == 0 || words[^1].Is(WordClass.Colon) || words[^1].Text == "?")
        {
            return ContextReader.UnderLabel(context, words);
        }

        var isBanned = sentence[0].Is(WordClass.Bad) || IsListedUnderBan(context);
        var statement = new Statement(definition, passage, words[0].Start, words[^1].End) { IsListedAsBan = isBanned };
        if (LengthOfLabel(words) is > 0 and var length)
        {
            context = ContextReader.UnderLabel(context, label);
            label = words[..(length + 1)];
            words = words[(length + 1)..];
        }

        var stance = new Stance(isBanned, isBanned ? context.BannedVerb : null);
        if (isBanned && label.Count > 0)
        {
            // In a list of what to avoid, it is the label that is banned, and the rest explains.
            Add(statement, ClauseReader.Read(label[..^1], stance), context, stance);
            return context with { IsShown = true };
        }

        var labelled = ContextReader.UnderLabel(context, label);
        var hasLongCase = words.Has(WordClass.Arrow) && label.Count == 0;
        if (!labelled.IsShown && !hasLongCase && !Exceptions.AnyAfterFirstClause(words))
        {
            var isLabelBan = labelled.IsUnderBan && !context.IsUnderBan;
            ReadClauses(statement, words, label, context, isLabelBan ? new Stance(true, labelled.BannedVerb) : stance);
        }

        var next = labelled.LimitedTo(CaseIn(words));
        return next with { IsUnderBan = next.IsUnderBan || isBanned };
    }

    private List<Token> WithoutMarks()
    {
        var endsInStop = sentence[^1].Is(WordClass.Stop) && sentence[^1].Text != "?";
        var end = sentence.Count - (endsInStop ? 1 : 0);
        return sentence[Math.Min(end, sentence.CountLeading(WordClass.Good | WordClass.Bad))..end];
    }

    private bool IsListedUnderBan(Context context)
    {
        var isFirstOfItem = sentence[0].Start == 0 && passage.Kind != PassageKind.Paragraph;
        return isFirstOfItem && context.BanLeadIn is not null && context.BanLeadIn == passage.Parent;
    }

    private void ReadClauses(Statement statement, List<Token> words, List<Token> label, Context context, Stance stance)
    {
        var labelled = ContextReader.UnderLabel(context, label);
        foreach (var part in words.Split(WordClass.Dash))
        {
            var tokens = part.Without(WordClass.Dash);
            if (!stance.IsBan && ClauseReader.ReadLabelled(label, tokens) is { } mention)
            {
                Add(statement, mention, context, stance);
            }
            else
            {
                Add(statement, ClauseReader.Read(tokens, stance), labelled, stance);
            }

            // What follows a ban that a list implies may be the remedy, and what follows a condition holds for that.
            if (stance.IsBan || tokens.Has(WordClass.Condition))
            {
                return;
            }

            labelled = labelled.LimitedTo(CaseIn(tokens));
            label = [];
        }
    }

    // Under "Avoid", an order may be the thing to avoid or the thing to do instead, so only bans count there.
    private void Add(Statement statement, Clause? clause, Context context, Stance stance)
    {
        var mustBan = context.IsUnderBan || stance.IsBan;
        if (clause is not null && !context.IsShown && (clause.IsBan || !mustBan))
        {
            Statements.Add(new PlainStatement(statement, clause, context));
        }
    }

    /// <summary>
    /// The words by which a clause sets up a case for what follows it: "For scripts, …", "Do not use X in scripts; …"
    /// and "The legacy site is different. …".
    /// </summary>
    private static List<Token> CaseIn(List<Token> words)
    {
        if (words is [var first, ..] && first.Is(WordClass.Link))
        {
            return words.Split(WordClass.Comma)[0].Skip(1).Content();
        }

        var departures = words.FindAll(word => word.Is(HeadingWord.Departure));
        var ban = words.IndexOfAny(WordClass.Negative);
        var link = ban < 0 ? -1 : words.IndexOfAny(WordClass.Link, ban);
        if (link < 0)
        {
            return departures;
        }

        var named = words[link..].TakeWhile(word => !word.Is(WordClass.Dash | WordClass.Reason)).Skip(1).Content();
        return [.. named, .. departures];
    }

    /// <summary>A label is a few words before a colon, or a name before a dash: "Tests: …", "xUnit - …".</summary>
    private static int LengthOfLabel(List<Token> words)
    {
        var end = words.IndexOfAny(WordClass.Colon | WordClass.Dash);
        if (end is <= 0 or > LongestLabel)
        {
            return 0;
        }

        if (words[end].Is(WordClass.Colon | WordClass.Arrow))
        {
            return end;
        }

        var isNoun = ClauseReader.Read(words[..end], Stance.None) is null or { Force: Force.Mention };
        return isNoun && words[end].Text != ";" ? end : 0;
    }
}
