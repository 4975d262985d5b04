using SkillEval.Core.Reading;
using SkillEval.Core.Reports;

namespace SkillEval.Core.Builds;

internal sealed record SavedRun(string Scope, Records Answer, string Json, RunResult Result);

/// <summary>
/// Writes one JSON and one SARIF report for all the projects that share a report folder, so that the folder uploads as
/// it is. A scope counts while a project that exists uses it and its files have not changed.
/// </summary>
internal static class BuildReports
{
    /// <param name="latest">A run that was just made, and need not be read back.</param>
    public static void Write(BuildCache cache, string output, SavedRun? latest = null)
    {
        using var guard = FileLock.Acquire(Path.Combine(cache.Folder, "reports.lock"));
        var runs = ScopesInUse(cache)
            .Select(scope => scope == latest?.Scope ? latest : Load(cache, scope))
            .OfType<SavedRun>()
            .ToList();
        if (runs.Count == 0)
        {
            return;
        }

        var merged = runs is [var only] ? only.Result : Merge(runs.ConvertAll(run => run.Result));
        var manifest = new Records();
        File.Delete(cache.ManifestPath);
        foreach (var format in (ReportFormat[])[ReportFormat.Named("json"), ReportFormat.Named("sarif")])
        {
            var path = Path.Combine(output, format.FilePattern!.Replace("*", merged.Command));
            AtomicFile.Write(
                path,
                format.Name == "json" && runs.Count == 1 ? runs[0].Json : format.Render(merged, new ReportStyle()));
            manifest.Add(Tags.Output, path);
        }

        runs.ForEach(run => manifest.Add(Tags.Report, run.Answer.Value(Tags.Report)!));
        manifest.Save(cache.ManifestPath);
    }

    /// <summary>The offline findings of several scopes as one result. What they have in common stands once.</summary>
    public static RunResult Merge(IReadOnlyList<RunResult> results)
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
                .OrderBy(issue => Array.IndexOf(["error", "warning", "info"], issue.Severity))
                .ThenBy(
                    issue => $"{issue.File}\0{issue.Line:D9}{issue.Column:D9}{issue.Rule}{issue.Message}",
                    StringComparer.Ordinal)
                .DistinctBy(issue =>
                    $"{issue.Rule}{issue.File}:{issue.Line}:{issue.Column}"
                    + (
                        issue.Related.Count > 0
                            ? string.Concat(issue.Related.Select(place => $"{place.File}:{place.Line}"))
                            : issue.Message)),
        ];
        return results.MaxBy(result => result.Timestamp, StringComparer.Ordinal)! with
        {
            Pass = results.All(result => result.Pass),
            OverallScore = results.Min(result => result.OverallScore),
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
    }

    private static IEnumerable<string> ScopesInUse(BuildCache cache) => InputCheck.List(cache.ProjectsFolder)
        .Select(file => Records.Load(file.FullName))
        .OfType<Records>()
        .Where(use => File.Exists(use.Value(Tags.Project)))
        .OrderBy(use => use.Value(Tags.Project), StringComparer.Ordinal)
        .Select(use => use.Value(Tags.Scope)!)
        .Distinct();

    private static SavedRun? Load(BuildCache cache, string scope)
    {
        var path = cache.PathOf(scope, "json");
        if (Records.Load(cache.PathOf(scope, "answer")) is not { } answer
            || !File.Exists(path)
            || !BuildCache.IsCurrent(answer))
        {
            return null;
        }

        var json = File.ReadAllText(path);
        return BuildCache.NameFor(json) == answer.Value(Tags.Report)
            ? new SavedRun(scope, answer, json, JsonReport.Read(new SourceText(path, json)))
            : null;
    }
}
