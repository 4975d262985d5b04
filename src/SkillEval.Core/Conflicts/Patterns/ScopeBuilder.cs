namespace SkillEval.Core.Conflicts;

/// <summary>
/// Sorts the words that are not a decision's topic into those that narrow it and those that say more.
/// </summary>
/// <param name="isTopic">Whether a word only names what is decided, and so is neither.</param>
internal sealed class ScopeBuilder(Source source, Predicate<Token> isTopic)
{
    private readonly Clause _clause = source.Clause;
    private readonly List<Token> _words = source.Clause.Words();
    private readonly List<Token> _limits = [];
    private readonly List<Token> _modifiers = [];
    private readonly List<Token> _details = [.. source.Clause.Included];

    public void AddLimits(IEnumerable<Token> words) => _limits.AddRange(Telling(words));

    /// <summary>
    /// Adds the words that say which thing is meant. Even a word such as "default" does, in that place.
    /// </summary>
    public void AddModifiers(IEnumerable<Token> words) => _modifiers.AddRange(words);

    /// <summary>Adds words that say more where the clause is an order. Every word of a ban narrows it.</summary>
    public void AddDetails(IEnumerable<Token> words)
    {
        foreach (var word in Telling(words))
        {
            var saysWhen = _clause.IsBan || word.NamesTarget || word.NamesCase;
            (saysWhen ? _limits : _details).Add(word);
        }
    }

    /// <summary>"Every component" stresses an order, and "components" narrows it.</summary>
    public void AddPhrase(IReadOnlyList<Token> phrase)
    {
        if (phrase.Has(WordClass.Every))
        {
            AddDetails(phrase);
        }
        else
        {
            AddLimits(phrase);
        }
    }

    public void AddComplement(Complement complement)
    {
        var link = complement.Link;

        // "With" may also pick out some of a kind, as in "Mock classes with virtual members".
        var isMeans = link.Is(WordClass.Means) && link.Text != "with";
        var tellsHow = isMeans && !_clause.HasLightVerb && !_clause.Verb!.Is(WordClass.Duty);
        if (link.Text == "to" && complement.Words is [{ IsImperative: true }, _, ..])
        {
            // "To sign the tags" names a purpose, as "for signing the tags" does.
            AddLimits(complement.Words.SkipWhile(word => word.Is(WordClass.LightVerb)));
        }
        else if (link.Is(WordClass.Direction) && !OnlyPlaces(link))
        {
            // "From X" is not "to X".
            _limits.AddRange(Telling(complement.Words).Select(word => word.WithTerm($"{link.Text}:{word.Term}")));
        }
        else if (link.Is(WordClass.Condition))
        {
            AddLimits(complement.Words);
        }
        else if (tellsHow)
        {
            AddDetails(complement.Words);
        }
        else
        {
            AddPhrase(complement.Words);
        }
    }

    public DecisionScope Build()
    {
        var (context, file) = (source.Context, source.File);
        var naming = Telling([.. file.Name, .. context.Title]);
        var departures = naming.Where(word => word.Is(HeadingWord.Departure));
        List<Token> limits = [.. _limits, .. _modifiers, .. NewIn(context.Limits), .. departures];
        var languages = Terms.LanguagesIn(limits);
        return new DecisionScope(
            TermsOf(limits),
            TermsOf(_details),
            TermsOf(NewIn(context.Unknown)),
            TermsOf([.. Telling(file.Folders), .. naming.Where(NamesArea)]),
            languages.IsEmpty ? LanguagesOfFile() : languages)
        {
            Modifiers = TermsOf(_modifiers),
        };
    }

    /// <summary>"Add X to Y" and "Omit X from Y" both speak of X in Y.</summary>
    private bool OnlyPlaces(Token link) =>
        _clause.Verb is { } verb ? verb.Is(WordClass.Add) && link.Text is "to" or "into" : link.Text == "from";

    /// <summary>A framework names a part of a repository. A small tool does so only beside its rivals.</summary>
    private bool NamesArea(Token word)
    {
        bool IsRival(Choice choice) => _words.Exists(own => own.Choices.Any(other => other.Topic == choice.Topic));

        return word.Is(HeadingWord.Target)
            || Array.Exists(word.Choices, choice => choice.Topic.Kind == TopicKind.Several || IsRival(choice));
    }

    /// <summary>A heading or label that repeats a word of the clause only says what the clause is about.</summary>
    private List<Token> NewIn(IEnumerable<Token> heading) =>
        Telling(heading).FindAll(word => word.NamesTarget || !_words.Exists(own => own.Stem == word.Stem));

    private Terms LanguagesOfFile() => source.File.GlobLanguages is { IsEmpty: false } byGlobs
        ? byGlobs
        : source.File.PurposeLanguages.With(Terms.LanguagesIn(source.Context.Title));

    private static Terms TermsOf(List<Token> words) =>
        words.Count == 0 ? new([]) : new(words.Where(word => word.Language is null).Select(word => word.Term));

    private List<Token> Telling(IEnumerable<Token> words) =>
        words.Content().FindAll(word => !isTopic(word) && (word.IsName || !word.Is(WordClass.General)));
}
