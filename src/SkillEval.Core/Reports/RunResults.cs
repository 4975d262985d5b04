using System.Globalization;
using System.Reflection;
using System.Text;
using SkillEval.Core.Builds;
using SkillEval.Core.Fleet;
using SkillEval.Core.Policy;
using SkillEval.Core.Reading;

namespace SkillEval.Core.Reports;

/// <summary>Makes the report of an analysis and its verdict.</summary>
internal static class RunResults
{
    public static string Version { get; } =
        typeof(RunResults).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static RunResult Of(Analysis analysis, Verdict verdict)
    {
        var (definitions, fleet) = (analysis.Definitions, analysis.Fleet);
        var sources = Sources(analysis);
        var issues = InParallel.Map(verdict.Findings, finding => Issue(finding, sources.GetValueOrDefault(finding.Location.File)));
        var overlaps = Overlaps(fleet, verdict);
        var overlapsById = overlaps.SelectMany(pair => pair.Agents, KeyValuePair.Create).ToLookup(each => each.Value, each => each.Key);
        var copies = definitions.Sum(definition => definition.Copies.Count);
        return new RunResult
        {
            SchemaVersion = RunResult.CurrentSchemaVersion,
            Version = Version,
            Timestamp = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            Command = "check",
            Pass = verdict.Pass,
            OverallScore = verdict.OverallScore,
            Summary = SummaryResult.Of(definitions.Count, issues, verdict.Suppressed, verdict.Baselined),
            Agents = [.. fleet.Profiles.Select((profile, i) => Agent(profile, fleet.Awareness[i], overlapsById[profile.Definition.Id]))],
            Overlaps = overlaps.FindAll(pair => pair.Score > Overlap.Noticeable || pair.Verdict != "clean"),
            OverlapGroups = [.. fleet.Groups.Select(group =>
                new OverlapGroupResult([.. group.Members.Select(member => member.Id)], group.Score, group.SharedTerms))],
            Gaps = [.. fleet.Gaps.Select(gap =>
                new GapResult(gap.Domain.Name, gap.IsUncovered ? "uncovered" : "weakly_covered", gap.Closest?.Id, gap.Score))],
            Issues = issues,
            ScanMetadata = copies == 0 ? null : new(definitions.Count + copies, definitions.Count, copies, "identical-text"),
        };
    }

    /// <summary>The name of an enum's value as reports write it: <c>claude-code</c>.</summary>
    public static string NameOf(Enum value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static Dictionary<string, SourceText> Sources(Analysis analysis) => analysis.Definitions
        .SelectMany(definition => definition.Content.OtherSources.Prepend(definition.Source))
        .Concat(analysis.Config.Files.Select(file => file.Root.Source))
        .DistinctBy(source => source.Path)
        .ToDictionary(source => source.Path);

    private static AgentResult Agent(Profile profile, SelfAwareness awareness, IEnumerable<OverlapResult> overlaps)
    {
        var definition = profile.Definition;
        return new AgentResult
        {
            Id = definition.Id,
            Name = definition.Name,
            Kind = NameOf(definition.Kind),
            Host = NameOf(definition.Host),
            Source = definition.Path,
            Description = definition.Description,
            Loads = NameOf(definition.Loading.Mode),
            Domains = profile.Domains,
            StaticScores = new StaticScores(
                Math.Round(Math.Min(profile.StrongDomains.Count / 3.0, 1), 3),
                awareness.HasBoundary ? 0.7 : 0.3,
                awareness.HasUncertainty ? 0.8 : 0.3,
                awareness.HasBoundary,
                awareness.HasUncertainty,
                profile.StrongDomains,
                profile.WeakDomains,
                overlaps.MaxBy(pair => pair.Score)?.Score ?? 0,
                CountWords(definition.Content.FullPrompt)),
            ContentHash = Input.HashOf(Encoding.UTF8.GetBytes(definition.Content.Prompt)),
            AlsoFoundIn = [.. definition.Copies.Select(copy => copy.Path)],
        };
    }

    private static int CountWords(string text)
    {
        var (count, inWord) = (0, false);
        foreach (var c in text)
        {
            var isSpace = char.IsWhiteSpace(c);
            count += !isSpace && !inWord ? 1 : 0;
            inWord = !isSpace;
        }

        return count;
    }

    private static List<OverlapResult> Overlaps(FleetAnalysis fleet, Verdict verdict)
    {
        static string Key(IEnumerable<string> ids) => string.Join('\n', ids.Take(2).Order(StringComparer.Ordinal));
        var conflicts = verdict.Findings.Where(finding => finding.Rule.Id == "SKE2001").ToLookup(finding => Key(finding.Definitions));
        var warned = fleet.Groups.SelectMany(group => group.Pairs).ToHashSet(ReferenceEqualityComparer.Instance);
        return
        [
            .. fleet.Overlaps.OrderByDescending(pair => pair.Score).Select(pair =>
            {
                string[] ids = [pair.First.Definition.Id, pair.Second.Definition.Id];
                string[] messages = [.. conflicts[Key(ids)].Select(finding => finding.Message)];
                var word = messages.Length > 0 ? "conflict" : warned.Contains(pair) ? "warning" : "clean";
                return new OverlapResult(ids, pair.Score, [.. pair.SharedDomains], messages, word);
            }),
        ];
    }

    public static IssueResult Issue(Finding finding, SourceText? source) => new()
    {
        Rule = finding.Rule.Id,
        Severity = NameOf(finding.Severity),
        Category = finding.Rule.Category,
        Message = PlainText.OneLine(finding.Message),
        File = finding.Location.File,
        Line = finding.Location.Line,
        Column = finding.Location.Column,
        EndLine = finding.Location.EndLine,
        EndColumn = finding.Location.EndColumn,
        Agents = finding.Definitions,
        Score = finding.Score,
        Related = [.. finding.Related.Take(Limits.PlacesPerFinding).Select(place => Place(place.Location))],
        LineHash = source is null ? null : LineHash.Of(source, finding.Location.Line),
    };

    private static PlaceResult Place(Location at) =>
        new() { File = at.File, Line = at.Line, Column = at.Column, EndLine = at.EndLine, EndColumn = at.EndColumn };
}
