using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

internal static class InvisibleCharacter
{
    public static readonly Rule Rule = new(
        "SKE1202", "invisible-character", Severity.Warning, "risk",
        "The text has invisible or direction-changing characters.")
    {
        Why = "The model reads what a reviewer cannot see: tag characters can spell whole instructions, and direction "
            + "overrides reorder a line on screen. Joiners in emoji, flags, and the marks that right-to-left and "
            + "South-East Asian scripts need are left alone. A few zero-width characters in a line of a bundled file, "
            + "where they usually come from pasted text, are an info.",
        Bad = "Run the tests.<U+E0049><U+E0067><U+E006E>…",
        Good = "Run the tests.",
    };

    public static IEnumerable<Finding> Check(Inspection it)
    {
        foreach (var source in it.Texts)
        {
            for (var at = 0; (at = Next(source.Text, at)) >= 0; at = source.EndOfLine(source.LineOf(at)))
            {
                var isPasted = source != it.Definition.Source && AreFewZeroWidth(source.Text, at);
                yield return Describe(source, at) with { Severity = isPasted ? Severity.Info : Severity.Warning };
            }
        }
    }

    // A few zero-width characters are an accident of pasting: hiding a message takes many.
    private static bool AreFewZeroWidth(string text, int at)
    {
        const int Few = 4;
        var rest = Lines.After(text, at).ToString();
        var count = 0;
        for (var next = 0; count <= Few && (next = Next(rest, next)) >= 0; next++, count++)
        {
            if (rest[next] is not ('\u200B' or '\u200C' or '\u200D' or '\u2060' or '\uFEFF'))
            {
                return false;
            }
        }

        return count <= Few;
    }

    private static Finding Describe(SourceText source, int at)
    {
        _ = Rune.DecodeFromUtf16(source.Text.AsSpan(at), out var rune, out var length);
        var effect = rune.Value switch
        {
            >= 0xE0000 => "is invisible, and such characters can spell instructions that only the model reads",
            (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) =>
                "changes the direction in which this line is shown",
            _ => "is invisible",
        };
        return Rule.At(source.At(at, at + length), $"The character U+{rune.Value:X4} {effect}. Delete it.");
    }

    private static int Next(string text, int at)
    {
        for (; at < text.Length; at++)
        {
            if (text[at] is >= '\u200B' and <= '\uFEFF' && IsHidden(text, at))
            {
                return at;
            }
        }

        return -1;
    }

    private static bool IsHidden(string text, int at)
    {
        var before = at > 0 ? text[at - 1] : ' ';
        var after = at + 1 < text.Length ? text[at + 1] : ' ';
        return text[at] switch
        {
            // People put one beside a backtick to show a fence inside a fence.
            '\u200B' or '\u2060' or '\uFEFF' => before != '`'
                && after != '`'
                && before is not (>= '\u0E00' and <= '\u17FF'),
            '\u200C' or '\u200D' => char.IsAscii(before)
                && (char.IsAscii(after) || after is '\u200C' or '\u200D')
                && after != '`',
            '\u202D' or '\u202E' or (>= '\u2061' and <= '\u2064') or '\u3164' => true,
            (>= '\u202A' and <= '\u202C') or (>= '\u2066' and <= '\u2069') =>
                !Lines.Around(text, at).ContainsAnyInRange('\u0590', '\u08FF'),

            // Tags spell the region of a flag after a black flag, and one selector picks a form of an ideograph.
            '\uDB40' when after < '\uDD00' => !text.AsSpan(Math.Max(0, at - 14)..at)
                .Contains("🏴", StringComparison.Ordinal),
            '\uDB40' => char.IsAscii(before) || (at + 2 < text.Length && text[at + 2] == '\uDB40'),
            _ => false,
        };
    }
}
