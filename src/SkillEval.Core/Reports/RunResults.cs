using System.Globalization;
using System.Reflection;
using SkillEval.Core.Configuration;
using SkillEval.Core.Fleet;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Repository;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>Makes the report of an analysis and its verdict.</summary>
internal static class RunResults
{
    public static string Version { get; } = typeof(RunResults).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+')[0];

    public static RunResult Of(Analysis analysis) => Of(analysis, Verdict.Of(analysis));

    public static RunResult Of(Analysis analysis, Verdict verdict)
    {
        var definitions = analysis.Definitions;
        var fleet = analysis.Fleet;
        var sources = Sources(analysis, verdict);
        var issues = InParallel.Map(verdict.Findings, finding => IssueResults.Of(finding, sources.GetValueOrDefault));
        var overlaps = Overlaps(fleet, verdict);
        var overlapsById = overlaps.SelectMany(pair => pair.Agents, KeyValuePair.Create)
            .ToLookup(each => each.Value, each => each.Key);
        var qualities = Quality.Of(definitions, verdict.Findings);
        var agents = InParallel.Map(
            [.. fleet.Profiles.Zip(qualities, (profile, quality) => (Profile: profile, Quality: quality))],
            each => AgentResults.Of(each.Profile, each.Quality, overlapsById[each.Profile.Definition.Id]));
        var copies = definitions.Sum(definition => definition.Copies.Count);

        // A build replays its check until a definition changes, so a commit in that report would soon be a wrong one.
        var isReplayed = analysis.Tree.RecordsInputs && verdict.Grades is null;
        var result = new RunResult
        {
            SchemaVersion = RunResult.CurrentSchemaVersion,
            Version = Version,
            Timestamp = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            Command = "check",
            Repository = isReplayed ? null : Revision.Of(analysis.Tree),
            Pass = verdict.Pass,
            OverallScore = verdict.OverallScore,
            MinOverallScore = analysis.Config.Get(CheckSettings.MinOverallScore),
            MinQualityScore = analysis.Config.Get(RuleSettings.MinQualityScore),
            Summary = SummaryResult.Of(definitions.Count, issues, verdict.Suppressed, verdict.Baselined),
            Agents = agents,
            Hosts = AgentResults.Hosts(definitions, agents),
            Overlaps = overlaps.FindAll(pair => pair.Score > Overlap.Noticeable || pair.Verdict != "clean"),
            OverlapGroups =
            [
                .. fleet.Groups.Select(group => new OverlapGroupResult(
                    [.. group.Members.Select(member => member.Id)],
                    group.Score,
                    group.SharedTerms)),
            ],
            Gaps =
            [
                .. fleet.Gaps.Select(gap => new GapResult(
                    gap.Domain.Name,
                    gap.IsUncovered ? "uncovered" : "weakly_covered",
                    gap.Closest?.Id,
                    gap.Score)),
            ],
            Issues = issues,
            ScanMetadata =
                copies == 0 ? null : new(definitions.Count + copies, definitions.Count, copies, "identical-text"),
        };
        return (verdict.Grades is { } grades ? result.With(grades) : result).WithOverallScore();
    }

    public static IssueResult Issue(Finding finding, SourceText? source) =>
        IssueResults.Of(finding, path => path == source?.Path ? source : null);

    /// <summary>The text of each file that a finding lies in, where it can be read.</summary>
    private static Dictionary<string, SourceText?> Sources(Analysis analysis, Verdict verdict)
    {
        var sources = analysis.Definitions.ToDictionary(each => each.Path, SourceText? (each) => each.Source);
        foreach (var finding in verdict.Findings)
        {
            foreach (var file in finding.Related.Select(place => place.Location.File).Prepend(finding.Location.File))
            {
                if (!sources.ContainsKey(file))
                {
                    sources[file] = SourceText.TryRead(analysis.Tree, file);
                }
            }
        }

        return sources;
    }

    private static List<OverlapResult> Overlaps(FleetAnalysis fleet, Verdict verdict)
    {
        static string Key(IEnumerable<string> ids) => string.Join('\n', ids.Take(2).Order(StringComparer.Ordinal));
        var conflicts = verdict.Findings.Where(finding => finding.Rule.Id == "SKE2001")
            .ToLookup(finding => Key(finding.Definitions));
        var warned = fleet.Groups.SelectMany(group => group.Pairs).ToHashSet(ReferenceEqualityComparer.Instance);
        return
        [
            .. fleet.Overlaps.OrderByDescending(pair => pair.Score).Select(pair =>
            {
                string[] ids = [pair.First.Definition.Id, pair.Second.Definition.Id];
                string[] messages = [.. conflicts[Key(ids)].Select(finding => Credentials.Mask(finding.Message))];
                var word = (messages.Length, warned.Contains(pair)) switch
                {
                    ( > 0, _) => "conflict",
                    (_, true) => "warning",
                    _ => "clean",
                };
                return new OverlapResult(ids, pair.Score, [.. pair.SharedDomains], messages, word);
            }),
        ];
    }
}
