namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>"Indent with 2 spaces" against "Indent with 4 spaces". A lower and an upper bound that can both hold agree.</summary>
internal static class DifferentValues
{
    public static Certainty Between(Directive a, Directive b)
    {
        if (a.Quantity is not { } x || b.Quantity is not { } y || (x.Measure != y.Measure && x.Measure + y.Measure != "width") || !Differ(x, y))
        {
            return Certainty.None;
        }

        var sharesSubject = Array.Exists(x.Subject, word => y.Subject.Has(word.Term) && (word != a.Verb || x.Amount is not null)) || (IsFramework(x) && IsFramework(y));
        var ground = sharesSubject ? Clash.SameGround(a, x.Subject, b, y.Subject) : Certainty.None;
        return Clash.Least(ground, x.Bound == Bound.About || y.Bound == Bound.About ? Certainty.Likely : Certainty.Certain);
    }

    private static bool IsFramework(Quantity value) => value.Value.Text is ['n', 'e', 't', ..] || value.Subject.Has(".net");

    private static bool Differ(Quantity x, Quantity y)
    {
        if (x.Amount is null || y.Amount is null)
        {
            return x.Value.Term != y.Value.Term && x.Bound == Bound.Exactly && y.Bound == Bound.Exactly;
        }

        var order = x.Measure == "" && x.Version.Length > 0 && y.Version.Length > 0 ? CompareVersions(x.Version, y.Version) : x.Amount.Value.CompareTo(y.Amount.Value);
        return (x.Bound, y.Bound) switch
        {
            _ when x.Bound == y.Bound => order != 0,
            (Bound.AtMost, _) or (_, Bound.AtLeast) => order < 0,
            (Bound.AtLeast, _) or (_, Bound.AtMost) => order > 0,
            _ => order != 0,
        };
    }

    // 3.9 comes before 3.11, and 3.11 takes in 3.11.4.
    private static int CompareVersions(string[] x, string[] y) => x
        .Zip(y, (a, b) => string.CompareOrdinal(a.Replace(",", "").PadLeft(20, '0'), b.Replace(",", "").PadLeft(20, '0')))
        .FirstOrDefault(order => order != 0);
}
