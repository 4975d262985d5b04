namespace SkillEval.Core.Conflicts;

/// <summary>
/// A code span, flag or product name that is required and banned outright: "Always pass `--no-build`" against "Do not
/// pass `--no-build`".
/// </summary>
internal sealed class NamedThing : Pattern
{
    public override string Name => "named-thing";

    public override IEnumerable<Decision> Read(Source source) =>
        source.Clause.Force == Force.Order && source.Clause.Words().Exists(word => word.IsName)
            ? [.. AsObject(source), .. AsMeans(source)]
            : [];

    public override Certainty Compare(Decision a, Decision b) => LightVerbs.Compare(a, b);

    private IEnumerable<Decision> AsObject(Source source)
    {
        var clause = source.Clause;
        var names = clause.HasLightVerb ? NamesIn(clause.Object, source) : [];
        return names.Select(name => Decide(clause, name, ScopeOf(source, [name]), clause.Verb));
    }

    /// <summary>"Expose internals through `InternalsVisibleTo`" uses the thing that it names.</summary>
    private IEnumerable<Decision> AsMeans(Source source)
    {
        var clause = source.Clause;
        if (clause.Verb is not { } verb || verb.Is(WordClass.Use))
        {
            yield break;
        }

        foreach (var means in clause.Means.Where(each => each.Link.Text != "as"))
        {
            foreach (var name in NamesIn(means.Words, source))
            {
                var scope = ScopeOf(source, [name], except: means);
                scope.AddDetails(clause.HasLightVerb ? clause.Object : [verb, .. clause.Object]);
                var decision = Decide(clause, name, scope, verb: null);
                yield return decision with { IsAboutDuty = decision.IsAboutDuty || verb.Is(WordClass.Duty) };
            }
        }
    }

    /// <summary>A ban on "X or Y" bans each, and an order for "X and Y" requires each.</summary>
    private static List<Token> NamesIn(IReadOnlyList<Token> phrase, Source source)
    {
        var things = phrase.Split(WordClass.Separator).ConvertAll(ThingIn).FindAll(thing => thing.Count > 0);
        var isEach = !phrase.Has(source.Clause.IsBan ? WordClass.And : WordClass.Or);
        var areNames = things.TrueForAll(thing => thing is [{ IsName: true }]);
        var names = isEach && areNames ? things.ConvertAll(thing => thing[0]) : [];
        return names.FindAll(name => source.MayMeetItsOpposite(name.Term));
    }

    private Decision Decide(Clause clause, Token name, ScopeBuilder scope, Token? verb) =>
        new(this, name.Term, clause.IsBan ? "banned" : "required", clause.IsBan, scope.Build())
        {
            Title = InWords([name]),
            Key = LightVerbs.KeyOf(verb),
            IsEmphatic = clause.IsEmphatic,
            IsOnNamedTopic = true,
            IsPerLanguage = StyleIn([name]) is not null,
            HomeLanguage = StyleIn([name])?.HomeLanguage,
            IsAboutDuty = verb?.Is(WordClass.Run | WordClass.Create) == true || name.Text.Contains(' '),
        };
}
