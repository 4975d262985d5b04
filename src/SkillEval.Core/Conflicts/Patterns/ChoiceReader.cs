namespace SkillEval.Core.Conflicts;

/// <summary>Reads what one clause decides on one known topic, if it is about that topic and nothing else.</summary>
internal sealed class ChoiceReader(Pattern pattern, Source source, Topic topic)
{
    private readonly Clause _clause = source.Clause;
    private readonly List<Token> _words = source.Clause.Words();

    /// <summary>The bare number of a clause such as "Line length: 120".</summary>
    private readonly Token? _number = BareNumber(source, topic);

    public IEnumerable<Decision> Read()
    {
        var named = _words.FindAll(word => ChoiceIn(word) is not null);
        var choices = named.Select(word => ChoiceIn(word)!).DistinctBy(choice => choice.Name).ToList();
        var isOneChoice = choices.Count == 1 || (choices.Count > 1 && _clause.IsBan);
        if (!isOneChoice || !IsAboutTopic(named) || ReadScope() is not { } scope)
        {
            return [];
        }

        var isWithout = _clause.Complements.Any(each => each.Link.Text == "without" && HasValue(each.Words));
        var decision = new Decision(pattern, topic.Name, "", _clause.IsBan || isWithout, scope)
        {
            Force = _clause.Force,
            IsEmphatic = _clause.IsEmphatic,
            IsForRepository = topic.Kind == TopicKind.Tool && _clause.Force != Force.Mention && !named[0].IsCommand,
            IsPerLanguage = topic.Kind is TopicKind.Style or TopicKind.Each,
            HomeLanguage = topic.HomeLanguage,
            IsOnNamedTopic = topic.Kind != TopicKind.Each,
            IsAboutOneThing = topic.Kind == TopicKind.Each && Others(_clause.Object).Exists(word => word.IsName),
            Bound = _clause.Bound,
        };
        var lacksThing = topic.Kind == TopicKind.Each && scope.Limits.With(scope.Details).IsEmpty;
        if (lacksThing || (isWithout && _clause.IsBan))
        {
            return [];
        }

        return choices.Select(choice => With(decision, choice))
            .Concat(Rejected().Select(choice => With(decision, choice) with { IsBan = true }));
    }

    private static Decision With(Decision decision, Choice choice) =>
        decision with { Value = choice.Name, Key = choice.Name, Choice = choice };

    private static Token? BareNumber(Source source, Topic topic)
    {
        if (topic.NumberCues.Count == 0)
        {
            return null;
        }

        var words = source.Clause.Words();
        var hasCue = words.Exists(word => topic.NumberCues.Contains(word.Stem));
        if (!hasCue || words.FindAll(word => word.Number is not null) is not [var number])
        {
            return null;
        }

        // In "4 spaces for C#", the number counts something else.
        var next = words.ElementAtOrDefault(words.IndexOf(number) + 1);
        var isCount = next is { IsContent: true } && next.Start <= number.End + 1 && !topic.IsJob(next.Stem);
        return isCount ? null : number;
    }

    private Choice? ChoiceIn(Token word)
    {
        if (word == _number)
        {
            return new Choice(topic, topic.Spellings[0][0]).WithNumber(word.Number!);
        }

        return word.Choices.Length == 0 ? null : Array.Find(word.Choices, choice => choice.Topic == topic);
    }

    private bool HasValue(IEnumerable<Token> words) => words.Any(word => ChoiceIn(word) is not null);

    private bool IsJob(Token word)
    {
        var isVague = !word.IsName && (word.Is(WordClass.General | WordClass.Measure) || SaysWhatValueIs(word));
        var isBound = topic.NumberCues.Count > 0 && topic.Kind != TopicKind.Tool && word.Is(WordClass.AtMost);
        return topic.IsJob(word.Stem) || isVague || isBound;
    }

    /// <summary>"As the logging library" does, while "in libraries" says where.</summary>
    private bool SaysWhatValueIs(Token word)
    {
        var isPlace = _clause.Complements.Any(each => each.Link.Is(WordClass.Place) && each.Words.Contains(word));
        return word.Is(WordClass.Sort) && topic.Kind != TopicKind.Each && !isPlace;
    }

    private bool IsAboutTopic(List<Token> named)
    {
        var words = _words.Concat(source.Context.Nearby).ToList();
        if (topic.Needs.Count > 0 && !words.Exists(word => topic.Needs.Contains(word.Stem)))
        {
            return false;
        }

        // A ban on `npm install` is no ban on npm, and a skill's commands are often someone else's.
        if (named.TrueForAll(word => word.IsCommand) && (_clause.IsBan || source.File.IsTask))
        {
            return false;
        }

        var namesJob = words.Exists(word => topic.IsJob(word.Stem) && !named.Contains(word));
        var isTeamsChoice = !source.File.IsTask && (namesJob || source.Context.ListsStack);
        return (_clause.Force != Force.Mention || isTeamsChoice) && HasFittingVerb();
    }

    private bool HasFittingVerb()
    {
        if (_clause.Verb is not { } verb)
        {
            return true;
        }

        // "xUnit runs the tests" tells what xUnit does. "Do not mock Moq" is no ban on Moq.
        var isBanOnOtherUse = _clause.IsBan && !_clause.HasLightVerb && HasValue(_clause.Object);
        var doesJob = topic.IsJob(verb.Stem) || verb.Is(WordClass.Measure | WordClass.General);
        var fits = _clause.HasLightVerb || doesJob || ChoiceIn(verb) is not null || IsValueMeans();
        return fits && !isBanOnOtherUse && !HasValue(_clause.Subject);
    }

    /// <summary>Whether it is an order to do something with the value: "Check input with Zod".</summary>
    private bool IsValueMeans() =>
        _clause.Force == Force.Order && _clause.Means.Any(each => HasValue(each.Words));

    /// <returns>Null when some word makes the clause about something else, as in "the npm registry".</returns>
    private DecisionScope? ReadScope()
    {
        var isOfSomethingElse = _clause.Force != Force.Order
            && topic.Kind != TopicKind.Each
            && Others(_clause.Subject).Exists(word => word.Language is null);
        var isValueMisplaced = _clause.Complements.Any(each => HasValue(each.Words) && !MayGiveValue(each));

        // "NUnit is the test framework" chooses it, and "NUnit is slow" does not.
        var isRemarkOnValue = HasValue(_clause.Subject) && Others(_clause.Object).Count > 0;
        if (isOfSomethingElse || isValueMisplaced || isRemarkOnValue || !_clause.Phrases.All(MayNarrow))
        {
            return null;
        }

        var others = _clause.Phrases.SelectMany(Others).ToList();
        var scope = new ScopeBuilder(source, word => IsTopic(word) || (IsInClause(word) && !others.Contains(word)));
        scope.AddPhrase(_clause.Subject);
        if (IsValueMeans())
        {
            others.AddRange(_clause.HasLightVerb ? [] : [_clause.Verb!]);
            scope.AddDetails([.. _clause.HasLightVerb ? [] : (Token[])[_clause.Verb!], .. _clause.Object]);
        }
        else
        {
            scope.AddPhrase(_clause.Object);
        }

        // "Use xUnit with `[Theory]` data" says more than "Use xUnit", and holds no less widely.
        var maySayMore = HasValue(_clause.Object) && !_clause.IsBan && topic.Kind != TopicKind.Each;
        foreach (var complement in _clause.Complements.Where(each => !maySayMore || each.Link.Text != "with"))
        {
            scope.AddComplement(complement);
        }

        return scope.Build();
    }

    private bool IsInClause(Token word) => _words.Contains(word);

    /// <summary>
    /// A heading that names one value of several makes its text one case, unless that speaks for the team.
    /// </summary>
    private bool IsTopic(Token word)
    {
        var isForTeam = topic.Spellings.Count == 1 || _clause.Subject.Has(WordClass.Team);
        return IsJob(word) || (isForTeam && ChoiceIn(word) is not null);
    }

    /// <summary>
    /// "Write tests in xUnit" chooses it, while "Use projections in EF Core" only takes it for granted.
    /// </summary>
    private bool MayGiveValue(Complement complement)
    {
        var link = complement.Link;
        var isAboutJob = topic.Kind is not (TopicKind.Tool or TopicKind.Several)
            || Others(_clause.Object).TrueForAll(word => word.Language is not null || word.NamesTarget);
        var isVersion = complement.Words.Any(word => ChoiceIn(word)?.Number is not null);
        var isPlace = link.Text == "for" ? isVersion : link.Is(WordClass.Place) || link.Text == "to";
        return _clause.Means.Contains(complement)
            || link.Is(WordClass.AtMost)
            || link.Text == "without"
            || (isAboutJob && isPlace);
    }

    /// <summary>The words of a phrase that are neither the value nor its job.</summary>
    private List<Token> Others(IReadOnlyList<Token> phrase)
    {
        // In "xUnit and Moq for tests and mocks", each tool and its job stands beside the other.
        var companions = HasValue(phrase) ? phrase.Where(word => word.Choices.Length > 0).ToList() : [];
        var theirTopics = _clause.Object.Concat(companions).SelectMany(word => word.Choices).Select(each => each.Topic);
        var isOfCompanion = (Token word) => companions.Contains(word)
            || (topic.Kind == TopicKind.Tool && theirTopics.Any(other => other.IsJob(word.Stem)));
        return phrase.Content().FindAll(word => ChoiceIn(word) is null && !IsJob(word) && !isOfCompanion(word));
    }

    private bool MayNarrow(IReadOnlyList<Token> phrase)
    {
        if (!HasValue(phrase))
        {
            return true;
        }

        var offersChoice = phrase.Has(WordClass.Or) && !_clause.IsBan;
        var isBanOnPart = _clause.IsBan && topic.Kind is TopicKind.Tool or TopicKind.Several && EndsInJob(phrase);
        var isHabitOfSome = topic.Kind == TopicKind.Habit && ChoiceIn(phrase.Content()[^1]) is not null;
        var isValueAlone = topic.Kind == TopicKind.Each
            || isHabitOfSome
            || Others(phrase).TrueForAll(word => word.Language is not null);
        return isValueAlone && !offersChoice && !isBanOnPart;
    }

    /// <summary>"Do not use xUnit tests" is about xUnit, but "Do not use EF Core migrations" is about a part.</summary>
    private bool EndsInJob(IReadOnlyList<Token> phrase)
    {
        var last = phrase.Content()[^1];
        return ChoiceIn(last) is null && !last.Is(WordClass.Sort) && !topic.Needs.Contains(last.Stem);
    }

    private IEnumerable<Choice> Rejected() =>
        Others(_clause.Rejected).Count == 0 && topic.Kind != TopicKind.Each
            ? _clause.Rejected.Where(word => !word.IsCommand).Select(ChoiceIn).OfType<Choice>()
            : [];
}
