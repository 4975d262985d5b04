namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>"Prefer records over classes" against "Prefer classes to records".</summary>
internal static class ReversedPreference
{
    public static Certainty Between(Directive a, Directive b)
    {
        if (Sides(a) is not var (wantedA, rejectedA) || Sides(b) is not var (wantedB, rejectedB)
            || !AreSame(wantedA, rejectedB) || !AreSame(wantedB, rejectedA))
        {
            return Certainty.None;
        }

        Token[] Where(Directive rule) => [.. rule.Parts.Where(part => part.Kind < PartKind.Rejected && part != Wanted(rule)).SelectMany(part => part.Words)];
        var ground = Clash.SameGround(a, Where(a), b, Where(b));

        // Each has named the other's choice and turned it down, so a purpose on one side alone does not part them.
        var oneSided = ground == Certainty.Likely && (Where(a).All(b.Concerns) || Where(b).All(a.Concerns));
        return oneSided && a.Sentence.Definition != b.Sentence.Definition ? Certainty.Certain : ground;
    }

    /// <summary>What is wanted and what is turned down, less the words that they share.</summary>
    public static (Token[] Wanted, Token[] Rejected)? Sides(Directive rule)
    {
        if (rule.Part(PartKind.Rejected) is not { } rejected || Wanted(rule) is not { } wanted)
        {
            return null;
        }

        var first = Array.FindAll(wanted.Words, word => !rejected.Words.Has(word.Term));
        var second = Array.FindAll(rejected.Words, word => !wanted.Words.Has(word.Term));
        return (first, second) switch
        {
            ([], _) or (_, []) => null,
            _ => rule.IsBan ? (second, first) : (first, second),
        };
    }

    private static Part? Wanted(Directive rule) =>
        rule.Parts.TakeWhile(part => part.Kind != PartKind.Rejected).LastOrDefault(part => part.Kind is PartKind.Object or PartKind.Means)
        ?? rule.Parts.TakeWhile(part => part.Kind != PartKind.Rejected).LastOrDefault()
        ?? rule.Part(PartKind.Object);

    private static bool AreSame(Token[] a, Token[] b) =>
        a.Count(word => b.Has(word.Term)) is > 0 and var shared && shared * 2 >= Math.Min(a.Length, b.Length) + (Math.Min(a.Length, b.Length) > 1 ? 1 : 0);
}
