using System.Globalization;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Fleet;

/// <summary>Two agents, or two skills, and how hard it is for a host to tell them apart, from 0 to 1.</summary>
internal sealed record OverlapPair(Profile First, Profile Second, double Score)
{
    public IEnumerable<string> SharedDomains => First.StrongDomains.Intersect(Second.StrongDomains);
}

/// <summary>Definitions that are joined by overlaps above the threshold.</summary>
internal sealed record OverlapGroup(IReadOnlyList<OverlapPair> Pairs, IReadOnlyList<string> SharedTerms)
{
    public IReadOnlyList<Definition> Members => field ??=
    [
        .. Pairs.SelectMany(pair => (Definition[])[pair.First.Definition, pair.Second.Definition])
            .Distinct().OrderBy(member => member.Path, StringComparer.Ordinal),
    ];

    public double Score => Pairs.Max(pair => pair.Score);
}

internal sealed record Overlaps(List<OverlapPair> Pairs, List<OverlapGroup> Groups);

/// <summary>Finds the agents, and the skills, that claim the same work.</summary>
internal static class Overlap
{
    public static readonly Rule Rule = new(
        "SKE2003", "overlap", Severity.Warning, "overlap", "Scopes overlap beyond the threshold.")
    {
        Why = "A host picks an agent or skill by its name and description. When several say much the same, the pick is "
            + "chance. Merge them, or make each description say what sets it apart and name the other for the rest.",
        Bad = "# review-code\ndescription: Reviews pull requests for bugs.\n# check-pr\ndescription: "
            + "Reviews a pull request to find bugs.",
        Good = "# review-code\ndescription: Reviews pull requests for bugs.\n# check-pr\ndescription: "
            + "Checks that a change has a title, labels and a linked ticket.",
        Revision = 2,
    };

    /// <summary>Pairs at or below this score are left out of reports.</summary>
    public const double Noticeable = 0.1;

    public static Overlaps Find(IReadOnlyList<Profile> profiles, double threshold)
    {
        List<OverlapPair> pairs = [];
        List<OverlapGroup> groups = [];
        foreach (var kind in (DefinitionKind[])[DefinitionKind.Agent, DefinitionKind.Skill])
        {
            var rivals = profiles.Where(each => each.Definition.Kind == kind && IsChosen(each.Definition)).ToArray();
            var heads = new TermVectors(Array.ConvertAll(rivals, rival => rival.Head));
            var bodies = new TermVectors(Array.ConvertAll(rivals, rival => rival.Body));
            var found = Compare(rivals, heads, bodies, Math.Min(threshold, Noticeable));
            var indexes = Enumerable.Range(0, rivals.Length).ToDictionary(index => rivals[index].Definition);
            pairs.AddRange(found);
            var aboveThreshold = found.FindAll(pair => pair.Score > threshold);
            foreach (var joined in Groups.Join(aboveThreshold, pair => pair.First, pair => pair.Second))
            {
                var members = new OverlapGroup(joined, []).Members.Select(member => indexes[member]).ToList();
                var terms = heads.SharedWords(members).Concat(bodies.SharedWords(members)).Distinct().Take(6);
                groups.Add(new OverlapGroup(joined, [.. terms]));
            }
        }

        return new Overlaps(pairs, groups);
    }

    public static Finding Report(OverlapGroup group, double threshold)
    {
        const int MostNames = 4;
        var first = group.Members[0];
        var others = group.Members.Skip(1).ToList();
        var names = PlainText.Some(
            [.. others.Select(other => $"{PlainText.Quote(other.Name)} ({other.Location})")],
            MostNames);
        var terms = group.SharedTerms.Count > 0 ? $" They share: {string.Join(", ", group.SharedTerms)}." : "";
        var message = string.Create(
            CultureInfo.InvariantCulture,
            $"{PlainText.Quote(first.Name)} overlaps {names}: {group.Score:0.00}, "
            + $"above max_overlap_score of {threshold}.{terms}");
        const string Advice = "Merge them, or say in each description when to use it and not the other.";
        return Rule.At(first.Location, $"{message} {Advice}") with
        {
            Subject = first.Name,
            Related = [.. others.Select(other => new Place(other.Location, other.Name))],
            Definitions = [.. group.Members.Select(member => member.Id)],
            Score = group.Score,
            Group = new ReportedGroup(group, threshold),
        };
    }

    private static List<OverlapPair> Compare(Profile[] rivals, TermVectors heads, TermVectors bodies, double least)
    {
        var partners = Array.ConvertAll(rivals, _ => new List<int>());
        List<int>[][] searches = [heads.Neighbours(terms: 24, most: 8), bodies.Neighbours(terms: 16, most: 4)];
        foreach (var neighbours in searches)
        {
            for (var one = 0; one < rivals.Length; one++)
            {
                foreach (var other in neighbours[one])
                {
                    // A pair is listed once, under its lower index.
                    var listed = partners[Math.Min(one, other)];
                    if (!listed.Contains(Math.Max(one, other)))
                    {
                        listed.Add(Math.Max(one, other));
                    }
                }
            }
        }

        List<OverlapPair> pairs = [];
        var headScratch = heads.NewScratch();
        var bodyScratch = bodies.NewScratch();
        for (var one = 0; one < rivals.Length; one++)
        {
            var head = heads.Similarities(one, partners[one], headScratch);
            var body = bodies.Similarities(one, partners[one], bodyScratch);
            for (var i = 0; i < head.Length; i++)
            {
                var other = rivals[partners[one][i]];
                var score = OverlapScore.Of(rivals[one], other, head[i], body[i]);
                if (score > least && AreRivals(rivals[one].Definition, other.Definition))
                {
                    pairs.Add(new OverlapPair(rivals[one], other, score));
                }
            }
        }

        return pairs;
    }

    /// <summary>Whether a model picks it from a list. Only agent-evals' agents can do without a description.</summary>
    private static bool IsChosen(Definition definition)
    {
        var isListed = definition.Description != "" || definition is { Kind: DefinitionKind.Agent, Host: Host.Any };
        var isOnRequest = definition.Loading.Mode == LoadMode.Manual || NameWords.IsCalledByName(definition);
        var standsAlone = !definition.IsSample && !definition.Placement.IsInSkill;
        return isListed && standsAlone && !isOnRequest;
    }

    /// <summary>Whether one host can offer both, for the same work.</summary>
    private static bool AreRivals(Definition a, Definition b) =>
        a.Placements.Any(one => b.Placements.Any(other => AreOfferedTogether(one, other)))
        && !Copies.AreNamesakes(a, b);

    private static bool AreOfferedTogether(Placement a, Placement b)
    {
        if (!a.Installed || !b.Installed)
        {
            // Each plugin is a product of its own, and a catalogue is for other repositories.
            return a.Installed == b.Installed && a.Plugin == b.Plugin;
        }

        var shareFolder = RelativePath.IsAtOrBelow(a.Home, b.Home) || RelativePath.IsAtOrBelow(b.Home, a.Home);
        var shareHost = a.Kind == DefinitionKind.Skill ? a.LoadedBy.Intersect(b.LoadedBy).Any() : a.Host == b.Host;
        return shareFolder && shareHost;
    }

    private sealed record ReportedGroup(OverlapGroup Group, double Threshold) : IFindingGroup
    {
        public Finding? Among(Predicate<Location> counts)
        {
            var left = Group.Pairs
                .Where(pair => counts(pair.First.Definition.Location) && counts(pair.Second.Definition.Location))
                .ToList();
            return left.Count == 0 ? null : Report(new OverlapGroup(left, Group.SharedTerms), Threshold);
        }
    }
}
