using System.Globalization;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Shell;

/// <summary>
/// The report for a person at a terminal: tables, then findings by file with their source, then the verdict.
/// </summary>
/// <param name="style">It has a width.</param>
internal sealed class ScreenReport(RunResult result, ReportStyle style)
{
    /// <summary>A finding about a group has many places, and its message names them.</summary>
    private const int MostRelated = 2;

    private int Width => style.Width!.Value;

    public string Verdict => WordWrap.Text(TerminalReport.Verdict(result, style), Width) + "\n";

    public string Render()
    {
        // The worst come last, so that they are still on screen when the output has scrolled.
        var shown = result.Issues.Where(issue => style.Verbose || issue.Level != Severity.Info).ToList();
        var files = shown.GroupBy(issue => issue.File)
            .OrderBy(inFile => inFile.Max(issue => issue.Level))
            .ThenBy(inFile => inFile.Key, StringComparer.Ordinal);
        var remarks = LiveTables.Remarks(result).Select(PlainText.OneLine);
        List<List<string>> blocks =
        [
            .. LiveTables.Of(result).Select(Table),
            [.. remarks.SelectMany(remark => WordWrap.Lines(remark, Width, "  "))],
            .. files.Select(File),
        ];
        blocks.RemoveAll(block => block is []);
        var text = string.Concat(blocks.Select(block => string.Join('\n', block) + "\n\n"));
        var hints = Hints(shown).SelectMany(hint => WordWrap.Lines(hint, Width));
        return text + string.Concat(hints.Select(hint => style.Paint(hint, ReportStyle.Dim) + "\n")) + Verdict;
    }

    private static string ColorOf(Severity severity) => severity switch
    {
        Severity.Error => ReportStyle.Red,
        Severity.Warning => ReportStyle.Yellow,
        _ => ReportStyle.Cyan,
    };

    private List<string> Table(LiveTable table) =>
    [
        style.Paint(table.Title, ReportStyle.Bold),
        TextTable.Render(style, table.Headers, table.Rows, table.Dispensable).TrimEnd('\n'),
    ];

    private List<string> File(IGrouping<string, IssueResult> issues)
    {
        List<string> lines = [style.Paint(PlainText.OneLine(issues.Key), ReportStyle.Title)];
        foreach (var issue in issues.OrderBy(issue => issue.Line).ThenBy(issue => issue.Column))
        {
            lines.AddRange(lines.Count > 1 ? [""] : []);
            lines.AddRange(Finding(issue));
        }

        return lines;
    }

    private List<string> Finding(IssueResult issue)
    {
        var color = ColorOf(issue.Level);
        var label = style.Paint($"{issue.Severity} {issue.Rule}:", color);
        var lines = WordWrap.Lines($"{label} {PlainText.OneLine(issue.Message)}", Width, "  ");

        var related = issue.Related.Where(place => place.SourceLines is [_, ..]).Take(MostRelated).ToList();
        var gutter = related.Prepend(issue).Max(place => place.EndLine).ToString(CultureInfo.InvariantCulture).Length;
        var frame = new SourceFrame(style, gutter);
        string Pointer(string arrow, PlaceResult place) =>
            style.Paint($"{new string(' ', gutter + 1)}{arrow} ", ReportStyle.Dim)
            + $"{PlainText.OneLine(place.File)}:{place.Line}:{place.Column}";

        lines.AddRange([Pointer("-->", issue), .. frame.Draw(issue, '^', color)]);
        foreach (var place in related)
        {
            lines.AddRange([Pointer(":::", place), .. frame.Draw(place, '-', ReportStyle.Cyan)]);
        }

        if (issue.Proof is { } proof)
        {
            var margin = new string(' ', gutter + 2);
            lines.AddRange(WordWrap.Lines($"{margin}= {TerminalReport.InWords(proof)}", Width, $"{margin}  "));
        }

        return lines;
    }

    private IEnumerable<string> Hints(List<IssueResult> shown)
    {
        if (shown.Count(issue => issue.Fix is not null) is > 0 and var fixable)
        {
            yield return $"skilleval fix mends {fixable} of these.";
        }

        if (shown is [var worst, ..])
        {
            yield return $"To read why a rule matters: skilleval explain {PlainText.OneLine(worst.Rule)}";
        }

        if (!style.Verbose && result.Summary.Infos > 0)
        {
            yield return TerminalReport.AboutInfos;
        }
    }
}
