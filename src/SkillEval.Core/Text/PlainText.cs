using System.Globalization;
using System.Text;

namespace SkillEval.Core.Text;

/// <summary>Makes text from users and models safe to show on one line.</summary>
internal static class PlainText
{
    /// <summary>
    /// Folds white space, masks credentials, and spells out characters that would hide text or steer a terminal.
    /// </summary>
    public static string OneLine(string text)
    {
        text = Credentials.Mask(text);
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.Contains("  ", StringComparison.Ordinal))
        {
            return text.Trim();
        }

        var line = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.IsWhiteSpace(rune))
            {
                var followsWord = line.Length > 0 && line[^1] != ' ';
                line.Append(followsWord ? " " : "");
            }
            else
            {
                line.Append(Visible(rune));
            }
        }

        return line.ToString().TrimEnd();
    }

    /// <summary>One line of at most <paramref name="length"/> characters.</summary>
    public static string Shorten(string text, int length = 160)
    {
        var line = OneLine(text.Length > length * 8 ? text[..(length * 8)] : text);
        if (line.Length <= length)
        {
            return line;
        }

        var cut = char.IsHighSurrogate(line[length - 2]) ? length - 2 : length - 1;
        return line[..cut].TrimEnd() + "…";
    }

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    /// <summary>The text without the marks that open and close it; null when it lacks one of them.</summary>
    public static string? Between(string text, char open, char close) =>
        text.Length >= 2 && text[0] == open && text[^1] == close ? text[1..^1] : null;

    /// <summary>"1 error", "2 errors".</summary>
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and 3 more".</summary>
    public static string Some(IReadOnlyCollection<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");

    /// <summary>The character, or its code where it would hide text or steer a terminal.</summary>
    public static string Visible(Rune rune) =>
        IsHidden(rune) ? string.Create(CultureInfo.InvariantCulture, $"<U+{rune.Value:X4}>") : rune.ToString();

    // The joiners U+200C and U+200D are part of emoji and of several scripts.
    private static bool IsHidden(Rune rune) =>
        Rune.IsControl(rune)
        || rune.Value is 0xFFFE or 0xFFFF
        || (Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format && rune.Value is not (0x200C or 0x200D));
}
