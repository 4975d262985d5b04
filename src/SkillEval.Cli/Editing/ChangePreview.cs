using System.Text;
using SkillEval.Cli.Authoring;
using SkillEval.Cli.Shell;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>Shows a change to the person who decides on it.</summary>
internal static class ChangePreview
{
    /// <summary>A diff for each file, and what the change does to findings, tokens and versions.</summary>
    /// <param name="isShown">Leaves out the diffs of files that say nothing to a person.</param>
    public static string Of(ChangeOutcome outcome, ReportStyle style, Func<StagedFile, bool>? isShown = null)
    {
        var files = outcome.Review.Change.Files.Where(isShown ?? (_ => true));
        return string.Concat(files.Select(file => FileDiff.Of(file, style) + "\n"))
            + Effects(outcome.Review.Diff, style)
            + Objections(outcome.Objections, style);
    }

    public static string Effects(RunDiff diff, ReportStyle style)
    {
        static IEnumerable<string> Lines(IEnumerable<IssueResult> issues) =>
            issues.OrderByDescending(issue => issue.Level).Select(Brief);

        var tokens = diff.Definitions
            .Select(each => (each.Name, Shifts: each.Shifts.Where(IsOfTokens).Select(DiffReport.Describe).ToList()))
            .Select(each => $"{each.Name}: {(each.Shifts is [] ? "the same" : string.Join(", ", each.Shifts))}");
        var bumps = diff.Definitions.Where(each => each.Bump is not null)
            .Select(each => $"{each.Name}: {DiffReport.Bump(each)}");
        return Section("Findings lost", Lines(diff.FixedFindings), style)
            + Section("Findings gained", Lines(diff.NewFindings), style)
            + Section("Tokens", tokens, style)
            + Section("Suggested version bump", bumps, style);
    }

    public static string Objections(IReadOnlyList<IssueResult> objections, ReportStyle style)
    {
        var rules = string.Join(',', objections.Select(issue => issue.Rule).Distinct());
        string[] advice = objections is [] ? [] : [$"If you accept this, add --allow {rules}."];
        return Section("Held back, for what it would bring", [.. objections.Select(Brief), .. advice], style);
    }

    /// <summary>The diffs of what one step adds to a change.</summary>
    public static string Between(StagedChange before, StagedChange after, ReportStyle style) => string.Concat(
        from path in before.Files.Concat(after.Files).Select(file => file.Path).Distinct()
        let file = new StagedFile(path, before.Read(path), after.Read(path))
        where !StagedFile.AreSame(file.Before, file.After)
        select FileDiff.Of(file, style));

    /// <summary>The last line of a command: whether it wrote, and what to do next.</summary>
    public static string Ending(ChangeOutcome outcome, string command, Consent consent, Terminal terminal)
    {
        if (outcome.Record is { } record)
        {
            var files = PlainText.Count(record.Files.Count, "file");
            return $"Wrote {files}. skilleval {command} --undo takes that back.\n";
        }

        if (outcome.Problem is { } problem)
        {
            return $"Nothing was written: {PlainText.OneLine(problem)} Run the command again.\n";
        }

        var awaitsConsent = consent == Consent.Ask && terminal.Ask is null && outcome.Review.Change.Files.Count > 0;
        return awaitsConsent ? "Nothing was written. Add --yes to write it.\n" : "Nothing was written.\n";
    }

    /// <summary>A title and its indented lines, or nothing when there are none.</summary>
    public static string Section(string title, IEnumerable<string> lines, ReportStyle style)
    {
        var text = new StringBuilder();
        foreach (var line in lines)
        {
            text.Append(TextTable.Paragraph(style, line, "  "));
        }

        return text.Length == 0 ? "" : $"{style.Paint(PlainText.OneLine(title), ReportStyle.Bold)}\n{text}\n";
    }

    private static bool IsOfTokens(Shift shift) => shift.Name.EndsWith("tokens", StringComparison.Ordinal);

    private static string Brief(IssueResult issue) =>
        issue.Level == Severity.Info ? PlainText.Shorten(TerminalReport.Line(issue), 240) : TerminalReport.Line(issue);
}
