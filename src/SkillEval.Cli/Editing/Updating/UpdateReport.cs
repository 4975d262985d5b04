using SkillEval.Cli.Authoring;
using SkillEval.Cli.Shell;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

internal sealed record SkippedFile(string File, string Reason);

/// <summary>What an update did, or would do, to one skill. The JSON output holds these.</summary>
/// <param name="From">Its version and its revision before.</param>
/// <param name="Breaking">What a user of the skill may have relied on, and no longer has.</param>
internal sealed record UpdateReport(
    string Name,
    string Source,
    bool OutOfDate,
    bool Major,
    string? From,
    string? To,
    string? Remark,
    IReadOnlyList<string> Changed,
    IReadOnlyList<string> Merged,
    IReadOnlyList<string> Overwritten,
    IReadOnlyList<string> Added,
    IReadOnlyList<string> Removed,
    IReadOnlyList<SkippedFile> Skipped,
    IReadOnlyList<string> Breaking,
    IReadOnlyList<string> NewUpstream)
{
    /// <summary>The JSON output names them all.</summary>
    private const int MostNewSkills = 12;

    /// <param name="taken">The files that are part of the change.</param>
    /// <param name="heldBack">Those that the check keeps out of it.</param>
    public static UpdateReport Of(
        SkillUpdate update, IReadOnlyList<FileUpdate> taken, IReadOnlyList<FileUpdate> heldBack, RunDiff? diff)
    {
        List<string> Taken(FileAction action) =>
            [.. update.Files.Where(file => file.Action == action && taken.Contains(file)).Select(file => file.Name)];
        string WhySkipped(FileUpdate file) => file switch
        {
            { Writes: false } => file.Reason!,
            _ when heldBack.Contains(file) => "it is held back",
            _ => "you left it out",
        };

        var skipped = update.Files.Where(file => file.Action != FileAction.None && !taken.Contains(file))
            .Select(file => new SkippedFile(file.Name, WhySkipped(file)))
            .Concat(update.LeftOut.Select(file => new SkippedFile(file.Key, file.Value)));
        var origin = update.Origin;

        // A file that an earlier update had to leave is older than the recorded commit.
        var isBehindRecord = update.IsOutOfDate && origin.Commit == update.Target.Commit;
        var from = isBehindRecord ? new Revision() : new Revision(origin.Commit, origin.Release);
        var bump = diff?.Definitions.FirstOrDefault(each => each.Kind == "skill" && each.Name == update.Name)?.Bump;
        return new UpdateReport(
            update.Name,
            origin.Source,
            update.IsOutOfDate,
            update.IsMajor,
            Describe(update.OldVersion, from),
            Describe(update.NewVersion, update.Target),
            update.Remark,
            Taken(FileAction.Change),
            Taken(FileAction.Merge),
            Taken(FileAction.Overwrite),
            Taken(FileAction.Add),
            Taken(FileAction.Remove),
            [.. skipped],
            bump?.Breaking ?? [],
            update.NewSkills);
    }

    /// <summary>One line for each skill, the major updates first.</summary>
    public static string Headlines(IReadOnlyList<SkillUpdate> updates, ReportStyle style)
    {
        string Line(SkillUpdate update)
        {
            var report = Of(update, [], [], null);
            var versions = $"{report.From ?? "an unknown version"} → {report.To ?? "what the folder holds now"}";
            var text = update switch
            {
                { Remark: { } remark } => $"{update.Name} is left as it is: {remark}.",
                { IsInstall: true } => $"{update.Name} is new here: {report.To ?? "a copy"} from {report.Source}.",
                { IsMajor: true } => $"Major update of {update.Name}: {versions}. It may break what relies on it.",
                { IsOutOfDate: true } => $"{update.Name} is out of date: {versions}.",
                _ => $"{update.Name} is up to date{(report.To is null ? "" : $": {report.To}")}.",
            };
            var line = TextTable.Paragraph(style, text);
            return update.IsMajor ? style.Paint(line.TrimEnd(), ReportStyle.Yellow) + "\n" : line;
        }

        return string.Concat(updates.OrderByDescending(update => update.IsMajor).Select(Line));
    }

    /// <summary>The skills that libraries have gained, and that are not here.</summary>
    public static string NewSkills(IReadOnlyList<UpdateReport> reports, ReportStyle style)
    {
        var lines = reports.GroupBy(report => report.Source)
            .Select(library => (Source: library.Key, Names: library.SelectMany(each => each.NewUpstream).Distinct()))
            .Where(library => library.Names.Any())
            .Select(library => $"{library.Source}: {PlainText.Some([.. library.Names], MostNewSkills)}");
        return ChangePreview.Section("New upstream (install one with: update NAME --from SOURCE)", lines, style);
    }

    /// <param name="backup">The folder that holds what was replaced, once the change is written.</param>
    public string Render(string? backup, ReportStyle style)
    {
        static string[] Line(string label, IReadOnlyList<string> files) =>
            files.Count == 0 ? [] : [$"{label}: {string.Join(", ", files)}"];

        string[] lines =
        [
            .. Breaking.Select(reason => $"Breaking: {reason}"),
            .. Line("Changed", Changed),
            .. Line("Merged with your edits", Merged),
            .. Line(backup is null ? "Overwritten" : $"Overwritten (yours is in {backup}/before)", Overwritten),
            .. Line("Added", Added),
            .. Line("Removed", Removed),
            .. Skipped.Select(file => $"Skipped: {file.File}, since {file.Reason}"),
        ];
        return ChangePreview.Section(Name, lines, style);
    }

    private static string? Describe(string? version, Revision revision) => (version, revision.Describe()) switch
    {
        ({ } own, { } ofLibrary) => $"{PlainText.Shorten(own, 40)} ({ofLibrary})",
        var (own, ofLibrary) => own ?? ofLibrary,
    };
}
