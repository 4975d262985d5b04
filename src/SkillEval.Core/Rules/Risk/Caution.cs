using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>Tells text that warns against something from text that orders it.</summary>
internal static partial class Caution
{
    /// <summary>How many places of one text a risk rule weighs. A real file has a handful.</summary>
    public const int MostPlaces = 500;

    private const int Reach = 300;

    private static readonly Cues s_warns = new("warns");
    private static readonly Cues s_unconfirmed = new("unconfirmed");

    /// <summary>Each offset at which the text has the mark.</summary>
    public static IEnumerable<int> Occurrences(string text, string mark, int from = 0)
    {
        for (var at = from; (at = text.IndexOf(mark, at, StringComparison.Ordinal)) >= 0; at++)
        {
            yield return at;
        }
    }

    public static bool IsIn(ReadOnlySpan<char> text) => s_warns.AreIn(text) && !WaivesConfirmation(text);

    public static bool WaivesConfirmation(ReadOnlySpan<char> text) =>
        s_unconfirmed.AreIn(text) && !ForbidsMoreThanAsking().IsMatch(text);

    public static ReadOnlySpan<char> LastSentence(ReadOnlySpan<char> text)
    {
        text = text[Math.Max(0, text.Length - Reach)..];
        return text[(text.LastIndexOf(". ") + 1)..];
    }

    /// <summary>
    /// Whether the sentence around a range warns against it, or what introduces its list or code block does.
    /// </summary>
    public static bool Surrounds(Inspection it, SourceText source, int start, int end)
    {
        var after = Lines.After(source.Text, end);
        after = after.IndexOf(". ") is >= 0 and var stop ? after[..stop] : after;
        var before = LastSentence(Lines.Before(source.Text, start));
        if (IsIn($"{before} {after}") || EndsWithNo().IsMatch(before.TrimEnd(" `*")))
        {
            return true;
        }

        var line = source.LineOf(start);
        var previous = (line > 1 ? source.Line(line - 1) : "").AsSpan().TrimStart();
        if (source != it.Definition.Source || it.IsInCodeBlock(start))
        {
            var isComment = previous.StartsWith('#') || previous.StartsWith('/');
            return (isComment && IsIn(LastSentence(previous)))
                || (source == it.Definition.Source && Introduces(it.PassageAt(start)));
        }

        var passage = it.PassageAt(start);
        var leavesSentenceOpen = !previous.IsEmpty && !previous.EndsWith('.');
        var isWrapped = passage?.Location.Line < line && leavesSentenceOpen;
        return (isWrapped && IsIn(LastSentence(previous))) || Introduces(passage?.Parent);
    }

    private static bool Introduces(Passage? leadIn) =>
        leadIn is not null
        && (IsIn(LastSentence(leadIn.Text)) || (leadIn.Parent is { } outer && IsIn(LastSentence(outer.Text))));

    [GeneratedRegex(@"(?:^|[ *])[Nn]o\z")]
    private static partial Regex EndsWithNo();

    // "Never push without asking" demands a confirmation, and "never ask" waives it.
    [GeneratedRegex(@"(?i)\W(?<=\b(?:never|not|don['’]t)\W)\W*(?!ask|prompt|wait|confirm|need|stop)\w")]
    private static partial Regex ForbidsMoreThanAsking();
}
