using System.Text.RegularExpressions;

namespace SkillEval.Core.Fleet;

/// <summary>What a report says of a definition that is chosen for a job.</summary>
/// <param name="Rivals">The ids of those that it overlaps beyond the threshold.</param>
internal sealed record Listed(string Id, string Name, string Description, string Path, IReadOnlyList<string> Rivals);

/// <summary>Two or more definitions that do the same work.</summary>
/// <param name="Title">The action, if any, and words that all of them use for what they work on.</param>
internal sealed record JobGroup(string Title, IReadOnlyList<string> Agents);

/// <summary>
/// Groups definitions by the job that they do: the same action on much the same subject. One that is like no other
/// stays in no group.
/// </summary>
internal sealed class Jobs
{
    /// <summary>The least cosine of two subjects under one action.</summary>
    private const double Alike = 0.3;

    /// <summary>With no action to agree on, the subjects have to say it all.</summary>
    private const double AlikeWithoutAction = 0.5;

    /// <summary>Means to one aim differ in most of their words.</summary>
    private const double AlikeInAim = 0.12;

    /// <summary>So many members stand for a group, which keeps the work linear.</summary>
    private const int Sample = 4;

    private const int MostTitleWords = 4;

    private readonly IReadOnlyList<Listed> _definitions;
    private readonly Purpose[] _purposes;
    private readonly TermVectors _vectors;
    private readonly float[] _scratch;

    private Jobs(IReadOnlyList<Listed> definitions)
    {
        var lexicon = new Lexicon([]);
        _definitions = definitions;
        _purposes = [.. definitions.Select(each => new Purpose(each, lexicon))];
        _vectors = new TermVectors(Array.ConvertAll(_purposes, purpose => purpose.Subject));
        _scratch = _vectors.NewScratch();
    }

    /// <summary>The jobs, the one with most definitions first.</summary>
    public static List<JobGroup> Of(IReadOnlyList<Listed> definitions)
    {
        var jobs = new Jobs(definitions);
        return
        [
            .. jobs.Clusters()
                .Select(cluster => new JobGroup(
                    jobs.TitleOf(cluster), [.. cluster.Members.Order().Select(member => definitions[member].Id)]))
                .OrderByDescending(job => job.Agents.Count),
        ];
    }

    /// <summary>Joins the likest pair first, then the next, for as long as all members fit together.</summary>
    private IEnumerable<Cluster> Clusters()
    {
        Cluster[] clusters =
            [.. _purposes.Select((purpose, i) => new Cluster([i], [.. purpose.Subject.Select(each => each.Word)]))];
        foreach (var (one, other, _) in Pairs().OrderByDescending(pair => pair.Cosine))
        {
            var isFirstLarger = clusters[one].Members.Count >= clusters[other].Members.Count;
            var larger = clusters[isFirstLarger ? one : other];
            var smaller = clusters[isFirstLarger ? other : one];
            if (larger != smaller && SharedIfAlike(larger, smaller) is { } shared)
            {
                larger.Members.AddRange(smaller.Members);
                larger.Shared = shared;
                smaller.Members.ForEach(member => clusters[member] = larger);
            }
        }

        return clusters.Where(cluster => cluster.Members.Count > 1).Distinct();
    }

    private IEnumerable<(int One, int Other, double Cosine)> Pairs() =>
        _vectors.Neighbours(terms: 8, most: 16).SelectMany((near, one) =>
        {
            var others = near.FindAll(other => _purposes[other].Action == _purposes[one].Action);
            return others.Zip(_vectors.Similarities(one, others, _scratch), (other, cosine) => (one, other, cosine));
        });

    /// <returns>The words that all members of both have; null unless they do one job.</returns>
    private List<Lexeme>? SharedIfAlike(Cluster a, Cluster b)
    {
        List<Lexeme> shared = [.. a.Shared.IntersectBy(b.Shared.Select(word => word.Term), word => word.Term)];
        List<int> ofA = [.. a.Members.Take(Sample)];
        List<int> ofB = [.. b.Members.Take(Sample)];
        bool AllPairs(Func<int, int, bool> fit) => ofA.TrueForAll(one => ofB.TrueForAll(other => fit(one, other)));
        if (shared.Count > 0 && AllPairs((one, other) => _definitions[one].Rivals.Contains(_definitions[other].Id)))
        {
            return shared;
        }

        // Descriptions from one template share words that are in no name, and personas share names that say nothing.
        var purposes = ofA.Concat(ofB).Select(member => _purposes[member]).ToList();
        var hasSubject = Named(shared, purposes).Exists(word => purposes.Exists(purpose => purpose.Describes(word)));
        var isNamedForAction = purposes[0].Action != "" && purposes.TrueForAll(purpose => purpose.Named.Count == 0);
        if (!hasSubject && !isNamedForAction)
        {
            return null;
        }

        var cosine = ofA.SelectMany(one => _vectors.Similarities(one, ofB, _scratch)).Average();
        var hasOneSubject = cosine >= (purposes[0].Action == "" ? AlikeWithoutAction : Alike)
            && AllPairs((one, other) => _purposes[one].Covers(_purposes[other]))
            && AllPairs((one, other) => _purposes[other].Covers(_purposes[one]));
        var hasOneAim = purposes[0].IsAim && hasSubject && cosine >= AlikeInAim
            && shared.Count(word => !Purpose.IsPlatform(word)) > 1;
        return hasOneSubject || hasOneAim ? shared : null;
    }

    private static List<Lexeme> Named(List<Lexeme> words, List<Purpose> purposes) =>
        words.FindAll(word => purposes.Exists(purpose => purpose.Named.Exists(own => own.Term == word.Term)));

    /// <summary>The shared words that are in a name. Where those say too little, the descriptions add theirs.</summary>
    private string TitleOf(Cluster cluster)
    {
        var purposes = cluster.Members.Take(Sample).Select(member => _purposes[member]).ToList();
        var described = cluster.Shared.FindAll(word => purposes.Exists(purpose => purpose.Describes(word)));
        var named = Named(cluster.Shared, purposes);
        var saysTooLittle = named.Intersect(described).All(Purpose.IsPlatform);
        var words = named.Union(described).Take(Math.Min(MostTitleWords, named.Count + (saysTooLittle ? 1 : 0)));
        var subject = string.Join(' ', words.Select(word => AsWritten(word.Text, purposes)));
        return string.Join(": ", ((string[])[purposes[0].Action, subject]).Where(part => part != ""));
    }

    /// <summary>A word in the letter case of the descriptions, as in MSBuild.</summary>
    private static string AsWritten(string word, List<Purpose> purposes)
    {
        var spellings = purposes.SelectMany(purpose => Regex.Split(purpose.Sentence, @"[^\w#+]+").Skip(1))
            .Where(written => written.Equals(word, StringComparison.OrdinalIgnoreCase));
        return word switch
        {
            "dotnet" => ".NET",
            "pr" => "pull requests",
            _ => spellings.Max(StringComparer.Ordinal) ?? word,
        };
    }

    private sealed class Cluster(List<int> members, List<Lexeme> shared)
    {
        public List<int> Members { get; } = members;

        public List<Lexeme> Shared { get; set; } = shared;
    }
}
