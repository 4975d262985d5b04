using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>Two positions that contradict, or may.</summary>
/// <param name="Wide">The one whose file is in force for more work, or else the one that comes first.</param>
internal sealed record Conflict(Position Wide, Position Narrow, Certainty Certainty)
{
    public IEnumerable<Statement> Statements => Wide.Statements.Concat(Narrow.Statements);
}

/// <summary>Compares the decisions of a fleet, topic by topic. No pair is left out, however many there are.</summary>
internal static class ConflictSearch
{
    public static IEnumerable<Finding> Run(IReadOnlyList<Definition> definitions, Vocabulary vocabulary)
    {
        var real = definitions.Where(definition => !definition.IsSample).ToList();

        // A task meets no bans but its own and those of the files that are loaded unasked, so these are read first.
        var ambient = ReadAll(real.FindAll(CoLoading.IsAmbient), vocabulary, outside: null);
        var bans = new BannedTopics(ambient.SelectMany(file => file.Positions).Select(position => position.Decision));
        var tasks = ReadAll(real.FindAll(definition => !CoLoading.IsAmbient(definition)), vocabulary, bans);
        var byDefinition = ambient.Concat(tasks).ToDictionary(file => file.Definition);
        var read = real.ConvertAll(definition => byDefinition[definition]);
        return Compare(read.SelectMany(file => file.Positions))
            .Concat(read.Select(file => file.Crash).OfType<Finding>());
    }

    public static IEnumerable<Finding> Compare(IEnumerable<Position> positions)
    {
        var topics = positions.GroupBy(each => new PatternTopic(each.Decision.Pattern, each.Decision.Topic));
        return ConflictRules.Report([.. topics.SelectMany(OnTopic)]);
    }

    /// <summary>Sorts what is in force for more work first, and then by place.</summary>
    public static string Rank(Statement statement)
    {
        var at = statement.Location;
        return $"{CoLoading.Breadth(statement.Definition):D7}{at.File}\0{at.Line:D8}{at.Column:D8}";
    }

    private static FileResult[] ReadAll(List<Definition> definitions, Vocabulary vocabulary, BannedTopics? outside) =>
        InParallel.MapWith<Definition, FileResult>(definitions, () =>
        {
            var tokenizer = new Tokenizer(vocabulary);
            return definition => Read(definition, tokenizer, outside);
        });

    private static FileResult Read(Definition definition, Tokenizer tokenizer, BannedTopics? outside)
    {
        try
        {
            return new FileResult(definition, DecisionReader.Read(definition, tokenizer, outside), null);
        }
        catch (Exception crash) when (Crashes.CanBeSurvived(crash))
        {
            return new FileResult(definition, [], Crashes.In(ConflictRules.Contradict.Id, definition.Path, crash));
        }
    }

    // Most topics have one side, and positions on the same side agree.
    private static List<Conflict> OnTopic(IEnumerable<Position> positions)
    {
        var sides = positions.GroupBy(position => new Side(position.Decision.Key, position.Decision.IsBan))
            .Select(side => side.ToArray())
            .ToList();
        List<Conflict> conflicts = [];
        for (var first = 0; first < sides.Count; first++)
        {
            for (var second = first + 1; second < sides.Count; second++)
            {
                AddConflicts(sides[first], sides[second], conflicts);
            }
        }

        return conflicts;
    }

    private static void AddConflicts(Position[] side, Position[] otherSide, List<Conflict> conflicts)
    {
        foreach (var a in side)
        {
            foreach (var b in otherSide)
            {
                if (FileComparison.MayMeet(a.File, b.File) && Compare(a, b) is { } conflict)
                {
                    conflicts.Add(conflict);
                }
            }
        }
    }

    private static Conflict? Compare(Position a, Position b)
    {
        var byValues = a.Decision.Pattern.Compare(a.Decision, b.Decision);
        if (byValues == Certainty.None || a.Statements[0].IsCopyOf(b.Statements[0]))
        {
            return null;
        }

        var isFirstWider = string.CompareOrdinal(Rank(a.Statements[0]), Rank(b.Statements[0])) <= 0;
        var (wide, narrow) = isFirstWider ? (a, b) : (b, a);
        Certainty[] steps = [byValues, FileComparison.Of(wide, narrow), .. ScopeComparison.Of(wide, narrow)];
        var doubts = steps.Count(step => step == Certainty.Possible);
        var isWorthReading = steps.Min() != Certainty.None && doubts <= MostDoubts(wide, narrow);
        return isWorthReading ? new Conflict(wide, narrow, steps.Min()) : null;
    }

    /// <summary>With more open questions than this, the two are most likely about different things.</summary>
    private static int MostDoubts(Position a, Position b)
    {
        if (a.File == b.File)
        {
            // Whoever wrote both into one file has seen both.
            var areInOnePassage = a.Statements[0].Passage == b.Statements[0].Passage;
            return a.Decision.Choice is null || areInOnePassage ? 0 : 1;
        }

        return a.Decision.IsForRepository || b.Decision.IsForRepository ? 2 : 1;
    }

    private sealed record FileResult(Definition Definition, List<Position> Positions, Finding? Crash);

    private sealed record PatternTopic(Pattern Pattern, string Topic);

    private sealed record Side(string Key, bool IsBan);
}
