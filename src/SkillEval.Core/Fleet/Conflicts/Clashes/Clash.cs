namespace SkillEval.Core.Fleet.Conflicts.Clashes;

internal enum Certainty
{
    None,
    Likely,
    Certain,
}

/// <summary>Decides whether two directives that meet contradict each other.</summary>
internal static class Clash
{
    public static Certainty Between(Directive a, Directive b)
    {
        if (a.Sentence == b.Sentence || a.Around.Overrides || b.Around.Overrides)
        {
            return Certainty.None;
        }

        var found = a.IsBan == b.IsBan ? Certainty.None : a.IsBan ? OppositePolarity.Between(b, a) : OppositePolarity.Between(a, b);
        found = Most(found, ExclusiveAlternatives.Between(a, b));
        found = Most(found, RivalNames.Between(a, b));
        found = Most(found, RivalForms.Between(a, b));
        found = Most(found, ReversedPreference.Between(a, b));
        found = Most(found, DifferentValues.Between(a, b));
        found = Most(found, ReversedOrder.Between(a, b));
        return found == Certainty.None || (found == Certainty.Likely && (IsLoose(a) || IsLoose(b))) ? Certainty.None : Both(found, Circumstances.Allow(a, b));
    }

    // A long clause, or a statement in running text, shares some words with some rule by chance.
    private static bool IsLoose(Directive rule) =>
        rule.Words.Length > 9 || (rule is { Force: Force.Stated, IsUniversal: false, IsExclusive: false } && rule.Sentence.Definition.Kind != DefinitionKind.Instructions);

    /// <summary>One doubt leaves a contradiction likely. Two doubts that are independent leave nothing to report.</summary>
    public static Certainty Both(Certainty a, Certainty b) => a == Certainty.Certain ? b : b == Certainty.Certain ? a : Certainty.None;

    public static Certainty Least(Certainty a, Certainty b) => a < b ? a : b;

    public static Certainty Most(Certainty a, Certainty b) => a > b ? a : b;

    /// <summary>
    /// Whether two rules are about the same things, given the words of each that say so. Words on one side only make
    /// it a special case of the other, which contradicts only a rule that speaks for all.
    /// </summary>
    public static Certainty SameGround(Directive a, Token[] ofA, Directive b, Token[] ofB)
    {
        var onlyA = Narrowing(a, ofA, b);
        var onlyB = Narrowing(b, ofB, a);
        var shared = ofA.Count(word => ofB.Has(word.Term));
        return (onlyA.Length, onlyB.Length) switch
        {
            (0, 0) => Certainty.Certain,
            (0, _) => a.IsUniversal && !b.IsConditional || (a.IsExclusive && !b.IsConditional) ? Certainty.Certain : Certainty.Likely,
            (_, 0) => b.IsUniversal && !a.IsConditional || (b.IsExclusive && !a.IsConditional) ? Certainty.Certain : Certainty.Likely,
            _ => shared > 0 && !(a.IsConditional && b.IsConditional) && shared * 2 >= Math.Min(onlyA.Length, onlyB.Length) + 1 ? Certainty.Likely : Certainty.None,
        };
    }

    /// <summary>
    /// The words of a rule that the other does not cover. A heading over both covers nothing, and one item of a list
    /// such as "headings, buttons and titles" covers the list.
    /// </summary>
    private static Token[] Narrowing(Directive rule, Token[] words, Directive other) => Array.FindAll(words, word =>
        !word.Is(Role.LightVerb)
        && !other.Says(word.Term)
        && !(other.Concerns(word) && !rule.Around.Terms.Contains(word.Term))
        && !rule.Parts.Any(part => part.Kind != PartKind.Condition && Array.Exists(part.Items, item => item.Contains(word))
            && Array.Exists(part.Items, item => Array.TrueForAll(item, each => other.Says(each.Term)))));
}
