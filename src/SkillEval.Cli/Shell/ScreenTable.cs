using SkillEval.Core.Reports;
using Spectre.Console;
using TableCell = SkillEval.Core.Reports.TableCell;

namespace SkillEval.Cli.Shell;

/// <summary>
/// A table that fits the terminal. Spectre.Console draws it, but would cut words to make it fit, so the widths are
/// chosen here.
/// </summary>
internal static class ScreenTable
{
    private const int Gap = 2;

    /// <summary>A column is left out rather than made narrower than this, or than its text.</summary>
    private const int Readable = 28;
    private const int Narrowest = 6;

    /// <summary>A short cell, such as a score with its mark, stays on one line.</summary>
    private const int LongestUnwrapped = 10;

    public static string Render(
        ReportStyle style, string[] headers, IReadOnlyList<TableCell[]> rows, IReadOnlyList<string> dispensable)
    {
        var width = style.Width!.Value;
        var columns = headers.Select((header, i) => new Column(header, [.. rows.Select(row => row[i])])).ToList();
        if (Total(columns, column => column.Width) > width)
        {
            columns = columns.ConvertAll(column => column.InBrief());
        }

        // The first column names the row, so it is the last to give way.
        int Least(Column column) => column == columns[0] ? column.Width : Math.Min(column.Width, Readable);
        foreach (var header in dispensable.TakeWhile(_ => Total(columns, Least) > width))
        {
            columns.RemoveAll(column => column.Header == header);
        }

        // Text is wrapped as far as it can be before any word is shortened.
        Shrink(columns, width, column => column.LongestWord);
        Shrink(columns, width, Least);
        Shrink(columns, width, _ => Narrowest);
        return Draw(style, columns, rows.Count);
    }

    private static int Total(List<Column> columns, Func<Column, int> width) =>
        columns.Sum(width) + (Gap * (columns.Count - 1));

    private static void Shrink(List<Column> columns, int width, Func<Column, int> least)
    {
        while (Total(columns, column => column.Width) > width
            && columns.Where(column => column.Width > least(column)).MaxBy(column => column.Width) is { } widest)
        {
            widest.Width--;
        }
    }

    private static string Draw(ReportStyle style, List<Column> columns, int rowCount)
    {
        var grid = new Grid();
        foreach (var column in columns)
        {
            var gap = column == columns[^1] ? 0 : Gap;
            var side = column.IsOfNumbers ? Justify.Right : Justify.Left;
            grid.AddColumn(new GridColumn().Width(column.Width).NoWrap().PadLeft(0).PadRight(gap).Alignment(side));
        }

        var dim = new Style(decoration: Decoration.Dim);
        grid.AddRow([.. columns.Select(column => new Text(column.Fitted(column.Header), dim))]);
        for (var row = 0; row < rowCount; row++)
        {
            grid.AddRow([.. columns.Select(column => column.Draw(row))]);
        }

        using var text = new StringWriter();
        RichConsole.On(style, text).Write(grid);
        return string.Concat(text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd() + "\n"));
    }

    private sealed class Column
    {
        public Column(string header, List<TableCell> cells)
        {
            Header = header;
            Cells = cells;
            var texts = cells.Select(cell => $"{cell}").Append(header).ToList();
            Width = texts.Max(WordWrap.Width);
            LongestWord = texts.SelectMany(text => text.Length <= LongestUnwrapped ? [text] : text.Split(' '))
                .Max(WordWrap.Width);
        }

        public string Header { get; }

        public List<TableCell> Cells { get; }

        public int Width { get; set; }

        public int LongestWord { get; }

        public bool IsOfNumbers => TextTable.AreNumbers(Cells.Select(cell => $"{cell}"));

        public Column InBrief() => new(Header, Cells.ConvertAll(cell => cell.InBrief()));

        public Text Draw(int row) =>
            new(Fitted($"{Cells[row]}"), Cells[row].Fails ? new Style(Color.Red, null, Decoration.Bold) : Style.Plain);

        public string Fitted(string text) => string.Join(
            '\n', WordWrap.Lines(string.Join(' ', text.Split(' ').Select(word => WordWrap.Fit(word, Width))), Width));
    }
}
