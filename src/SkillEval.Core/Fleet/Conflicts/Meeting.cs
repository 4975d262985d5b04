using SkillEval.Core.Files;
using SkillEval.Core.Fleet.Conflicts.Clashes;
using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>A definition as conflict analysis sees it.</summary>
internal sealed class Party(Profile profile, List<Directive> directives, bool speaksOfOverriding, Facet[] facets)
{
    public Profile Profile { get; } = profile;

    public Definition Definition => Profile.Definition;

    public List<Directive> Directives { get; } = directives;

    public bool SpeaksOfOverriding { get; } = speaksOfOverriding;

    /// <summary>The languages and the like that its globs, name or description name.</summary>
    public Facet[] Facets { get; } = facets;

    public DirectiveIndex Index { get; } = new();

    /// <summary>Whether it is one of many that users pick from.</summary>
    public bool InCatalogue { get; set; }
}

/// <summary>Says whether two definitions can be in force for the same work, and how surely.</summary>
internal static class Meeting
{
    /// <summary>Whether a host loads it unasked: always, or for files that match its globs.</summary>
    public static bool IsAmbient(Definition definition) =>
        definition is { Kind: DefinitionKind.Instructions, Placement.Installed: true, Loading.Mode: LoadMode.Always or LoadMode.Glob };

    /// <summary>Whether one is loaded unasked for work on which the other can be loaded too.</summary>
    public static bool LoadTogether(Definition a, Definition b) =>
        (IsAmbient(a) || IsAmbient(b))
        && Homes(a).Any(home => Homes(b).Any(other => RelativePath.IsAtOrBelow(home, other) || RelativePath.IsAtOrBelow(other, home)))
        && (a.Loading.Globs.Count + b.Loading.Globs.Count == 0 || Reach(a).Any(glob => Reach(b).Any(glob.Intersects)));

    public static IEnumerable<string> Homes(Definition definition) =>
        definition.Copies.Prepend(definition.Placement).Select(placement => placement.Home).Distinct();

    public static Certainty Of(Party a, Party b)
    {
        if (a == b)
        {
            return Certainty.Certain;
        }

        var (first, second) = (a.Definition, b.Definition);
        if (Circumstances.Exclude(a.Facets, b.Facets) && !(IsAmbient(first) && IsAmbient(second)))
        {
            return Certainty.None;
        }

        if (!IsAmbient(first) && !IsAmbient(second))
        {
            var apart = a.InCatalogue || b.InCatalogue || first.Placement.Plugin != second.Placement.Plugin || first.Placement.Home != second.Placement.Home;
            return Clash.Least(SharedGround(a.Profile, b.Profile), apart ? Certainty.Likely : Certainty.Certain);
        }

        var (outer, inner) = Breadth(first) <= Breadth(second) ? (a, b) : (b, a);
        return !LoadTogether(first, second) || (Breadth(first) != Breadth(second) && inner.SpeaksOfOverriding && IsAmbient(inner.Definition)) ? Certainty.None
            : inner.InCatalogue || inner.Definition.Placement.Plugin is [_, ..] plugin && plugin != outer.Definition.Placement.Home ? Certainty.Likely
            : outer.SpeaksOfOverriding && inner.Definition.Placement.Home != outer.Definition.Placement.Home ? Certainty.Likely
            : Certainty.Certain;
    }

    /// <summary>Lower for a definition that is in force for more work.</summary>
    public static int Breadth(Definition definition) =>
        (IsAmbient(definition) ? 0 : 100_000) + (definition.Placement.Home.Length * 2) + (definition.Loading.Mode == LoadMode.Always ? 0 : 1);

    /// <summary>One agent may be barred from what is another's job, or everyone else's.</summary>
    public static bool DifferByRole(Directive a, Directive b)
    {
        var (ban, demand) = a.IsBan ? (a, b) : (b, a);
        var (barred, other) = (ban.Sentence.Definition, demand.Sentence.Definition);
        return ban.IsBan && !demand.IsBan && barred != other && barred.Kind != DefinitionKind.Instructions
            && ban.Verb is { } verb && verb.Is(Role.Duty) && ban.Part(PartKind.Means) is null
            && (other.Kind != DefinitionKind.Instructions ? !verb.Is(Role.Add) || verb.Word.Stem == "writ" : !Array.Exists(ban.Words, word => word.IsName))
            && !(verb.Is(Role.LightVerb & ~Role.Run) && !Array.Exists(ban.Words, word => word.Is(Role.Topic | Role.Sort) || word.Word.Facet is not null));
    }

    private static IReadOnlyList<Glob> Reach(Definition definition) =>
        definition.Loading.Globs is [_, ..] globs ? globs : [.. Homes(definition).Select(home => new Glob("/**", home))];

    /// <summary>Two agents or skills claim the same ground when what a host sees of them shares telling words.</summary>
    private static Certainty SharedGround(Profile a, Profile b)
    {
        static List<Term> Telling(Profile one) => [.. one.Head.Take(one.PurposeTerms).Where(term => term.Word.Weight == 1).Select(term => term.Word.Term)];
        static bool IsOnlyInName(Profile one, Term term) => one.Head.Take(one.NameTerms).Any(each => each.Word.Term == term && each.Count == 1);
        var (ofA, ofB) = (Telling(a), Telling(b));
        var shared = ofA.Intersect(ofB).Count(term => !IsOnlyInName(a, term) || !IsOnlyInName(b, term));
        var share = shared / (double)Math.Max(1, Math.Min(ofA.Count, ofB.Count));
        var declareOne = a.Definition.Content.DeclaredDomains.Intersect(b.Definition.Content.DeclaredDomains).Any();
        return shared >= 2 && (share >= 0.25 || declareOne) ? Certainty.Certain : shared >= 1 && share >= 0.15 ? Certainty.Likely : Certainty.None;
    }
}
