using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Shell;

/// <summary>Columns and paragraphs that fit the terminal. A pipe gets every row whole, on one line.</summary>
internal static class TextTable
{
    private const string Gap = "  ";
    private const int WidestParagraph = 100;

    /// <param name="dispensable">The columns that a narrow terminal leaves out, in that order.</param>
    public static string Render(
        ReportStyle style, string[] headers, IEnumerable<TableCell[]> cells, params string[] dispensable)
    {
        var rows =
            cells.Select(row => Array.ConvertAll(row, cell => cell with { Text = PlainText.OneLine(cell.Text) }));
        return style.Width is null
            ? ForPipe(headers, rows)
            : ScreenTable.Render(style, headers, [.. rows], dispensable);
    }

    public static bool AreNumbers(IEnumerable<string> cells) =>
        cells.All(cell => cell.All(c => char.IsAsciiDigit(c) || c is ',' or '.'));

    /// <summary>A paragraph that is wrapped in a pipe too.</summary>
    public static string Wrap(ReportStyle style, string text, string indent = "")
    {
        var width = Math.Min(style.Width ?? WidestParagraph, WidestParagraph) - 1;
        return string.Concat(
            WordWrap.Lines(indent + PlainText.OneLine(text), width, indent).Select(line => $"{line}\n"));
    }

    /// <summary>One line for a pipe, and wrapped lines in a terminal.</summary>
    public static string Paragraph(ReportStyle style, string text, string indent = "") =>
        WordWrap.Text(indent + PlainText.OneLine(text), style.Width) + "\n";

    private static string ForPipe(string[] headers, IEnumerable<TableCell[]> cells)
    {
        var rows = cells.Select(row => Array.ConvertAll(row, cell => $"{cell}")).Prepend(headers).ToList();
        var widths = headers.Select((_, i) => rows.Max(row => WordWrap.Width(row[i]))).ToList();
        var isNumber = headers.Select((_, i) => AreNumbers(rows.Skip(1).Select(row => row[i]))).ToList();
        string Pad(string cell, int i) =>
            (isNumber[i] ? cell.PadLeft(widths[i]) : cell + new string(' ', widths[i] - WordWrap.Width(cell))) + Gap;

        return string.Concat(rows.Select(row => (string.Concat(row[..^1].Select(Pad)) + row[^1]).TrimEnd() + "\n"));
    }
}
