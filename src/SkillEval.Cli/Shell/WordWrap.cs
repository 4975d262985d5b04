using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SkillEval.Cli.Shell;

/// <summary>Breaks lines between words, which a terminal would break anywhere.</summary>
internal static partial class WordWrap
{
    /// <summary>How many cells of a terminal a text takes. Colour codes take none.</summary>
    public static int Width(string text)
    {
        var plain = text.Contains('\e') ? ColorCode().Replace(text, "") : text;
        return plain.EnumerateRunes().Sum(WidthOf);
    }

    /// <summary>
    /// Wraps each line of a text. What is carried over stands further in than a line that is indented.
    /// </summary>
    /// <param name="width">Null leaves the text as it is.</param>
    public static string Text(string text, int? width)
    {
        IEnumerable<string> Wrapped(string line)
        {
            var indent = line[..^line.TrimStart(' ').Length];
            return Lines(line, width!.Value, indent == "" ? "" : indent + "  ");
        }

        return width is null ? text : string.Join('\n', text.Split('\n').SelectMany(Wrapped));
    }

    /// <summary>A word that is longer than a line stays whole.</summary>
    /// <param name="hanging">Starts each line after the first.</param>
    public static List<string> Lines(string line, int width, string hanging = "")
    {
        List<string> lines = [];
        var current = new StringBuilder();
        var used = 0;
        foreach (var word in WordWithSpaces().Matches(line.TrimEnd(' ')).Select(match => match.Value))
        {
            if (used > 0 && used + Width(word) > width)
            {
                lines.Add(current.ToString());
                current.Clear().Append(hanging).Append(word.TrimStart(' '));
                used = Width(current.ToString());
            }
            else
            {
                current.Append(word);
                used += Width(word);
            }
        }

        return [.. lines, current.ToString()];
    }

    /// <summary>Cuts out the middle, since both ends of a name or a path tell it from others.</summary>
    public static string Fit(string word, int width)
    {
        if (Width(word) <= width)
        {
            return word;
        }

        var runes = word.EnumerateRunes().ToList();
        while (runes.Count > 0 && runes.Sum(WidthOf) >= width)
        {
            runes.RemoveAt(runes.Count / 2);
        }

        var half = (runes.Count + 1) / 2;
        return $"{string.Concat(runes.Take(half))}…{string.Concat(runes.Skip(half))}";
    }

    // Chinese, Japanese and Korean characters take two cells, as do emoji.
    private static int WidthOf(Rune rune) => rune.Value switch
    {
        < 0x300 => 1,
        (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 => 2,
        0x2705 or 0x274C or 0x26D4 or 0x2728 or 0x2B50 or 0x26A1 or 0x2757 => 2,
        _ => Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0 : 1,
    };

    [GeneratedRegex("\e\\[[0-9;]*m")]
    private static partial Regex ColorCode();

    // A short comment counts as one word, since it is there to be copied.
    [GeneratedRegex("(?> *)(?:<!--[^>]{0,50}-->|[^ ])+")]
    private static partial Regex WordWithSpaces();
}
