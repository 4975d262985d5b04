using System.Globalization;
using SkillEval.Core.Configuration;
using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Policy;

/// <summary>The findings that count, worst first, and whether the run passes. Nothing else decides that.</summary>
internal sealed record Verdict(IReadOnlyList<Finding> Findings, double OverallScore, int Suppressed, int Baselined)
{
    /// <summary>The grades of a live run; null for an offline check.</summary>
    public Grades? Grades { get; init; }

    public bool Pass => Passes(Findings.Select(finding => finding.Severity), Grades?.Unfinished);

    /// <summary>The rule for passing, which also holds for runs that are merged.</summary>
    /// <param name="unfinished">Why a live run could not finish, or null.</param>
    public static bool Passes(IEnumerable<Severity> severities, string? unfinished) =>
        unfinished is null && !severities.Contains(Severity.Error);

    /// <summary>Applies severities, suppressions, the baseline and thresholds.</summary>
    /// <param name="live">What a live run saw. Its findings can fail the run, but leave the static score alone.</param>
    /// <param name="adjust">
    /// The last word on each warning, in a build. It takes the place of <c>warnings_as_errors</c>.
    /// </param>
    /// <exception cref="InputException">The baseline or the recorded verdicts cannot be read.</exception>
    public static Verdict Of(Analysis analysis, LiveRecord? live = null, Func<Rule, Severity>? adjust = null)
    {
        var config = analysis.Config;
        var filter = new FindingFilter(analysis, Baseline.Load(analysis.Tree, Baseline.PathIn(config)), adjust);
        var offline = filter.Apply(analysis.Findings);
        var overall = OverallScoreOf(offline, analysis.Definitions.Count);

        var grades = live is null ? null : new Grades(WithPolicy(live));
        var ofLiveRun = grades?.Findings ?? [];
        var unfinished = ofLiveRun.Where(finding => finding.Rule == LiveRules.Unfinished);
        var thresholds = filter.Apply(
        [
            .. MissedOverallScore(analysis, overall),
            .. QualityGate.Check(analysis, offline.Select(Promoted)),
            .. ofLiveRun.Where(finding => finding.Rule != LiveRules.Unfinished),
            .. JudgedConflicts(analysis, live),
        ]);
        var unused = filter.Apply(filter.UnusedSuppressions());

        // No setting makes a pass of a run that did not finish, so that finding is not filtered.
        List<Finding> findings = [.. unfinished, .. Finish([.. offline, .. thresholds, .. unused])];
        return new Verdict(findings, overall, filter.Suppressed, filter.Baselined) { Grades = grades };

        Severity Promote(Rule rule, Severity severity)
        {
            var isPromoted = adjust is null
                ? config.Get(CheckSettings.WarningsAsErrors)
                : adjust(rule) == Severity.Error;
            return severity == Severity.Warning && isPromoted ? Severity.Error : severity;
        }

        Finding Promoted(Finding finding) => finding with { Severity = Promote(finding.Rule, finding.Severity) };

        List<Finding> Finish(List<Finding> kept) => Cap(kept.ConvertAll(Promoted));

        // Only a comparison of trials gives a recommendation, which is what concerns are for.
        LiveRecord WithPolicy(LiveRecord record)
        {
            var reported = record.Trials.Count == 0 ? [] : Finish(offline);
            var subjects = record.Subjects.Select(subject => subject with
            {
                Severities = RecordedPolicy.Record(rule => Promote(rule, filter.SeverityOf(rule, subject))),
                Risks = Concerns.Risks(reported, subject),
                Compatibility = Concerns.Compatibility(reported, subject),
            });
            return record with { Subjects = [.. subjects] };
        }
    }

    /// <summary>The errors and warnings that a new baseline would record.</summary>
    public static List<Finding> ToRecord(Analysis analysis) =>
        new FindingFilter(analysis, new Baseline([]), null)
            .Apply([.. analysis.Findings, .. JudgedConflicts(analysis, null)])
            .FindAll(finding => finding.Severity > Severity.Info);

    /// <summary>The conflicts that earlier runs have recorded, and those that this one found.</summary>
    private static IEnumerable<Finding> JudgedConflicts(Analysis analysis, LiveRecord? live)
    {
        var recorded = analysis.Config.Get(CheckSettings.SpecOnly) ? [] : new RecordedVerdicts(analysis).InScope();
        var found = live?.Conflicts.SelectMany(result => result.Contradictions) ?? [];
        return ConflictGrading.Report([.. recorded, .. found]);
    }

    private static double OverallScoreOf(List<Finding> findings, int definitions) => Policy.OverallScore.Of(
        findings.Count(finding => finding.Severity == Severity.Error),
        findings.Count(finding => finding.Severity == Severity.Warning),
        definitions);

    private static IEnumerable<Finding> MissedOverallScore(Analysis analysis, double overall)
    {
        if (analysis.Config.Get(CheckSettings.MinOverallScore) is { } least && overall < least)
        {
            var message = string.Create(
                CultureInfo.InvariantCulture,
                $"The overall score is {overall}, below min_overall_score of {least}. "
                + $"Fix errors and warnings to raise it.");
            yield return PolicyRules.ScoreMissed.At(analysis.PlaceOf(CheckSettings.MinOverallScore), message) with
            {
                Score = overall,
            };
        }
    }

    private static List<Finding> Cap(List<Finding> findings)
    {
        List<Finding> kept = [];
        foreach (var alike in Sort(findings).GroupBy(finding => $"{finding.Rule.Id}{finding.Location.File}"))
        {
            kept.AddRange(alike.Take(Limits.FindingsPerFileAndRule));
            if (alike.Count() - Limits.FindingsPerFileAndRule is > 0 and var rest)
            {
                kept[^1] = kept[^1] with
                {
                    Message = $"{kept[^1].Message} ({rest} more of this rule in this file are not shown.)",
                };
            }
        }

        return [.. Sort(kept)];
    }

    private static IOrderedEnumerable<Finding> Sort(IEnumerable<Finding> findings) => findings
        .OrderByDescending(finding => (int)finding.Severity)
        .ThenBy(finding => finding.Location.File, StringComparer.Ordinal)
        .ThenBy(finding => finding.Location.Line)
        .ThenBy(finding => finding.Location.Column)
        .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal)
        .ThenBy(finding => finding.Message, StringComparer.Ordinal);
}
