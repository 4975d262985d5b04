using System.Buffers;

namespace SkillEval.Core.Text;

/// <summary>Cuts English endings, so that the forms of one word compare equal. A stem need not be a word.</summary>
internal static class Stemmer
{
    private static readonly SearchValues<char> s_vowels = SearchValues.Create("aeiouy");

    private static readonly (string Ending, string Stem)[] s_derived =
    [
        ("ization", "iz"),
        ("isation", "iz"),
        ("ification", "ifi"),
        ("entation", "ent"),
        ("uration", "ur"),
        ("ilation", "il"),
        ("allation", "all"),
        ("ation", "at"),
        ("yment", "y"),
        ("gement", "g"),
        ("ction", "ct"),
        ("ption", "pt"),
        ("rtion", "rt"),
        ("ssion", "ss"),
        ("ution", "ut"),
        ("ysis", "yz"),
        ("yse", "yz"),
        ("ise", "iz"),
    ];

    /// <summary>The singular of a word in lower case.</summary>
    public static string Singular(string word) => word switch
    {
        _ when word.Length < 4 || !word.EndsWith('s') || Ends(word, "ss", "us", "sis") => word,
        { Length: >= 5 } when Ends(word, "ies") && !Ends(word, "okies") => word[..^3] + "y",
        _ when Ends(word, "sses", "xes", "shes") => word[..^2],
        { Length: >= 5 } when Ends(word, "ches") && !Ends(word, "aches") => word[..^2],
        _ => word[..^1],
    };

    /// <summary>The stem of a word in lower case.</summary>
    public static string Stem(string word)
    {
        var stem = WithoutTense(Singular(word));
        foreach (var (ending, replacement) in s_derived)
        {
            if (stem.Length > ending.Length + 2 && Ends(stem, ending))
            {
                stem = stem[..^ending.Length] + replacement;
                break;
            }
        }

        return stem switch
        {
            { Length: < 3 } => stem,
            _ when Ends(stem, "e") => stem[..^1],
            _ when Ends(stem, "y") && !Ends(stem, "ay", "ey", "oy") => stem[..^1] + "i",
            _ => stem,
        };
    }

    private static string WithoutTense(string word)
    {
        var stem = word switch
        {
            { Length: >= 5 } when Ends(word, "ing") => word[..^3],
            { Length: >= 4 } when Ends(word, "ed") && !Ends(word, "eed") && word != "embed" => word[..^2],
            _ => word,
        };
        if (stem.Length == word.Length || !stem.AsSpan().ContainsAny(s_vowels))
        {
            return word;
        }

        return stem switch
        {
            { Length: >= 4 } when stem[^1] == stem[^2] && !Ends(stem, "ll", "ss", "zz", "ff") => stem[..^1],
            { Length: >= 5 } when Ends(stem, "is", "ys") => stem + "e",
            _ => stem,
        };
    }

    // The last letter rules nearly every ending out, and costs no call.
    private static bool Ends(string word, string ending) =>
        word.Length > 0 && word[^1] == ending[^1] && word.EndsWith(ending, StringComparison.Ordinal);

    private static bool Ends(string word, params ReadOnlySpan<string> endings)
    {
        foreach (var ending in endings)
        {
            if (Ends(word, ending))
            {
                return true;
            }
        }

        return false;
    }
}
