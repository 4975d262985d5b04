using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>Findings in the form that compilers print and editors jump to, then the verdict.</summary>
internal static partial class TerminalReport
{
    public static string Render(RunResult result, ReportStyle style)
    {
        var text = new StringBuilder();
        AppendLive(text, result, style);

        // The worst come last, so that they are still on screen when the output has scrolled.
        var shown = result.Issues.Where(issue => style.Verbose || issue.Level != Severity.Info);
        foreach (var issue in shown.GroupBy(issue => issue.Severity).Reverse().SelectMany(alike => alike))
        {
            var color = issue.Level switch
            {
                Severity.Error => ReportStyle.Red,
                Severity.Warning => ReportStyle.Yellow,
                _ => ReportStyle.Cyan,
            };
            text.Append(style.Paint(Origin(issue), ReportStyle.Bold)).Append(' ')
                .Append(style.Paint($"{issue.Severity} {issue.Rule}:", color)).Append(' ')
                .Append(PlainText.OneLine(issue.Message)).Append('\n');
            if (style.Verbose && issue.Proof is { } proof)
            {
                text.Append("  ").Append(style.Paint(PlainText.OneLine(InWords(proof)), ReportStyle.Dim)).Append('\n');
            }
        }

        text.Append(text.Length > 0 ? "\n" : "").Append(Verdict(result, style)).Append('\n');
        if (!style.Verbose && result.Summary.Infos > 0)
        {
            text.Append(style.Paint("Add --verbose to see the infos.", ReportStyle.Dim)).Append('\n');
        }

        return text.ToString();
    }

    public static string Verdict(RunResult result, ReportStyle style)
    {
        var word = result.Pass ? style.Paint("Passed.", ReportStyle.Green) : style.Paint("Failed.", ReportStyle.Red);
        return $"{word} {result.Describe()}";
    }

    public static string Line(IssueResult issue) => $"{Origin(issue)} {issue.Severity} {issue.Rule}: {issue.Message}";

    private static string InWords(ConflictProof proof) =>
        $"Proof ({proof.Pattern}): on \"{proof.Topic}\", one says {string.Join(" and the other ", proof.Values)}.";

    private static string Origin(IssueResult issue) => $"{PlainText.OneLine(issue.File)}({issue.Line},{issue.Column}):";
}
