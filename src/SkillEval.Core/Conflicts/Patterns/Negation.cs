namespace SkillEval.Core.Conflicts;

/// <summary>The same verb and object, ordered and banned: "Seal all classes", "Do not seal classes".</summary>
internal sealed class Negation : Pattern
{
    public override string Name => "negation";

    public override IEnumerable<Decision> Read(Source source)
    {
        var clause = source.Clause;
        if (clause.Force != Force.Order)
        {
            yield break;
        }

        var thing = ThingIn(clause.Object);
        var needsObject = clause.HasLightVerb || clause.Complements.Count == 0;
        var offersChoice = clause.Object.Has(WordClass.Or) && !clause.IsBan;
        var listsCases = clause.Complements.Any(complement => complement.Words.Has(WordClass.Or));
        if ((thing.Count == 0 && needsObject) || offersChoice || listsCases)
        {
            yield break;
        }

        // "Use types" may mean anything.
        var isVague = clause.HasLightVerb && clause.Complements.Count == 0 && IsEverydayNoun(thing);
        if (isVague)
        {
            yield break;
        }

        // The words before the last one count as scope, so "test names" and "names in tests" are one thing.
        List<Token> verb = clause.HasLightVerb ? [] : [clause.Verb!];
        List<Token> topic = [.. verb, .. thing.TakeLast(1)];
        var key = KeyOf(topic);
        if (!source.MayMeetItsOpposite(key))
        {
            yield break;
        }

        var scope = ScopeOf(source, topic);
        scope.AddModifiers(thing.SkipLast(1));
        yield return new Decision(this, key, clause.IsBan ? "banned" : "required", clause.IsBan, scope.Build())
        {
            Title = InWords([.. verb, .. thing]),
            Key = LightVerbs.KeyOf(clause.Verb),
            IsEmphatic = clause.IsEmphatic,
            IsPerLanguage = StyleIn(thing) is not null,
            HomeLanguage = StyleIn(thing)?.HomeLanguage,
            IsAboutDuty = IsDuty(clause, thing),
        };
    }

    public override Certainty Compare(Decision a, Decision b) => LightVerbs.Compare(a, b);

    /// <summary>The words that headings are made of are the commonest of the field.</summary>
    private static bool IsEverydayNoun(List<Token> thing) =>
        thing.FindAll(word => word.Language is null) is [{ IsName: false, InHeading: not HeadingWord.Unknown }];

    /// <summary>How a job is to be done, and whether a named file belongs in git, is the same for every role.</summary>
    private static bool IsDuty(Clause clause, List<Token> thing)
    {
        var tellsHow = clause.Complements.Any(complement => complement.Link.Is(WordClass.Means));
        var tracksFile = clause.Verb?.Is(WordClass.Track) == true && thing.Exists(word => word.IsName);
        return clause.Verb?.Is(WordClass.Duty | WordClass.Run) == true && !tellsHow && !tracksFile;
    }
}
