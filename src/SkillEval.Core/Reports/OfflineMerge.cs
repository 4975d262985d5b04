namespace SkillEval.Core.Reports;

internal static class OfflineMerge
{
    /// <summary>The offline findings of several scopes as one result. What they have in common stands once.</summary>
    public static RunResult Of(IReadOnlyList<RunResult> results)
    {
        List<AgentResult> agents =
        [
            .. results
                .SelectMany(result => result.Agents)
                .DistinctBy(agent => agent.Source)
                .OrderBy(agent => agent.Source, StringComparer.Ordinal),
        ];
        List<IssueResult> issues =
        [
            .. results
                .SelectMany(result => result.Issues)
                .OrderByDescending(issue => issue.Level)
                .ThenBy(
                    issue => $"{issue.File}\0{issue.Line:D9}{issue.Column:D9}{issue.Rule}{issue.Message}",
                    StringComparer.Ordinal)
                .DistinctBy(Identity),
        ];
        var merged = results.MaxBy(result => result.Timestamp, StringComparer.Ordinal)! with
        {
            OverallScore = results.Min(result => result.OfflineScore ?? result.OverallScore),
            OfflineScore = null,
            Repository = Agreed(results, result => result.Repository),
            MinOverallScore = Agreed(results, result => result.MinOverallScore),
            MinQualityScore = Agreed(results, result => result.MinQualityScore),
            Summary = SummaryResult.Of(
                agents.Count,
                issues,
                results.Max(result => result.Summary.Suppressed),
                results.Max(result => result.Summary.Baselined)),
            Agents = agents,
            Overlaps =
            [
                .. results.SelectMany(result => result.Overlaps).DistinctBy(pair => string.Join('\n', pair.Agents)),
            ],
            OverlapGroups =
            [
                .. results
                    .SelectMany(result => result.OverlapGroups)
                    .DistinctBy(group => string.Join('\n', group.Agents)),
            ],
            Gaps = [.. results.SelectMany(result => result.Gaps).Distinct()],
            Issues = issues,
            ScanMetadata = null,
        };
        return merged.WithVerdict();
    }

    /// <summary>The value that all results have; null where they differ.</summary>
    private static T? Agreed<T>(IReadOnlyList<RunResult> results, Func<RunResult, T?> value) =>
        results.Select(value).Distinct().ToList() is [var only] ? only : default;

    // The message of a finding with several places may hold a score that differs from scope to scope.
    private static string Identity(IssueResult issue)
    {
        var related = string.Concat(issue.Related.Select(place => $"{place.File}:{place.Line}"));
        return $"{issue.Rule}{issue.File}:{issue.Line}:{issue.Column}{(related == "" ? issue.Message : related)}";
    }
}
