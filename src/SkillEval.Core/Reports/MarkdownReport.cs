using System.Globalization;
using System.Text;
using SkillEval.Core.Model;
using static SkillEval.Core.Reports.MarkdownText;

namespace SkillEval.Core.Reports;

/// <summary>A report that fits a pull request comment or a job summary.</summary>
internal static class MarkdownReport
{
    private const int MostRows = 100;

    public static string Render(RunResult result)
    {
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"# SkillEval {(result.Pass ? "passed" : "failed")}\n\n");
        text.Append(result.Describe()).Append('\n');
        string[] headers = ["Severity", "Rule", "Where", "Finding"];
        Section(text, "Findings", headers, result.Issues.Where(issue => issue.Level != Severity.Info).Select(Row));
        foreach (var table in LiveTables.Of(result))
        {
            var rows = table.Rows.Select(row => Array.ConvertAll(row, cell => Escape($"{cell}")));
            Section(text, table.Title, table.Headers, rows);
        }

        Section(text, "Live run", ["Remarks"], LiveTables.Remarks(result).Select(remark => (string[])[Escape(remark)]));
        Section(
            text,
            "Advice",
            headers,
            result.Issues.Where(issue => issue.Level == Severity.Info).Select(Row),
            folded: true);
        Section(
            text,
            "Definitions",
            ["Definition", "Kind", "File", "Strong domains"],
            result.Agents.Select(Row),
            folded: true);
        return text.ToString();
    }

    private static string[] Row(IssueResult issue) =>
        [Escape(issue.Severity), Escape(issue.Rule), Escape($"{issue.File}:{issue.Line}"), Escape(issue.Message)];

    private static string[] Row(AgentResult agent) =>
        [
            Escape(agent.Name),
            Escape(agent.Kind),
            Escape(agent.Source),
            Escape(string.Join(", ", agent.StaticScores.StrongDomains)),
        ];

    private static void Section(
        StringBuilder text,
        string title,
        string[] headers,
        IEnumerable<string[]> rows,
        bool folded = false)
    {
        var all = rows.ToList();
        if (all.Count == 0)
        {
            return;
        }

        text.Append(folded ? $"\n<details><summary>{title} ({all.Count})</summary>\n\n" : $"\n## {title}\n\n")
            .Append(Table(headers, all.Take(MostRows)))
            .Append(all.Count > MostRows ? $"\n{all.Count - MostRows} more are in the JSON report.\n" : "")
            .Append(folded ? "\n</details>\n" : "");
    }
}
