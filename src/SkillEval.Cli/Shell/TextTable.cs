using System.Text;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Shell;

/// <summary>Columns and paragraphs that fit the terminal. A pipe gets every row whole, on one line.</summary>
internal static class TextTable
{
    private const int Gap = 2;
    private const int NarrowestLast = 20;

    /// <summary>
    /// The last column is shortened to fit. Where that is not enough, each row becomes a few wrapped lines.
    /// </summary>
    public static string Render(ReportStyle style, string[] headers, IEnumerable<string[]> cells)
    {
        var rows = cells.Select(row => Array.ConvertAll(row, PlainText.OneLine)).Prepend(headers).ToList();
        var widths = headers.Select((_, i) => rows.Max(row => Width(row[i]))).ToList();
        var room = (style.Width ?? int.MaxValue) - widths.SkipLast(1).Sum(width => width + Gap) - 1;
        if (room < Math.Min(NarrowestLast, widths[^1]))
        {
            return string.Concat(rows.Skip(1).Select(row => AsParagraph(style, headers, row)));
        }

        var isNumber = widths
            .Select((_, i) => rows.Skip(1).All(row => row[i].All(c => char.IsAsciiDigit(c) || c is ',' or '.')))
            .ToList();
        string Pad(string cell, int i) =>
            (isNumber[i] ? cell.PadLeft(widths[i]) : cell + new string(' ', widths[i] - Width(cell)))
            + new string(' ', Gap);
        string Line(string[] row) =>
            (string.Concat(row[..^1].Select(Pad))
                + (row[^1].Length > room ? PlainText.Shorten(row[^1], room) : row[^1])).TrimEnd();
        return string.Concat(
            rows.Select((row, i) => (i == 0 ? style.Paint(Line(row), ReportStyle.Dim) : Line(row)) + "\n"));
    }

    public static string Wrap(ReportStyle style, string text, string indent = "")
    {
        const int WidestParagraph = 100;
        var lines = new StringBuilder(indent);
        var room = Math.Min(style.Width ?? WidestParagraph, WidestParagraph) - indent.Length;
        var used = 0;
        foreach (var word in PlainText.OneLine(text).Split(' '))
        {
            if (used > 0 && used + 1 + Width(word) >= room)
            {
                lines.Append('\n').Append(indent);
                used = 0;
            }
            else if (used > 0)
            {
                lines.Append(' ');
                used++;
            }

            lines.Append(word);
            used += Width(word);
        }

        return lines.Append('\n').ToString();
    }

    /// <summary>One line for a pipe, and wrapped lines in a terminal.</summary>
    public static string Paragraph(ReportStyle style, string text) =>
        style.Width is null ? $"{PlainText.OneLine(text)}\n" : Wrap(style, text);

    /// <summary>
    /// An indented line of a list. In a terminal it is wrapped, and its further lines stand further in.
    /// </summary>
    public static string Item(ReportStyle style, string text) =>
        style.Width is null ? $"  {PlainText.OneLine(text)}\n" : Wrap(style, text, "    ")[2..];

    private static string AsParagraph(ReportStyle style, string[] headers, string[] row)
    {
        var facts = headers
            .Zip(row, (header, cell) => cell == "" ? null : $"{header}: {cell}")
            .Skip(1)
            .OfType<string>();
        return $"{style.Paint(row[0], ReportStyle.Bold)}\n" + Wrap(style, string.Join(", ", facts), "  ");
    }

    // Chinese, Japanese and Korean characters take two cells.
    private static int Width(string text) =>
        text.Length + text.Count(c => c is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60'));
}
