using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reading;

/// <summary>Refuses Markdown whose nesting would cost the parser quadratic time, before the parser sees it.</summary>
internal static class MarkdownNesting
{
    /// <summary>
    /// Code samples hold many open brackets without harm, so the bound is far above the depth limit.
    /// </summary>
    private const int OpenBrackets = 1_000;

    public static void Check(Excerpt excerpt)
    {
        var text = excerpt.Text.AsSpan();
        var brackets = 0;
        var targets = 0;
        var hasManyBrackets = text.Count('[') > OpenBrackets || text.Count(']') > OpenBrackets;
        foreach (var range in text.Split('\n'))
        {
            var line = text[range];
            if (hasManyBrackets)
            {
                brackets = line.IsWhiteSpace() ? 0 : Math.Max(0, brackets + line.Count('[') - line.Count(']'));
                targets = line.IsWhiteSpace() ? 0 : Math.Max(0, targets + line.Count("](") - line.Count(')'));
            }

            if (DepthOf(line) > Limits.MarkdownDepth || Math.Max(brackets, targets) > OpenBrackets)
            {
                throw new InputException(
                    $"The Markdown is past the nesting limit of {Limits.MarkdownDepth} quotes or lists, "
                    + $"or {OpenBrackets:N0} open brackets.",
                    excerpt.At(range.Start.Value, range.Start.Value));
            }
        }
    }

    private static int DepthOf(ReadOnlySpan<char> line)
    {
        var quotes = 0;
        var items = 0;
        var at = 0;
        for (; at < line.Length && line[at] is '>' or ' ' or '\t' or '-' or '*' or '+'; at++)
        {
            quotes += line[at] == '>' ? 1 : 0;
            items += line[at] == ' ' && at > 0 && line[at - 1] is '-' or '*' ? 1 : 0;
        }

        // With nothing but marks, the line is a horizontal rule.
        return at < line.Length ? quotes + items : quotes;
    }
}
