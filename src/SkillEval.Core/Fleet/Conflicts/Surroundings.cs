namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>What a rule inherits from the headings, lead-ins and labels that it stands under.</summary>
internal sealed record Surroundings
{
    private const int LongestHeading = 60;

    public static Surroundings None { get; } = new();

    /// <summary>Examples, checklists and the like: nothing here is a rule.</summary>
    public bool OnlyShows { get; init; }

    /// <summary>The items of a list such as "Never:".</summary>
    public bool Bans { get; init; }

    /// <summary>The items of a list such as "Always:", which are rules even without a verb.</summary>
    public bool Demands { get; init; }

    /// <summary>The verb that a lead-in such as "Never commit:" gives to its items.</summary>
    public Token? Verb { get; init; }

    public bool IsHedged { get; init; }

    public bool HasException { get; init; }

    /// <summary>A step, mode or option: it holds there, and perhaps nowhere else.</summary>
    public bool IsSituation { get; init; }

    public bool Overrides { get; init; }

    /// <summary>Every term, whether or not it narrows.</summary>
    public string[] Terms { get; init; } = [];

    /// <summary>The terms of "For test projects" and "When reviewing".</summary>
    public string[] Conditions { get; init; } = [];

    /// <summary>The terms that may narrow a rule, or may only name its subject.</summary>
    public string[] Subjects { get; init; } = [];

    /// <summary>Those of them that come from a label or lead-in, which names a case more often than a heading does.</summary>
    public string[] Cases { get; init; } = [];

    public Facet[] Facets { get; init; } = [];

    /// <summary>The surroundings under one more heading, lead-in or label.</summary>
    /// <param name="isTitle">The first heading of a file names the whole of it, and narrows nothing.</param>
    public Surroundings Under(ReadOnlySpan<Token> tokens, bool isHeading, bool isTitle = false)
    {
        var words = Words(tokens[^Math.Min(tokens.Length, LongestHeading)..]);
        if (OnlyShows || words.Length == 0)
        {
            return this;
        }

        bool Any(Role roles) => Array.Exists(words, word => word.Is(roles));
        var content = Array.FindAll(words, word => word.IsContent && (word.Word.Number is null || word != words[0]) && !word.Is(Negative | Role.Opening | Role.Required));
        var narrowing = isTitle ? [] : Array.FindAll(content, word => !word.Is(Role.Topic | Role.LightVerb | Role.Prefer));
        var isCondition = Any(Role.Condition) || words[0].Is(Role.Preposition | Role.Before | Role.After)
            || Array.Exists(words, word => word.Text is "for" or "how" or "in" or "during" or "only")
            || (words is [var kind, var place] && place.Is(Role.Place) && !kind.Word.IsGerund && !kind.Is(Negative | Role.Use) && kind.Text is not ("key" or "general"))
            || Array.Exists(words, word => word.IsLiteral && word.Text.Contains('/'));
        var isList = (Any(Role.Showing) || words[^1].Is(Role.Listing) || words is [.., { } verb, { Text: "for" }] && verb.Is(Role.Verdict)) && (!isTitle || content.Length <= 1);
        var around = this with
        {
            OnlyShows = isList || (!isHeading && (words[^1].Is(Role.Condition | Role.Aside | Role.Exception | Role.Relative) || words[^1].Text is "they" or "it" || words[0].Is(Role.Verdict))),
            IsHedged = IsHedged || Any(Role.Hedge),
            HasException = HasException || Any(Role.Exception),
            IsSituation = IsSituation || (!isTitle && Any(Role.Situation)),
            Overrides = Overrides || (Any(Role.Override) && (content.Length <= 2 || Any(Role.RuleWord))) || (words.Length == 1 && words[0].Word.Stem == "except"),
            Terms = [.. Terms, .. TermsOf(content)],
            Conditions = isCondition ? [.. Conditions, .. TermsOf(isTitle ? [] : content)] : Conditions,
            Subjects = [.. Subjects, .. TermsOf(narrowing)],
            Cases = isHeading ? Cases : [.. Cases, .. TermsOf(narrowing)],
            Facets = [.. Facets, .. content.Select(word => word.Word.Facet).OfType<Facet>()],
        };

        // The "not" in "If it is not there, add:" belongs to the condition.
        var order = !words[0].Is(Role.Condition) ? words : tokens.IndexOf(Role.Comma) is > 0 and var comma ? Words(tokens[comma..]) : words[^1..];
        return order.Length == 0 ? around : around.WithStance(order, isHeading);
    }

    private static Role Negative => Role.Not | Role.No | Role.Against | Role.Banned | Role.Bad;

    private static string[] TermsOf(Token[] words) => Array.ConvertAll(words, word => word.Term);

    // Of a lead-in of several sentences, it is the last that introduces the list.
    private static Token[] Words(ReadOnlySpan<Token> tokens)
    {
        List<Token> words = [];
        for (var i = 0; i < tokens.Length; i++)
        {
            if (tokens[i].Is(Role.Stop) && i < tokens.Length - 1 && i > 1)
            {
                words.RemoveAll(word => !word.Is(Role.Condition | Role.Override | Role.Showing));
            }
            else if (!tokens[i].Is(Role.Punctuation))
            {
                words.Add(tokens[i]);
            }
        }

        return [.. words];
    }

    private Surroundings WithStance(Token[] words, bool isHeading)
    {
        var first = Array.FindIndex(words, word => word.Is(Negative));
        var isPositive = Array.Exists(words, word => word.Is(Role.Good | Role.Required | Role.Prefer | Role.Preferred)
            || word.Text is "always" or "dos" or "do's" or "use" or "must" or "instead" || (word.Text is "do" && word == words[0]));
        if (first < 0)
        {
            var onlyStance = Array.TrueForAll(words, word => !word.IsContent || word.Is(Role.Topic | Role.Required | Role.Prefer | Role.Preferred | Role.Use));
            return isPositive ? this with { Bans = false, Demands = onlyStance, Verb = null } : this;
        }

        // "Do's and don'ts" leaves it to each item.
        if (isPositive && Array.Exists(words, word => word.Is(Role.And | Role.Or)))
        {
            return this with { Bans = false, Demands = false };
        }

        var ownRule = words.Skip(first).TakeWhile(word => !word.Is(Role.Link) || word.Text == "to")
            .Where(word => word.IsContent && !word.Is(Negative | Role.Allowed | Role.LightVerb | Role.Sort) && (word.Is(Role.Verb) || !word.Is(Role.Topic)))
            .Where(word => word.Text is not ("actions" or "list"))
            .ToList();
        var bans = words.Count(word => word.Is(Negative & ~Role.Bad)) % 2 == 1 || words.All(word => !word.Is(Negative & ~Role.Bad));
        return ownRule switch
        {
            [] => this with { Bans = bans, Demands = !bans },
            [var verb] when verb.Is(Role.Verb) && !isHeading && !words[0].Is(Role.AnyVerb) && verb == words.Last(word => word.IsContent) =>
                this with { Bans = bans, Demands = !bans, Verb = verb, Subjects = [.. Subjects.Where(term => term != verb.Term)] },

            _ when !isHeading && words[0].Is(Role.AnyVerb) => this,

            // A heading that is a rule of its own may stand over more rules. A lead-in stands over cases of its ban.
            _ => isHeading ? this with { Bans = false, Demands = false } : this with { OnlyShows = true },
        };
    }
}
