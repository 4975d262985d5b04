using System.Text;
using System.Text.RegularExpressions;

namespace SkillEval.Core.Rules;

/// <summary>How much of a body someone has written, and how much only keeps the place for it.</summary>
/// <param name="WrittenBytes">The text that is no heading, comment, mark or placeholder.</param>
/// <param name="PointsElsewhere">For a short text: whether it names a file or command, which may hold the rest.</param>
internal sealed partial record Placeholders(int Lines, int WrittenLines, int WrittenBytes, bool PointsElsewhere)
{
    /// <summary>With fewer written bytes, a skill is next to empty unless it points elsewhere.</summary>
    public const int Short = 50;

    /// <summary>A body with this much written text is no template, so reading stops there.</summary>
    private const int Plenty = 300;

    /// <summary>A heading of so many words is a sentence, and may well be an instruction.</summary>
    private const int WordsOfSentence = 8;

    private static readonly Cues s_openings = new("placeholder-openings");
    private static readonly Cues s_prompts = new("placeholder-prompts");
    private static readonly Cues s_nouns = new("after-todo");
    private static readonly Cues s_wholeLines = new("placeholder-lines");

    /// <summary>Whether placeholders are most of the body, and what is written could not stand without them.</summary>
    public bool Dominate => Lines > WrittenLines && WrittenBytes < Plenty;

    public static Placeholders In(string body)
    {
        var found = new Placeholders(0, 0, 0, false);
        var isInComment = false;
        var isInCode = false;
        var isUnfinished = false;
        foreach (var raw in body.AsSpan().EnumerateLines())
        {
            var line = isInCode ? raw.Trim().ToString() : WithoutComments(raw.ToString(), ref isInComment).Trim();
            var isFence = line.StartsWith("```", StringComparison.Ordinal) && line.Count('`') < 6;
            isInCode ^= isFence;
            var text = isFence ? "" : Marks().Replace(line, "");
            var goesOn = isUnfinished && line is [>= 'a' and <= 'z', ..];

            // Brackets in a code block are a form for the agent to fill.
            var isPlaceholder = goesOn || (IsOne(text) && !(isInCode && Blank().IsMatch(text)));
            isUnfinished = isPlaceholder && !text.EndsWith('.');
            var isHeading = !isInCode && line.StartsWith('#') && text.Count(' ') + 1 < WordsOfSentence;
            if (isPlaceholder)
            {
                found = found with { Lines = found.Lines + 1 };
            }
            else if (!isHeading && text.Any(char.IsLetterOrDigit))
            {
                found = found.WithWritten(text, isInCode);
            }

            if (found.WrittenBytes >= Plenty)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>Whether a line or a description asks its author to write something in its place.</summary>
    public static bool IsOne(string text)
    {
        if (text == "")
        {
            return false;
        }

        if (text.StartsWith('|'))
        {
            var cells = text.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return cells.Length > 0 && IsAllOne(cells[^1]);
        }

        var label = Label().Match(text);
        return IsAllOne(text) || (label.Success && IsAllOne(text[label.Length..]));
    }

    private static bool IsAllOne(string text)
    {
        var words = text.TrimStart('[', '(', '<', '*', '_', ' ').TrimEnd(']', ')', '>', '*', '_', ' ', '.', '!');
        var lower = words.ToLowerInvariant();
        bool StartsWith(Cues cues) => Array.Exists(cues.Entries, opening => Cues.IndexOf(lower, opening) == 0);

        // "TODO write this" keeps a place. "TODO comments need an owner" is a rule about them.
        var isMarked = Marker().Match(words) is { Success: true } marker && !s_nouns.Has(marker.Groups["next"].Value);
        var isPrompt = lower.EndsWith(" here", StringComparison.Ordinal) && StartsWith(s_prompts);
        return isMarked || isPrompt || Blank().IsMatch(text) || s_wholeLines.Has(words) || StartsWith(s_openings);
    }

    private static string WithoutComments(string line, ref bool isInComment)
    {
        if (!isInComment && !line.Contains("<!--", StringComparison.Ordinal))
        {
            return line;
        }

        var kept = new StringBuilder();
        var rest = line.AsSpan();
        while (rest.IndexOf(isInComment ? "-->" : "<!--") is >= 0 and var at)
        {
            kept.Append(isInComment ? "" : rest[..at]);
            rest = rest[(at + (isInComment ? "-->".Length : "<!--".Length))..];
            isInComment = !isInComment;
        }

        return kept.Append(isInComment ? "" : rest).ToString();
    }

    private Placeholders WithWritten(string text, bool isCode) => new(
        Lines,
        WrittenLines + 1,
        WrittenBytes + Encoding.UTF8.GetByteCount(text),
        PointsElsewhere || isCode || (WrittenBytes + text.Length < Short && FileOrCommand().IsMatch(text)));

    /// <summary>What Markdown puts before a line's text: heading, quote, list and check box marks.</summary>
    [GeneratedRegex(@"^(?:(?:[#>]+|[-*+]|\d+[.)]|\[[ xX]\]|//)(?:\s+|$))+")]
    private static partial Regex Marks();

    [GeneratedRegex(@"^[\w*' -]{1,30}:[* ]+")]
    private static partial Regex Label();

    [GeneratedRegex(@"^(?:(?i:todo|tbd|fixme)(?:\(\w*\))?[*_]*(?:\s*:|\s[-–—]\s)|(?:TODO|TBD|FIXME) (?<next>\w+))")]
    private static partial Regex Marker();

    /// <summary>An ellipsis, or words in brackets such as [Your steps]. An XML tag or {{args}} is none.</summary>
    [GeneratedRegex(@"^(?:\.\.\.|…|\[[^\[\]]+\]\.?|<[^<>=/]+ [^<>=/]+>|\{\{? ?[A-Za-z]+[ _]\w[^{}]*\}\}?)$")]
    private static partial Regex Blank();

    [GeneratedRegex(@"\]\(|[\w-]{2}\.[a-z]{2,6}\b|[\w.]/[\w.-]+/|(?:^|[\s`])[@/$]\w|`[^` ]+[ /:-][^`]+`")]
    private static partial Regex FileOrCommand();
}
