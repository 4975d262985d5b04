using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

internal static partial class TerminalReport
{
    private const int PipeWidth = 160;

    /// <summary>The tables of a live run.</summary>
    public static string Scores(RunResult result, ReportStyle style)
    {
        var text = new StringBuilder();
        foreach (var table in LiveTables.Of(result))
        {
            text.Append(style.Paint(table.Title, ReportStyle.Bold)).Append('\n');
            var rows = table.Rows.ConvertAll(row => Array.ConvertAll(row, cell => $"{cell}"));
            var widths = table.Headers.Select((header, i) =>
                rows.Select(row => row[i].Length).Append(header.Length).Max()).ToList();
            var lines = widths.Sum() + (2 * widths.Count) <= PipeWidth
                ? rows.Prepend(table.Headers)
                    .Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))))
                : rows.SelectMany(row => Stacked(table.Headers, row));
            text.AppendJoin("", lines.Select(line => $"  {line.TrimEnd()}\n")).Append('\n');
        }

        return text.ToString();
    }

    private static void AppendLive(StringBuilder text, RunResult result, ReportStyle style)
    {
        text.Append(Scores(result, style));
        var remarks = LiveTables.Remarks(result).Select(remark => PlainText.OneLine(remark) + "\n").ToList();
        text.AppendJoin("", remarks);
        if (remarks.Count > 0 && result.Issues.Any(issue => issue.Level != Severity.Info))
        {
            text.Append('\n');
        }
    }

    /// <summary>A row that is too wide for a log, as one line for each cell.</summary>
    private static IEnumerable<string> Stacked(string[] headers, string[] row) => row.Zip(headers).Skip(1)
        .Where(cell => cell.First != "")
        .Select(cell => $"  {cell.Second.PadRight(headers.Max(header => header.Length))}  {cell.First}")
        .Prepend(row[0]);
}
