using SkillEval.Core.Configuration;
using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Policy;

/// <summary>
/// Gives findings their configured severity. It takes out those that are turned off, suppressed or in the baseline,
/// and counts them.
/// </summary>
internal sealed class FindingFilter(Analysis analysis, Baseline baseline, Func<Rule, Severity>? adjust)
{
    private readonly IReadOnlyList<SeverityOverride> _overrides = analysis.Config.Get(CheckSettings.Rules);
    private readonly bool _specOnly = analysis.Config.Get(CheckSettings.SpecOnly);
    private readonly Predicate<Finding>? _isBaselined = baseline.Entries.Count == 0 ? null : baseline.Matcher();
    private readonly ILookup<string, Suppression> _suppressions = Suppressions(analysis)
        .ToLookup(each => each.Location.File);
    private readonly Dictionary<string, List<Suppression>> _inOtherFiles = [];
    private readonly HashSet<Suppression> _used = [];

    /// <summary>Whether to pass over suppressions, as for text from a stranger, who could bring some along.</summary>
    public bool IgnoresSuppressions { get; init; }

    public int Suppressed { get; private set; }

    public int Baselined { get; private set; }

    public List<Finding> Apply(IEnumerable<Finding> findings) => [.. findings.Select(Apply).OfType<Finding>()];

    /// <summary>
    /// The severity that a finding of a live rule about a subject gets, or <see cref="Severity.Off"/> when it is taken
    /// out. Asking uses up no suppression and no entry of the baseline.
    /// </summary>
    public Severity SeverityOf(Rule rule, LiveSubject subject)
    {
        var place = subject.Location;
        var severity = SeverityOverride.Find(_overrides, rule, place.File) ?? rule.Severity;
        var accepted = new BaselinePlace(place.File, subject.Id);
        var isBaselined = baseline.Entries.Any(each => each.Rule == rule.Id && each.Places.SequenceEqual([accepted]));
        var isOut = isBaselined || Covering(rule, place).Count > 0 || IsSilencedByBuild(rule, severity);
        return isOut ? Severity.Off : severity;
    }

    /// <summary>The suppressions that nothing has used so far, but for those that a live run may need.</summary>
    public List<Finding> UnusedSuppressions() =>
    [
        .. from suppression in _suppressions.SelectMany(inFile => inFile)
           where !_used.Contains(suppression) && !suppression.IsInCopy && !LiveRules.IsLive(suppression.Rule ?? "")
           select PolicyRules.UnusedSuppression.At(
               suppression.Location,
               $"This comment suppresses {suppression.Rule ?? "findings"}, but there is none here. Delete it."),
    ];

    private static IEnumerable<Suppression> Suppressions(Analysis analysis) =>
    [
        .. analysis.Definitions.Concat(RuleContext.ImportsOf(analysis.Definitions)).SelectMany(Suppression.In),
        .. analysis.Definitions.SelectMany(definition => definition.UnlinkedCopies)
            .SelectMany(Suppression.In)
            .Select(suppression => suppression with { IsInCopy = true }),
        .. analysis.Config.Files.SelectMany(file => Suppression.In(file.Root.Source, null)),
    ];

    private Finding? Apply(Finding raised)
    {
        var isGate = raised.Rule == PolicyRules.ScoreMissed || LiveRules.IsLive(raised.Rule.Id);
        if (_specOnly && !raised.Rule.Spec && !isGate)
        {
            return null;
        }

        var unsuppressed = Without(raised, place => !IgnoresSuppressions && IsSuppressed(raised.Rule, place));
        var finding = Without(unsuppressed ?? raised, place => SeverityIn(raised, place) == Severity.Off);
        if (finding is null)
        {
            return null;
        }

        // Severities are set by glob, so the two places of a pair may have different ones. The milder counts.
        var ends = finding.Group is null ? [finding.Location] : finding.Places.Select(place => place.Location).Take(2);
        var severity = (Severity)ends.Min(place => (int)SeverityIn(raised, place));
        if (unsuppressed is null || IsSilencedByBuild(finding.Rule, severity))
        {
            Suppressed++;
            return null;
        }

        if (_isBaselined?.Invoke(finding) == true)
        {
            Baselined++;
            return null;
        }

        return finding with { Severity = severity };
    }

    private static Finding? Without(Finding finding, Predicate<Location> isOut)
    {
        if (finding.Group is null)
        {
            return isOut(finding.Location) ? null : finding;
        }

        // Every place is asked, since asking is what marks a suppression as used.
        var placesOut = finding.Related.Select(place => place.Location).Prepend(finding.Location).Count(isOut.Invoke);
        return placesOut > 0 ? finding.Group.Among(place => !isOut(place)) : finding;
    }

    private Severity SeverityIn(Finding finding, Location place) =>
        SeverityOverride.Find(_overrides, finding.Rule, place.File) ?? finding.Severity;

    private bool IsSilencedByBuild(Rule rule, Severity severity) =>
        severity == Severity.Warning && adjust?.Invoke(rule) == Severity.Off;

    private List<Suppression> Covering(Rule rule, Location place)
    {
        var inFile = rule == LiveRules.Contradiction ? InAnyFile(place.File) : _suppressions[place.File];
        return [.. inFile.Where(suppression => suppression.Covers(rule, place))];
    }

    // A model also reads references, imports and workflows, which are no definitions.
    private IEnumerable<Suppression> InAnyFile(string path)
    {
        if (analysis.Definitions.Any(definition => definition.Path == path))
        {
            return _suppressions[path];
        }

        if (!_inOtherFiles.TryGetValue(path, out var found))
        {
            found = SourceText.TryRead(analysis.Tree, path) is { } source ? [.. Suppression.In(source, null)] : [];
            _inOtherFiles[path] = found;
        }

        return found;
    }

    private bool IsSuppressed(Rule rule, Location place)
    {
        var covering = Covering(rule, place);
        _used.UnionWith(covering);
        return covering.Count > 0;
    }
}
