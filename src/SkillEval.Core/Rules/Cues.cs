namespace SkillEval.Core.Rules;

/// <summary>A list of words and phrases from <c>cues.txt</c>, matched whole and in any letter case.</summary>
internal sealed class Cues(string section)
{
    private static readonly Dictionary<string, List<string>> s_sections = EmbeddedText.Sections("Rules/cues.txt");

    public string[] Entries { get; } = EmbeddedText.Entries(s_sections[section]);

    public bool AreIn(ReadOnlySpan<char> text)
    {
        foreach (var entry in Entries)
        {
            if (IndexOf(text, entry) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the text is one of them, all of it.</summary>
    public bool Has(ReadOnlySpan<char> text)
    {
        foreach (var entry in Entries)
        {
            if (text.Equals(entry, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Finds a phrase that is not part of a longer word. A * at its end allows any ending.</summary>
    public static int IndexOf(ReadOnlySpan<char> text, string phrase)
    {
        var words = phrase.AsSpan().TrimEnd('*');
        var needsEnd = words.Length == phrase.Length && char.IsAsciiLetter(words[^1]);
        for (var from = 0; text[from..].IndexOf(words, StringComparison.OrdinalIgnoreCase) is >= 0 and var found;)
        {
            var (start, end) = (from + found, from + found + words.Length);
            if ((start == 0 || !char.IsAsciiLetter(words[0]) || !char.IsAsciiLetter(text[start - 1]))
                && (!needsEnd || end == text.Length || !char.IsAsciiLetter(text[end])))
            {
                return start;
            }

            from = end;
        }

        return -1;
    }
}
