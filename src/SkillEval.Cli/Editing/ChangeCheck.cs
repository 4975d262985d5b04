using SkillEval.Cli.Authoring;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>What a change does to the check.</summary>
/// <param name="Objections">The new errors and risks, for which it is held back.</param>
internal sealed record ChangeReview(
    StagedChange Change,
    Analysis After,
    RunDiff Diff,
    IReadOnlyList<IssueResult> Objections);

/// <summary>Runs the check before and after a change.</summary>
/// <param name="analyse">Checks the repository, or a staged copy of it.</param>
internal sealed class ChangeCheck(Analysis before, Func<FileTree, Analysis> analyse)
{
    /// <summary>The rules whose new findings the user lets through.</summary>
    public IReadOnlyList<string> Allowed { get; init; } = [];

    /// <summary>
    /// Whether the change only repairs what is there. A new error in a file that had one is then the next of its
    /// faults, and no reason to leave the first.
    /// </summary>
    public bool OnlyRepairs { get; init; }

    public Analysis Before => before;

    public RunResult ResultBefore => field ??= RunResults.Of(before);

    public ChangeReview Review(StagedChange change)
    {
        var after = change.Files is [] ? before : analyse(change.Tree);
        var result = after == before ? ResultBefore : RunResults.Of(after);
        var known = Grave(before, ResultBefore, change);
        var gained = FindingDiff.Except(Grave(after, result, change), KeyOf, known, KeyOf);
        var objections = gained.FindAll(issue =>
            !Allowed.Contains(issue.Rule, StringComparer.OrdinalIgnoreCase) && !IsOnlyUncovered(issue));
        return new ChangeReview(change, after, RunDiff.Of(ResultBefore, result), objections);
    }

    /// <summary>
    /// The errors and risks, with those that a comment suppresses, since the change may have added it.
    /// </summary>
    private static List<IssueResult> Grave(Analysis analysis, RunResult result, StagedChange change)
    {
        // A rule that has crashed may be the one that would have objected.
        static bool IsGrave(Severity severity, string category, string rule) =>
            severity == Severity.Error || category == "risk" || rule == Crashes.Rule.Id;

        var baseline = Baseline.Load(analysis.Tree, Baseline.PathIn(analysis.Config));
        var filter = new FindingFilter(analysis, baseline, null) { IgnoresSuppressions = true };
        List<IssueResult> found =
        [
            .. from finding in filter.Apply(analysis.Findings.Concat(RisksOfUnread(analysis, change)))
               where IsGrave(finding.Severity, finding.Rule.Category, finding.Rule.Id)
               select RunResults.Issue(finding, SourceText.TryRead(analysis.Tree, finding.Location.File)),
        ];

        // Policy adds errors of its own, such as a missed threshold.
        var reported = result.Issues.Where(issue => IsGrave(issue.Level, issue.Category, issue.Rule));
        return [.. found, .. FindingDiff.Except(reported, KeyOf, found, KeyOf)];
    }

    /// <summary>The check passes over what git ignores, but an agent that is sent to such a file does not.</summary>
    private static IEnumerable<Finding> RisksOfUnread(Analysis analysis, StagedChange change)
    {
        static IEnumerable<string> FilesOf(Definition each) =>
            each.Resources.Select(name => RelativePath.Join(RelativePath.Folder(each.Path), name)).Append(each.Path);

        var tree = analysis.Tree;
        var read = analysis.Definitions.SelectMany(definition => definition.UnlinkedCopies.Prepend(definition))
            .SelectMany(FilesOf)
            .Select(tree.PlaceInOverlay);
        var context = new RuleContext(tree, analysis.Config, analysis.Search, [.. analysis.Definitions]);
        return change.Files.Select(file => file.Path)
            .Except(read)
            .Select(path => SourceText.TryRead(tree, path))
            .OfType<SourceText>()
            .SelectMany(source =>
                Crashes.Guard("A risk rule", source.Path, () => DefinitionRules.CheckRisks(source, context)));
    }

    // Two risky commands may have one message, so a risk is known by its line too.
    private static string KeyOf(IssueResult issue) =>
        FindingDiff.Key(issue, issue.File) + (issue.Category == "risk" ? string.Concat(LinesOf(issue)) : "");

    private static IEnumerable<string> LinesOf(ExcerptResult place) =>
        (place.SourceLines ?? []).Select(line => line.Text.Trim());

    /// <summary>Whether the fault was there before, and another one hid it.</summary>
    private bool IsOnlyUncovered(IssueResult issue)
    {
        var errorsBefore = ResultBefore.Issues.Where(old => old.File == issue.File && old.Level == Severity.Error);
        if (OnlyRepairs && issue.Category != "risk" && errorsBefore.Any())
        {
            return true;
        }

        var places = issue.Places().ToList();
        bool WasUnreadable(ExcerptResult place) =>
            before.Findings.Any(old => old.Rule == Unreadable.Rule && old.Location.File == place.File);
        bool WasWritten(ExcerptResult place) =>
            SourceText.TryRead(before.Tree, place.File)?.Text is { } old && LinesOf(place).All(old.Contains);

        return issue.Rule != Unreadable.Rule.Id && places.Exists(WasUnreadable) && places.TrueForAll(WasWritten);
    }
}
