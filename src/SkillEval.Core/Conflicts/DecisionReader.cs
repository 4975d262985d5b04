using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>A decision of one file, with every statement of that file that makes it.</summary>
internal sealed record Position(Decision Decision, FileScope File, IReadOnlyList<Statement> Statements);

/// <summary>Reads a definition's prose into decisions.</summary>
internal static class DecisionReader
{
    /// <param name="outside">
    /// The bans of all other files that it can meet. With them, a passage that only requires what neither they nor its
    /// own file ban is not parsed. With null, every passage is.
    /// </param>
    public static List<Position> Read(Definition definition, Tokenizer tokenizer, BannedTopics? outside)
    {
        var reader = new StatementReader(definition, tokenizer);
        var passages = reader.Read();
        var file = new FileScope(definition, tokenizer, reader.Overrides);
        var parsed = passages.ConvertAll(passage =>
            outside is not null && passage.OnlyRequires(file) ? null : passage.ReadStatements(definition));
        var ofBans = DecideBans(parsed, file);
        var ownBans = ofBans.Values.SelectMany(decisions => decisions);
        var bans = outside is null ? null : new BannedTopics(ownBans, outside);
        List<Made> made = [];
        for (var at = 0; at < passages.Count; at++)
        {
            if (parsed[at] is null && !bans!.MayBeIn(passages[at]))
            {
                continue;
            }

            foreach (var plain in parsed[at] ?? passages[at].ReadStatements(definition))
            {
                var decisions = plain.Clause.IsBan ? ofBans[plain] : Decide(plain, file, bans);
                made.AddRange(decisions.ConvertAll(decision => new Made(decision, plain.Statement)));
            }
        }

        var lists = made.Where(each => each.Decision.Choice is not null).ToLookup(ListOf);
        return
        [
            .. made.Where(each => !IsOneOfSeveralListed(each, lists[ListOf(each)]))
                .GroupBy(each => each.Decision, each => each.Statement)
                .Select(same => new Position(same.Key, file, [.. same])),
        ];
    }

    private static Dictionary<PlainStatement, List<Decision>> DecideBans(
        List<List<PlainStatement>?> parsed,
        FileScope file)
    {
        Dictionary<PlainStatement, List<Decision>> decisions = new(ReferenceEqualityComparer.Instance);
        foreach (var plain in parsed.OfType<List<PlainStatement>>().SelectMany(statements => statements))
        {
            if (plain.Clause.IsBan)
            {
                decisions[plain] = Decide(plain, file, bans: null);
            }
        }

        return decisions;
    }

    private static List<Decision> Decide(PlainStatement plain, FileScope file, BannedTopics? bans)
    {
        var source = new Source(plain.Clause, plain.Context, file, bans);
        List<Decision> decisions = [];
        for (var at = 0; at < Pattern.All.Count; at++)
        {
            decisions.AddRange(Pattern.All[at].Read(source));
        }

        return decisions;
    }

    /// <summary>A table is one list, whatever the column.</summary>
    private static ListOnTopic ListOf(Made made)
    {
        var passage = made.Statement.Passage;
        var parent = passage.Kind == PassageKind.TableCell ? null : passage.Parent;
        return new ListOnTopic(parent, passage.List, made.Decision.Topic);
    }

    /// <summary>A list with both "npm" and "Yarn" tells what there is, and chooses neither.</summary>
    private static bool IsOneOfSeveralListed(Made made, IEnumerable<Made> sameList) =>
        made.Decision is { Force: Force.Mention, Choice: { } choice }
        && sameList.Any(other => !other.Decision.IsBan && !other.Decision.Choice!.IsSameAs(choice));

    private sealed record Made(Decision Decision, Statement Statement);

    private sealed record ListOnTopic(Passage? Parent, int List, string Topic);
}
