using System.Globalization;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Shell;

/// <summary>Draws the source lines of a place, with its words underlined.</summary>
/// <param name="gutter">The width of the longest line number that is shown with it.</param>
internal sealed class SourceFrame(ReportStyle style, int gutter)
{
    /// <summary>A paragraph may be one line of the file, and then only the rows around the words are shown.</summary>
    private const int MostRows = 3;

    private int Room => Math.Max(20, style.Width!.Value - gutter - 4);

    /// <param name="mark">The character that underlines.</param>
    /// <returns>No rows for a finding that is about a whole file.</returns>
    public List<string> Draw(ExcerptResult place, char mark, string color)
    {
        var isPoint = place.EndLine == place.Line && place.EndColumn <= place.Column;
        if (isPoint && place is { Line: <= 1, Column: <= 1 })
        {
            return [];
        }

        List<string> drawn = [];
        var lines = (place.SourceLines ?? []).Where(line => line.Line >= place.Line && line.Line <= place.EndLine);
        foreach (var line in lines)
        {
            var start = line.Line == place.Line ? place.Column - line.Column : 0;
            var end = line.Line == place.EndLine ? place.EndColumn - line.Column : line.Text.Length;
            var number = line.Line.ToString(CultureInfo.InvariantCulture);
            foreach (var (text, marks) in Rows(line, start, isPoint ? start + 1 : end, mark))
            {
                drawn.Add($"{Margin(number)} {text}");
                drawn.Add($"{Margin("")} {style.Paint(marks, color)}");
                number = "";
            }
        }

        return drawn;
    }

    /// <summary>The text as a terminal may show it, and for each of its cells a mark or a space.</summary>
    private static List<(string Text, string Marks)> Characters(string text, int start, int end, char mark)
    {
        List<(string, string)> characters = [];
        var at = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            var shown = rune.Value == '\t' ? " " : PlainText.Visible(rune);
            characters.Add((shown, new string(at >= start && at < end ? mark : ' ', WordWrap.Width(shown))));
            at += rune.Utf16SequenceLength;
        }

        return characters;
    }

    private string Margin(string number) => style.Paint($" {number.PadLeft(gutter)} |", ReportStyle.Dim);

    /// <summary>Wraps the line between words, and keeps the rows that have marks.</summary>
    private IEnumerable<(string Text, string Marks)> Rows(SourceLine line, int start, int end, char mark)
    {
        var characters = Characters(line.Text.TrimEnd(), start, end, mark);
        List<(string Text, string Marks)> rows = [];
        while (characters.Count > 0)
        {
            var row = characters[..LengthOfRow(characters)];
            rows.Add((string.Concat(row.Select(each => each.Text)), string.Concat(row.Select(each => each.Marks))));
            characters = characters[row.Count..];
        }

        var marked = rows.Index().Where(row => row.Item.Marks.Contains(mark)).Take(MostRows).ToList();
        foreach (var (index, (text, marks)) in marked)
        {
            var before = index == marked[0].Index && (index > 0 || line.Column > 1) ? "… " : "";
            var after = index == marked[^1].Index && index < rows.Count - 1 ? " …" : "";
            var underline = marks[..WordWrap.Width(text.TrimEnd())].TrimEnd();
            yield return (before + text.TrimEnd() + after, new string(' ', before.Length) + underline);
        }
    }

    /// <summary>As many characters as fit beside two ellipses, up to the last space among them.</summary>
    private int LengthOfRow(List<(string Text, string Marks)> characters)
    {
        var used = 0;
        var fitting = characters.TakeWhile(each => (used += each.Marks.Length) <= Room - 4).Count();
        var lastSpace = fitting == characters.Count ? -1 : characters.FindLastIndex(fitting, each => each.Text == " ");
        return lastSpace > 0 ? lastSpace + 1 : Math.Max(1, fitting);
    }
}
