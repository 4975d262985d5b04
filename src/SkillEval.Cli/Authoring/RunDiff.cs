using SkillEval.Core.Reports;

namespace SkillEval.Cli.Authoring;

/// <summary>A number before and after; null where the definition or the measurement was absent.</summary>
internal sealed record Shift(string Name, double? Old, double? New);

/// <param name="Change"><c>added</c>, <c>removed</c>, <c>moved</c> or <c>changed</c>.</param>
/// <param name="Bump">For a skill that was there before.</param>
internal sealed record DefinitionDiff(
    string Name,
    string Kind,
    string Source,
    string Change,
    IReadOnlyList<Shift> Shifts,
    VersionBump? Bump,
    string? OldVersion,
    string? NewVersion);

/// <summary>What changed between two runs.</summary>
/// <param name="Hosts">The tokens that each host sends with every request, where they changed.</param>
internal sealed record RunDiff(
    Shift OverallScore,
    IReadOnlyList<IssueResult> NewFindings,
    IReadOnlyList<IssueResult> FixedFindings,
    IReadOnlyList<DefinitionDiff> Definitions,
    IReadOnlyList<Shift> Hosts)
{
    public static RunDiff Of(RunResult old, RunResult now)
    {
        var pairs = Pair(old.Agents, now.Agents);
        var moved = pairs.Where(pair => pair is ({ }, { })).DistinctBy(pair => pair.Old!.Source)
            .ToDictionary(pair => pair.Old!.Source, pair => pair.Now!.Source);

        string OldKey(IssueResult issue) => FindingDiff.Key(issue, moved.GetValueOrDefault(issue.File, issue.File));
        string NewKey(IssueResult issue) => FindingDiff.Key(issue, issue.File);
        double? Cost(RunResult run, string name) =>
            run.Hosts?.Where(host => host.Host == name).Sum(host => host.AlwaysTokens + host.ListingTokens);
        var hosts = (now.Hosts ?? []).Concat(old.Hosts ?? []).Select(host => host.Host).Distinct();
        return new RunDiff(
            new Shift("overall score", old.OverallScore, now.OverallScore),
            FindingDiff.Except(now.Issues, NewKey, old.Issues, OldKey),
            FindingDiff.Except(old.Issues, OldKey, now.Issues, NewKey),
            [
                .. pairs.Select(pair => Compare(pair.Old, pair.Now))
                    .OfType<DefinitionDiff>()
                    .OrderBy(each => each.Source, StringComparer.Ordinal),
            ],
            [
                .. hosts.Select(host => new Shift(host, Cost(old, host), Cost(now, host)))
                    .Where(shift => shift.Old != shift.New),
            ]);
    }

    /// <summary>Pairs by path, then by name, then by text, so that a move or a rename is one change.</summary>
    private static List<(AgentResult? Old, AgentResult? Now)> Pair(
        IReadOnlyList<AgentResult> old,
        IReadOnlyList<AgentResult> now)
    {
        List<(AgentResult? Old, AgentResult? Now)> pairs = [];
        var left = old.ToList();
        var right = now.ToList();
        Func<AgentResult, string>[] keys =
            [each => each.Source, each => each.Kind + each.Name, each => each.Kind + each.ContentHash];
        foreach (var key in keys)
        {
            var waiting = left.GroupBy(key).ToDictionary(alike => alike.Key, alike => new Queue<AgentResult>(alike));
            right.RemoveAll(agent =>
            {
                var partner = waiting.GetValueOrDefault(key(agent)) is { Count: > 0 } queue ? queue.Dequeue() : null;
                pairs.AddRange(partner is null ? [] : [(partner, agent)]);
                return partner is not null;
            });
            left = [.. waiting.Values.SelectMany(queue => queue)];
        }

        left.ForEach(removed => pairs.Add((removed, null)));
        right.ForEach(added => pairs.Add((null, added)));
        return pairs;
    }

    private static DefinitionDiff? Compare(AgentResult? old, AgentResult? now)
    {
        Shift Of(string name, Func<AgentResult, double?> measure) =>
            new(name, old is null ? null : measure(old), now is null ? null : measure(now));
        List<Shift> shifts =
        [
            Of("quality", agent => agent.Quality?.Score),
            Of("listing tokens", agent => agent.Tokens?.Listing),
            Of("body tokens", agent => agent.Tokens?.Body),
            Of("resource tokens", agent => agent.Tokens?.Resources),
        ];
        shifts.RemoveAll(shift => (shift.Old ?? 0) == (shift.New ?? 0));

        // A live score that only one of the runs measured has not changed.
        shifts.AddRange(
            LiveMeasures.Select(each => Of(each.Name, each.Measure))
                .Where(shift => shift is { Old: { } a, New: { } b } && a != b));
        var (change, bump) = (old, now) switch
        {
            (null, _) => ("added", null),
            (_, null) => ("removed", new VersionBump("major", ["removed"])),
            _ => (old.Source == now.Source ? "changed" : "moved", VersionBump.Of(old, now)),
        };
        var agent = now ?? old!;
        return change == "changed" && bump is null && shifts.Count == 0
            ? null
            : new DefinitionDiff(
                agent.Name,
                agent.Kind,
                agent.Source,
                change,
                shifts,
                agent.Kind == "skill" ? bump : null,
                VersionBump.VersionOf(old),
                VersionBump.VersionOf(now));
    }

    private static (string Name, Func<AgentResult, double?> Measure)[] LiveMeasures =>
    [
        ("boundary", agent => agent.LiveScores?.BoundaryScore),
        ("calibration", agent => agent.LiveScores?.CalibrationScore),
        ("trigger precision", agent => agent.LiveScores?.TriggerPrecision),
        ("trigger recall", agent => agent.LiveScores?.TriggerRecall),
        ("scenarios", agent => agent.LiveScores?.ScenarioScore),
    ];
}
