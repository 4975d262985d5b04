using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>A list of words and phrases from a <c>cues.txt</c>, matched whole and in any letter case.</summary>
internal sealed class Cues(string section)
{
    private static readonly Dictionary<string, List<string>> s_sections =
        new([.. EmbeddedText.Sections("Rules/cues.txt"), .. EmbeddedText.Sections("Rules/Stale/cues.txt")]);

    public string[] Entries { get; } = EmbeddedText.Entries(s_sections[section]);

    private HashSet<string> Set => field ??= new(Entries, StringComparer.OrdinalIgnoreCase);

    public bool AreIn(ReadOnlySpan<char> text)
    {
        var lower = text.ToString().ToLowerInvariant();
        return Array.Exists(Entries, entry => IndexOf(lower, entry) >= 0);
    }

    /// <summary>Whether the text is one of them, all of it.</summary>
    public bool Has(string text) => Set.Contains(text);

    /// <summary>
    /// Finds a lower-case phrase that is not part of a longer word. A * at its end allows any ending. Only its first
    /// letter may be a capital in the text: a search that ignores all case is twenty times slower without ICU.
    /// </summary>
    public static int IndexOf(ReadOnlySpan<char> text, string phrase)
    {
        var words = phrase.AsSpan().TrimEnd('*');
        var needsEnd = words.Length == phrase.Length && char.IsAsciiLetter(words[^1]);
        var skipped = char.IsAsciiLetter(words[0]) ? 1 : 0;
        for (var from = skipped; from < text.Length && text[from..].IndexOf(words[skipped..]) is >= 0 and var found;)
        {
            var start = from + found - skipped;
            var end = start + words.Length;
            var followsLetter = start > 0 && char.IsAsciiLetter(text[start - 1]);
            var startsWord = skipped == 0 || (char.ToLowerInvariant(text[start]) == words[0] && !followsLetter);
            var endsWord = !needsEnd || end == text.Length || !char.IsAsciiLetter(text[end]);
            if (startsWord && endsWord)
            {
                return start;
            }

            from += found + 1;
        }

        return -1;
    }
}
