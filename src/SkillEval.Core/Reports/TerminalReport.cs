using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>
/// For a pipe or a file: a line for each finding, in the form that editors jump to, then the verdict.
/// </summary>
internal static partial class TerminalReport
{
    public const string AboutInfos = "Add --verbose to see the infos.";

    public static string Render(RunResult result, ReportStyle style)
    {
        var text = new StringBuilder();
        AppendLive(text, result, style);

        // The worst come last, so that they are still on screen when the output has scrolled.
        var shown = result.Issues.Where(issue => style.Verbose || issue.Level != Severity.Info);
        foreach (var issue in shown.GroupBy(issue => issue.Severity).Reverse().SelectMany(alike => alike))
        {
            text.Append(Line(issue with { Message = PlainText.OneLine(issue.Message) })).Append('\n');
            if (style.Verbose && issue.Proof is { } proof)
            {
                text.Append("  ").Append(InWords(proof)).Append('\n');
            }
        }

        text.Append(text.Length > 0 ? "\n" : "").Append(Verdict(result, style)).Append('\n');
        if (!style.Verbose && result.Summary.Infos > 0)
        {
            text.Append(AboutInfos).Append('\n');
        }

        return text.ToString();
    }

    public static string Verdict(RunResult result, ReportStyle style)
    {
        var word = result.Pass ? style.Paint("Passed.", ReportStyle.Green) : style.Paint("Failed.", ReportStyle.Red);
        return $"{word} {result.Describe()}";
    }

    public static string Line(IssueResult issue) => $"{Origin(issue)} {issue.Severity} {issue.Rule}: {issue.Message}";

    public static string InWords(ConflictProof proof) => PlainText.OneLine(
        $"Proof ({proof.Pattern}): on \"{proof.Topic}\", one says {string.Join(" and the other ", proof.Values)}.");

    private static string Origin(IssueResult issue) => $"{PlainText.OneLine(issue.File)}({issue.Line},{issue.Column}):";
}
