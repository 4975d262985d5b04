namespace SkillEval.Core.Conflicts;

/// <summary>A plain clause, with all that gives it a scope.</summary>
/// <param name="Bans">All the bans that it can meet; null when they are not known.</param>
internal sealed record Source(Clause Clause, Context Context, FileScope File, BannedTopics? Bans)
{
    /// <summary>For a pattern that needs a ban and an order: whether a decision on the topic may take part.</summary>
    public bool MayMeetItsOpposite(string topic) => Clause.IsBan || Bans is null || Bans.Has(topic);
}

/// <summary>
/// One way in which two statements provably contradict. To add one, derive from this class and list it in
/// <see cref="All"/>. Scopes are compared elsewhere, in the same way for every pattern.
/// </summary>
internal abstract class Pattern
{
    /// <summary>When several patterns prove one contradiction, the first is given as its proof.</summary>
    public static readonly IReadOnlyList<Pattern> All =
        [new KnownChoice(), new Preference(), new NamedThing(), new Negation(), new Amount()];

    /// <summary>Its name in a finding's proof.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// The decisions that a clause makes. Each word that is not part of the topic must narrow the scope.
    /// </summary>
    public abstract IEnumerable<Decision> Read(Source source);

    /// <summary>Whether two decisions on one topic would exclude each other, if they had the same scope.</summary>
    public abstract Certainty Compare(Decision a, Decision b);

    /// <summary>
    /// Starts a scope with the subject of a clause and its complements, less one that holds the topic.
    /// </summary>
    protected static ScopeBuilder ScopeOf(Source source, IReadOnlyList<Token> topic, Complement? except = null)
    {
        var scope = new ScopeBuilder(source, word => topic.Any(own => own.Stem == word.Stem));
        scope.AddPhrase(source.Clause.Subject);
        foreach (var complement in source.Clause.Complements.Where(complement => complement != except))
        {
            scope.AddComplement(complement);
        }

        return scope;
    }

    /// <summary>The words that say what a phrase is: "the `var` keyword" is `var`.</summary>
    protected static List<Token> ThingIn(IEnumerable<Token> phrase)
    {
        var words = phrase.Content();
        var hasName = words.Exists(word => word.IsName);
        return hasName ? words.FindAll(word => word.IsName || !word.Is(WordClass.Sort)) : words;
    }

    /// <summary>The known style that one of the words spells, if any.</summary>
    protected static Topic? StyleIn(IEnumerable<Token> words) =>
        words.SelectMany(word => word.Choices)
            .Select(choice => choice.Topic)
            .FirstOrDefault(topic => topic.Kind == TopicKind.Style);

    protected static string InWords(IEnumerable<Token> words) =>
        string.Join(' ', words.Select(word => word.IsName ? word.Term : word.Text));

    protected static string KeyOf(IEnumerable<Token> words) => string.Join(' ', words.Select(word => word.Term));
}
