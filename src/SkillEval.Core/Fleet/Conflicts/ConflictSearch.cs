using SkillEval.Core.Files;
using SkillEval.Core.Fleet.Conflicts.Clashes;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Two directives that contradict each other.</summary>
internal sealed record Contradiction(Directive First, Directive Second, Certainty Certainty);

/// <summary>Finds the contradictions of a fleet. Only directives that share a key, in files that meet, are compared.</summary>
internal sealed class ConflictSearch
{
    /// <summary>More entries than this, outside any host's folder, are a catalogue that users pick from.</summary>
    private const int LargestTeam = 40;

    private readonly Party[] _parties;
    private readonly Dictionary<string, List<Party>> _ambientByHome = [];
    private readonly List<int>[] _neighbours;

    private ConflictSearch(Party[] parties)
    {
        _parties = parties;
        _neighbours = new TermVectors(Array.ConvertAll(parties, party => Meeting.IsAmbient(party.Definition) ? [] : party.Profile.Head))
            .Neighbours(terms: 24, most: 6);
        foreach (var party in parties.Where(party => Meeting.IsAmbient(party.Definition)))
        {
            foreach (var home in Meeting.Homes(party.Definition))
            {
                (_ambientByHome.TryGetValue(home, out var there) ? there : _ambientByHome[home] = []).Add(party);
            }
        }

        var loose = parties.Where(party => !party.Definition.Placement.Installed);
        foreach (var collection in loose.GroupBy(party => $"{(int)party.Definition.Kind}{party.Definition.Placement.Home}"))
        {
            var isCatalogue = collection.Count() > LargestTeam || collection.First().Definition.Kind == DefinitionKind.Instructions;
            collection.ToList().ForEach(party => party.InCatalogue = isCatalogue);
        }
    }

    public static List<Contradiction> Run(IReadOnlyList<Profile> profiles, Vocabulary vocabulary)
    {
        var parties = InParallel.Map(profiles, profile => Read(profile, vocabulary));
        var within = InParallel.Map(parties, Within);
        var search = new ConflictSearch(parties);
        var across = InParallel.Map(parties, search.Across);
        return [.. within.Concat(across).SelectMany(found => found)];
    }

    private static Party Read(Profile profile, Vocabulary vocabulary)
    {
        var definition = profile.Definition;
        var words = definition.Loading.Globs is [_, ..] globs
            ? globs.SelectMany(glob => glob.Extensions).Select(extension => vocabulary.Find(extension))
            : definition.Kind == DefinitionKind.Instructions && definition.Placement.Installed ? []
            : new Tokenizer(vocabulary).Read($"{definition.Name} {definition.Description}").Select(token => token.Word);
        Facet[] facets = [.. words.Select(word => word.Facet).OfType<Facet>().Where(facet => facet.Set == 0).Distinct()];
        var reader = new DirectiveReader(definition, vocabulary, Surroundings.None with { Facets = facets });
        return new Party(profile, reader.Read(), reader.SpeaksOfOverriding, facets);
    }

    private static List<Contradiction> Within(Party party)
    {
        List<Contradiction> found = [];
        HashSet<Directive> candidates = new(ReferenceEqualityComparer.Instance);
        foreach (var directive in party.Directives)
        {
            party.Index.Find(directive, candidates);
            Compare(directive, candidates, Certainty.Certain, found);
            party.Index.Add(directive);
        }

        return found;
    }

    private static void Compare(Directive directive, HashSet<Directive> candidates, Certainty meeting, List<Contradiction> found)
    {
        const int MostPerDirective = 8;
        var limit = found.Count + MostPerDirective;
        foreach (var other in candidates)
        {
            if (found.Count < limit && Clash.Between(other, directive) is not Certainty.None and var clash
                && Clash.Both(clash, meeting) is not Certainty.None and var certainty)
            {
                found.Add(new Contradiction(other, directive, Meeting.DifferByRole(other, directive) ? Certainty.Likely : certainty));
            }
        }

        candidates.Clear();
    }

    private List<Contradiction> Across(Party party)
    {
        List<Contradiction> found = [];
        HashSet<Directive> candidates = new(ReferenceEqualityComparer.Instance);
        foreach (var other in Others(party))
        {
            if (Meeting.Of(party, other) is not Certainty.None and var meeting)
            {
                foreach (var directive in party.Directives)
                {
                    other.Index.Find(directive, candidates);
                    Compare(directive, candidates, meeting, found);
                }
            }
        }

        return found;
    }

    /// <summary>What is loaded unasked in its folder and above, and the definitions that are described most like it.</summary>
    private IEnumerable<Party> Others(Party party)
    {
        const int MostAmbient = 200;
        var index = Array.BinarySearch(_parties, party, Comparer<Party>.Create((a, b) => string.CompareOrdinal(a.Definition.Path, b.Definition.Path)));
        var folders = Meeting.Homes(party.Definition).SelectMany(home => RelativePath.SelfAndAbove(home)).Distinct();
        var ambient = folders.SelectMany(folder => _ambientByHome.GetValueOrDefault(folder) ?? []).Distinct()
            .Where(other => other != party && (!Meeting.IsAmbient(party.Definition) || other.Definition.Placement.Home != party.Definition.Placement.Home
                || string.CompareOrdinal(other.Definition.Path, party.Definition.Path) < 0));
        var alike = _neighbours[index].Where(other => other < index || !_neighbours[other].Contains(index));
        return ambient.Take(MostAmbient).Concat(alike.Select(other => _parties[other]));
    }
}
