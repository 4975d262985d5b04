using SkillEval.Cli.Shell;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <param name="Change">Null when updates were only looked for.</param>
internal sealed record UpdateResult(IReadOnlyList<UpdateReport> Skills, ChangeJson? Change);

/// <summary>Takes planned updates through the questions, the staged change and the report.</summary>
/// <param name="terminal">Its output is for a person. For JSON it leads nowhere.</param>
internal sealed class UpdateRun(Terminal terminal, IReadOnlyList<SkillUpdate> planned)
{
    private ReportStyle Style => terminal.Style;

    /// <summary>Only says what is out of date.</summary>
    public (UpdateResult Result, int ExitCode) Check()
    {
        var taken = planned.SelectMany(update => update.Files).Where(file => file.Writes).ToList();
        var reports = planned.Select(update => UpdateReport.Of(update, taken, heldBack: [], diff: null)).ToList();
        terminal.Output.Write(UpdateReport.Headlines(planned, Style));
        var newSkills = UpdateReport.NewSkills(reports, Style);
        terminal.Output.Write(newSkills == "" ? "" : $"\n{newSkills.TrimEnd()}\n");
        var isOutOfDate = planned.Any(update => update.IsOutOfDate);
        return (new UpdateResult(reports, null), isOutOfDate ? ExitCode.Failed : ExitCode.Passed);
    }

    public (UpdateResult Result, int ExitCode) Apply(
        StagedChange start, IReadOnlyList<Origin> recorded, ChangeCheck check, Consent consent)
    {
        terminal.Output.Write(UpdateReport.Headlines(planned, Style) + "\n");
        var updates = consent == Consent.Ask && terminal.Ask is { } ask
            ? [.. planned.Select(update => UpdateQuestions.Settle(update, terminal, ask))]
            : planned;
        var steps = new UpdateProposal(start, recorded, updates);
        var outcome = new ChangeFlow(terminal, check, consent) { Preview = Preview }.Run(steps.Proposal);
        if (outcome.Record is not null)
        {
            KeepBases(start, updates);
        }

        var taken = steps.FilesOf(outcome.Steps);
        var heldBack = steps.FilesOf(outcome.HeldBack);
        var reports = updates.Select(update => UpdateReport.Of(update, taken, heldBack, outcome.Review.Diff)).ToList();
        terminal.Output.Write(string.Concat(reports.Select(report => report.Render(outcome.Record?.Folder(), Style))));
        terminal.Output.Write(UpdateReport.NewSkills(reports, Style));

        var open = updates.Sum(update => update.Files.Count(file => file.Action == FileAction.Ask));
        if (open > 0)
        {
            terminal.Output.Write(TextTable.Paragraph(
                Style,
                $"Your side is kept in {PlainText.Count(open, "file")} that cannot be merged. "
                + "Run skilleval update in a terminal, without --yes, to choose."));
        }

        terminal.Print(ChangePreview.Ending(outcome, "update", consent, terminal));
        var hasFailed = outcome.HasFailed || (open > 0 && consent == Consent.Given);
        return (new UpdateResult(reports, ChangeJson.Of(outcome)), hasFailed ? ExitCode.Failed : ExitCode.Passed);
    }

    private void KeepBases(StagedChange start, IReadOnlyList<SkillUpdate> updates)
    {
        var files = updates.Where(update => update.Target.Commit is null).SelectMany(update => update.Files);
        try
        {
            Bases.Keep(start.Tree, files.Select(file => file.Upstream).OfType<LibraryFile>());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Tell($"skilleval: The base of the next merge could not be kept: {error.Message}");
        }
    }

    private void Preview(ChangeOutcome outcome)
    {
        terminal.Output.Write(ChangePreview.Of(outcome, Style, file => file.Path != LockFile.Name));
        if (outcome.Review.Change.Files is [{ Path: LockFile.Name }])
        {
            terminal.PrintLine($"Only {LockFile.Name} changes, to record where the skills are from.\n");
        }
    }
}
