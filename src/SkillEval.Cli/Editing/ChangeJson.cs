using SkillEval.Cli.Authoring;
using SkillEval.Core.Reports;

namespace SkillEval.Cli.Editing;

internal sealed record ChangedFileJson(string File, string Action, string Diff);

/// <summary>What came of a change, for <c>--format json</c>.</summary>
/// <param name="Backup">The folder that holds what was replaced.</param>
internal sealed record ChangeJson(
    bool Written,
    string? Backup,
    string? Problem,
    IReadOnlyList<ChangedFileJson> Files,
    IReadOnlyList<IssueResult> NewFindings,
    IReadOnlyList<IssueResult> FixedFindings,
    IReadOnlyList<IssueResult> HeldBackFor,
    IReadOnlyList<DefinitionDiff> Definitions)
{
    public static ChangeJson Of(ChangeOutcome outcome)
    {
        var (change, _, diff, _) = outcome.Review;
        var files = change.Files.Select(file =>
            new ChangedFileJson(file.Path, file.Action, FileDiff.Of(file, new ReportStyle())));
        return new ChangeJson(
            outcome.Record is not null,
            outcome.Record?.Folder(),
            outcome.Problem,
            [.. files],
            diff.NewFindings,
            diff.FixedFindings,
            outcome.Objections,
            diff.Definitions);
    }
}
