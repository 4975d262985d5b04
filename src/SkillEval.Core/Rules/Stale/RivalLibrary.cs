using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Repository;

namespace SkillEval.Core.Rules;

internal static class RivalLibrary
{
    public static readonly Rule Rule = new(
        "SKE4004", "rival-library", Severity.Warning, "stale",
        "A library or tool is named, but the repository uses its rival.")
    {
        Why = "An agent that believes the text writes code that does not compile, or adds a second library for the "
            + "same job. It is reported only when no project refers to the named library and one refers to a rival. "
            + "Package managers are held against the lock files. A library that is named in a ban, a comparison or "
            + "history is left alone. Your `vocabulary.alternatives` count too, where they are package ids.",
        Bad = "Mock with Moq.   # the projects reference NSubstitute",
        Good = "Mock with NSubstitute.",
    };

    /// <summary>With more, a sentence lists what there is in the world.</summary>
    private const int MostCommas = 6;

    private static readonly Cues s_compares = new("compares");

    public static IEnumerable<Finding> Check(Claims claims)
    {
        var ofConfig = claims.Inspection.Context.Config.Get(ExtraWords.Setting).Alternatives
            .Select(set => set.Members.Select(Library.OfPackage).ToList());
        var families = Library.Families.Concat(ofConfig);
        var text = claims.Definition.Source.Text;
        Predicate<Library> isNamed = library => library.IsNamedIn(text);
        return
        [
            .. families.SelectMany(family => family.FindAll(isNamed).SelectMany(named => Check(claims, named, family))),
            .. PackageManagers.Check(claims),
        ];
    }

    /// <summary>The places that name it as what this repository uses.</summary>
    /// <param name="rivals">The names of what it does use. Beside one of those, the library is only listed.</param>
    private static IEnumerable<Claim> Endorsements(Claims claims, IEnumerable<string> spellings, List<string> rivals) =>
        from unit in claims.Units
        where unit.Passage?.Kind != PassageKind.Heading
        from spelling in spellings
        from at in Caution.Occurrences(unit.Text, spelling).Take(Caution.MostPlaces)
        let claim = new Claim(unit, at, at + spelling.Length)
        where IsWholeWord(claim) && !IsCompared(claim, rivals) && !Doubt.Surrounds(claim)
        select claim;

    private static IEnumerable<Finding> Check(Claims claims, Library library, List<Library> family)
    {
        var text = claims.Definition.Source.Text;
        var packages = claims.Facts.Packages;
        var used = family.FindAll(rival => packages.Any(package => package.IsReferenced && rival.Includes(package)));
        if (used is not [var rival, ..] || packages.Any(package => LeavesTrace(library, package)))
        {
            return [];
        }

        // A guide that has something to say on three of a kind recommends none.
        if (family.Count(each => text.Contains(each.Name, StringComparison.OrdinalIgnoreCase)) > 2)
        {
            return [];
        }

        var evidence = packages.First(package => package.IsReferenced && rival.Includes(package)).Location;
        var others = string.Concat(used.Skip(1).Select(other => $" and {other.Name}"));
        var message = $"This says {library.Name}, but nothing references it. The repository uses {rival.Name} "
            + $"({evidence}){others}. Write that, or add the package.";
        return Endorsements(claims, library.Spellings, [.. used.SelectMany(each => each.Spellings)])
            .Select(claim => claim.Raise(Rule, message, new Fact(rival.Name, evidence)));
    }

    // A library also comes in through the packages that extend it, such as Autofac.Extras.Moq.
    private static bool LeavesTrace(Library library, Package package) =>
        library.Includes(package) || package.Id.Contains(library.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsWholeWord(Claim claim)
    {
        static bool Joins(char c) => char.IsLetterOrDigit(c) || c is '-' or '_' or '@';

        var before = claim.Unit.Text.AsSpan(0, claim.Start);
        var after = claim.Unit.Text.AsSpan(claim.End);
        var continuesName = before is [.., var last] && (Joins(last) || last == '.');
        var nameGoesOn = after is [var next, ..] && (Joins(next) || (after is ['.', var more, ..] && Joins(more)));
        return !continuesName && !nameGoesOn;
    }

    private static bool IsCompared(Claim claim, List<string> rivals) =>
        rivals.Exists(rival => IsOffered(claim.Unit, rival))
        || s_compares.AreIn(claim.Words)
        || claim.Words.Count(',') > MostCommas;

    /// <summary>Whether a passage names a rival other than to turn it down.</summary>
    private static bool IsOffered(TextUnit unit, string rival) =>
        unit.Text.IndexOf(rival, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
        && !Doubt.IsDenied(new Claim(unit, at, at + rival.Length));
}
