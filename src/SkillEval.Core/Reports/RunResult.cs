using System.Text.Json.Serialization;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Repository;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>The JSON report. Every other report is a pure function of it. Names are written in snake case.</summary>
internal sealed partial record RunResult
{
    public const int CurrentSchemaVersion = 1;

    public required int SchemaVersion { get; init; }

    /// <summary>The version of SkillEval.</summary>
    public required string Version { get; init; }

    public required string Timestamp { get; init; }

    /// <summary><c>check</c> or <c>test</c>.</summary>
    public required string Command { get; init; }

    /// <summary>Null outside a git repository, and for the check of a build.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Revision? Repository { get; init; }

    public required bool Pass { get; init; }

    /// <summary>Never 1 in a run that failed.</summary>
    public required double OverallScore { get; init; }

    /// <summary>The score that <c>min_overall_score</c> was held against, where a failure has lowered it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? OfflineScore { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinOverallScore { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinQualityScore { get; init; }

    public required SummaryResult Summary { get; init; }

    /// <summary>Every definition, whatever its kind.</summary>
    public required IReadOnlyList<AgentResult> Agents { get; init; }

    public required IReadOnlyList<OverlapResult> Overlaps { get; init; }

    public required IReadOnlyList<OverlapGroupResult> OverlapGroups { get; init; }

    public required IReadOnlyList<GapResult> Gaps { get; init; }

    /// <summary>Every finding, worst first.</summary>
    public required IReadOnlyList<IssueResult> Issues { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ScanMetadata? ScanMetadata { get; init; }

    /// <summary>The result with the verdict and scores that follow from its issues as they are after a merge.</summary>
    public RunResult WithVerdict()
    {
        var errors = Issues.Where(issue => issue.Level == Severity.Error)
            .SelectMany(issue => issue.Agents, (issue, id) => (issue.Rule, Id: id))
            .ToLookup(each => each.Id, each => each.Rule);
        var judged = this with
        {
            Pass = Verdict.Passes(Issues.Select(issue => issue.Level), LiveSummary?.Unfinished),
            Agents = [.. Agents.Select(agent => agent with { Quality = agent.Quality?.WithErrors(errors[agent.Id]) })],
        };
        return judged.WithOverallScore();
    }

    public RunResult WithOverallScore()
    {
        var offline = OfflineScore ?? OverallScore;

        // A missed overall score is no further reason to lower it.
        var errors = Issues.Count(issue =>
            issue.Level == Severity.Error && (issue.Rule != PolicyRules.ScoreMissed.Id || issue.Agents.Count > 0));
        var score = Pass ? offline : Policy.OverallScore.OfFailedRun(offline, errors, Summary.Definitions);
        return this with { OverallScore = score, OfflineScore = score == offline ? null : offline };
    }

    /// <summary>
    /// The counts, and the overall score of a run that passed. A failure is told by its errors alone, since one error
    /// among many definitions leaves the score near 1.
    /// </summary>
    public string Describe() =>
        Pass ? $"{Summary.Describe()}. Overall score {Quality.Text(OverallScore)}." : $"{Summary.Describe()}.";
}

internal sealed record SummaryResult(
    int Definitions,
    int Errors,
    int Warnings,
    int Infos,
    int Suppressed,
    int Baselined)
{
    public static SummaryResult Of(int definitions, IReadOnlyList<IssueResult> issues, int suppressed, int baselined) =>
        new(
            definitions,
            issues.Count(issue => issue.Level == Severity.Error),
            issues.Count(issue => issue.Level == Severity.Warning),
            issues.Count(issue => issue.Level == Severity.Info),
            suppressed,
            baselined);

    /// <summary>"12 definitions: 1 error, 2 warnings, 5 infos, 1 suppressed".</summary>
    public string Describe() =>
        $"{PlainText.Count(Definitions, "definition")}: {PlainText.Count(Errors, "error")}, "
        + $"{PlainText.Count(Warnings, "warning")}, {PlainText.Count(Infos, "info")}"
        + (Suppressed > 0 ? $", {Suppressed} suppressed" : "")
        + (Baselined > 0 ? $", {Baselined} in the baseline" : "");
}

internal sealed partial record AgentResult
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary><c>agent</c>, <c>skill</c>, <c>instructions</c> or <c>command</c>.</summary>
    public required string Kind { get; init; }

    /// <summary>The host whose format it is, or <c>any</c>.</summary>
    public required string Host { get; init; }

    /// <summary>The path of its file.</summary>
    public required string Source { get; init; }

    public required string Description { get; init; }

    /// <summary><c>always</c>, <c>glob</c>, <c>description</c> or <c>manual</c>.</summary>
    public required string Loads { get; init; }

    public required IReadOnlyDictionary<string, double> Domains { get; init; }

    public required StaticScores StaticScores { get; init; }

    public required string ContentHash { get; init; }

    public required IReadOnlyList<string> AlsoFoundIn { get; init; }

    public int InstanceCount => AlsoFoundIn.Count + 1;
}

internal sealed record StaticScores(
    double ScopeClarityScore,
    double BoundaryDefinitionScore,
    double UncertaintyGuidanceScore,
    bool HasBoundaryLanguage,
    bool HasUncertaintyGuidance,
    IReadOnlyList<string> StrongDomains,
    IReadOnlyList<string> WeakDomains,
    double MaxOverlapWithOther,
    int WordCount);

/// <param name="Verdict"><c>conflict</c>, <c>warning</c> or <c>clean</c>.</param>
internal sealed record OverlapResult(
    IReadOnlyList<string> Agents,
    double Score,
    IReadOnlyList<string> SharedDomains,
    IReadOnlyList<string> Conflicts,
    string Verdict);

internal sealed record OverlapGroupResult(
    IReadOnlyList<string> Agents,
    double Score,
    IReadOnlyList<string> SharedTerms);

/// <param name="Verdict"><c>uncovered</c> or <c>weakly_covered</c>.</param>
internal sealed record GapResult(string Domain, string Verdict, string? ClosestAgent, double ClosestScore);

internal sealed record ScanMetadata(
    int TotalFilesScanned,
    int UniqueAgents,
    int DuplicatesCollapsed,
    string DedupMethod);

/// <summary>A range in a file, with the path from the root.</summary>
internal record PlaceResult
{
    public required string File { get; init; }

    public required int Line { get; init; }

    public required int Column { get; init; }

    public required int EndLine { get; init; }

    public required int EndColumn { get; init; }
}

internal sealed partial record IssueResult : ExcerptResult
{
    [JsonPropertyOrder(-1)]
    public required string Rule { get; init; }

    /// <summary><c>error</c>, <c>warning</c> or <c>info</c>.</summary>
    [JsonPropertyOrder(-1)]
    public required string Severity { get; init; }

    /// <summary>The severity as a value, for comparing.</summary>
    [JsonIgnore]
    public Severity Level => Names.ToSeverity(Severity);

    public required string Category { get; init; }

    public required string Message { get; init; }

    public required IReadOnlyList<string> Agents { get; init; }

    public double? Score { get; init; }

    public required IReadOnlyList<ExcerptResult> Related { get; init; }

    /// <summary>The hash of its line by which GitHub follows an alert from commit to commit.</summary>
    public string? LineHash { get; init; }

    /// <summary>Its own place, then the related ones.</summary>
    public IEnumerable<ExcerptResult> Places() => Related.Prepend(this);
}
