using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>Says how sure a contradiction can be, given each rule's hedges, exceptions and surroundings.</summary>
internal static class Circumstances
{
    public static Certainty Allow(Directive a, Directive b)
    {
        if (AreInOtherSituations(a, b) || Excepts(a, b) || Excepts(b, a))
        {
            return Certainty.None;
        }

        var (conditionOfA, conditionOfB) = (Unmet(a.Around.Conditions, b), Unmet(b.Around.Conditions, a));
        var (subjectOfA, subjectOfB) = (Unmet(a.Around.Subjects, b, a), Unmet(b.Around.Subjects, a, b));
        var inOneFile = a.Sentence.Definition == b.Sentence.Definition;
        var bothApart = (conditionOfA || subjectOfA) && (conditionOfB || subjectOfB);
        var areCases = Unmet(a.Around.Cases, b, a) && Unmet(b.Around.Cases, a, b);
        if ((conditionOfA && conditionOfB) || (inOneFile && bothApart && !a.IsUniversal && !b.IsUniversal && !IsAlwaysLoaded(a)))
        {
            return Certainty.None;
        }

        var isDoubtful = IsWeak(a, b) || IsWeak(b, a)
            || (inOneFile && a.IsBan == b.IsBan && a.Force == Force.Stated && b.Force == Force.Stated
                && (a.Sentence.Passage.Parent != b.Sentence.Passage.Parent || a.Part(PartKind.Subject) is null))
            || conditionOfA || conditionOfB || areCases
            || (a.Around.Conditions.Length > 0 && b.Around.Conditions.Length > 0 && !a.Around.Conditions.SequenceEqual(b.Around.Conditions))
            || (bothApart && a.Around.Terms.Intersect(b.Around.Terms).Any(term => !a.Says(term)) && a.Sentence.Passage.Parent?.Text != b.Sentence.Passage.Parent?.Text)
            || (inOneFile && (bothApart || (subjectOfA && !b.IsUniversal) || (subjectOfB && !a.IsUniversal)))
            || (subjectOfA && !IsAlwaysLoaded(a) && (a.IsBan || !b.IsBan || inOneFile))
            || (subjectOfB && !IsAlwaysLoaded(b) && (b.IsBan || !a.IsBan || inOneFile))
            || (inOneFile && (a.Sentence.Passage == b.Sentence.Passage && a.Sentence.Passage.Kind != PassageKind.Paragraph || AreStepsOfOneList(a, b)));
        return isDoubtful ? Certainty.Likely : Certainty.Certain;
    }

    /// <summary>Whether each names a situation, such as a language, and the two exclude each other.</summary>
    public static bool Exclude(IEnumerable<Facet> ofA, IEnumerable<Facet> ofB) =>
        ofA.GroupBy(facet => facet.Set).Any(set => ofB.Any(facet => facet.Set == set.Key) && !ofB.Any(set.Contains));

    private static bool IsAlwaysLoaded(Directive rule) => rule.Sentence.Definition.Kind == DefinitionKind.Instructions;

    private static bool IsWeak(Directive rule, Directive other) =>
        (rule.Force == Force.Hedged && !(rule is { IsAim: true, IsBan: false } && other is { IsBan: true, Force: Force.Firm, IsImplied: false }))
        || rule.HasException || rule.Around.IsSituation;

    // One step may rightly undo or follow another: "Disable the cache", and later "Enable the cache".
    private static bool AreStepsOfOneList(Directive a, Directive b) =>
        a.Sentence.Passage is { Kind: PassageKind.Step } step && b.Sentence.Passage.List == step.List && !a.IsUniversal && !b.IsUniversal;

    private static bool AreInOtherSituations(Directive a, Directive b) => Exclude(FacetsOf(a), FacetsOf(b));

    /// <summary>The rule's own words count before its headings, and those before its file.</summary>
    private static List<Facet> FacetsOf(Directive rule)
    {
        List<Facet> facets = [.. rule.Words.Select(word => word.Word.Facet).OfType<Facet>()];
        facets.AddRange(Array.FindAll(rule.Around.Facets, outer => !facets.Exists(own => own.Set == outer.Set)));
        return facets;
    }

    private static bool Excepts(Directive rule, Directive other) =>
        rule.HasException && rule.Parts.Any(part => part.Kind is PartKind.Exception or PartKind.Absent && Array.Exists(part.Words, other.Concerns));

    /// <summary>Whether some term narrows one rule and says nothing of the other.</summary>
    /// <param name="own">The rule itself, when a heading that repeats its words only names its subject.</param>
    private static bool Unmet(string[] terms, Directive other, Directive? own = null) =>
        Array.Exists(terms, term => !other.Says(term) && !other.Around.Terms.Contains(term) && own?.Says(term) != true);
}
