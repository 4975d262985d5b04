using System.Text.RegularExpressions;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Finds the passages that an author has marked as not to be changed.</summary>
internal static partial class KeptPassages
{
    public static bool AreSame(string before, string after) => In(before).SequenceEqual(In(after));

    /// <summary>Each passage with its markers. One that is never closed runs to the end of the file.</summary>
    private static List<string> In(string text)
    {
        List<string> passages = [];
        var depth = 0;
        var start = 0;
        foreach (Match marker in Marker().Matches(text))
        {
            if (!marker.Groups["closing"].Success)
            {
                start = depth++ == 0 ? marker.Index : start;
            }
            else if (depth > 0 && --depth == 0)
            {
                passages.Add(text[start..(marker.Index + marker.Length)]);
            }
        }

        return depth > 0 ? [.. passages, text[start..]] : passages;
    }

    [GeneratedRegex(@"<!--\s*(?<closing>/\s*)?skilleval-keep\b[^>]{0,200}-->", RegexOptions.IgnoreCase)]
    private static partial Regex Marker();
}
