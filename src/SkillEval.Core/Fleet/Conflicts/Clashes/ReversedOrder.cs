namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>"Format before you build" against "Build first, then format".</summary>
internal static class ReversedOrder
{
    public static Certainty Between(Directive a, Directive b)
    {
        if (a.Sequence is not { } x || b.Sequence is not { } y)
        {
            return Certainty.None;
        }

        var crossed = Clash.Least(Match(x.Earlier, y.Later), Match(x.Later, y.Earlier));
        if (Shared(x.Earlier, y.Earlier) + Shared(x.Later, y.Later) >= Shared(x.Earlier, y.Later) + Shared(x.Later, y.Earlier))
        {
            return Certainty.None;
        }

        // Tests can be run both before a change and after it.
        var canRepeat = !x.IsStrict && !y.IsStrict && x.Main is not null && y.Main is not null && Shared(x.Main, y.Main) > 0
            && a.Verb?.Is(Role.Repeatable) == true;
        var ground = Clash.SameGround(a, x.Circumstances(a), b, y.Circumstances(b));
        return Clash.Least(Clash.Least(crossed, ground), canRepeat ? Certainty.Likely : Certainty.Certain);
    }

    private static int Shared(Token[] a, Token[] b) => a.Count(word => b.Has(word.Term));

    private static Certainty Match(Token[] a, Token[] b) => Shared(a, b) switch
    {
        0 => Certainty.None,
        _ when Array.TrueForAll(a, word => b.Has(word.Term)) || Array.TrueForAll(b, word => a.Has(word.Term)) => Certainty.Certain,
        var shared => shared * 2 >= Math.Min(a.Length, b.Length) ? Certainty.Likely : Certainty.None,
    };
}
