using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using static System.FormattableString;

namespace SkillEval.Cli.Authoring;

/// <summary>A diff for people: in a terminal, or as a pull request comment.</summary>
internal static class DiffReport
{
    /// <summary>Keeps a comment within GitHub's 65,536 characters.</summary>
    private const int MostRows = 30;

    public static string Terminal(RunDiff diff, ReportStyle style)
    {
        var text = new StringBuilder();
        void Section(string title, IEnumerable<string> lines)
        {
            var body = string.Concat(lines.Select(line => $"  {line}\n"));
            text.Append(body == "" ? "" : $"{style.Paint(title, ReportStyle.Bold)}\n{body}\n");
        }

        IEnumerable<string> Findings(IEnumerable<IssueResult> issues) =>
            issues.Where(issue => style.Verbose || issue.Level != Severity.Info)
                .Select(issue => PlainText.OneLine(TerminalReport.Line(issue)));
        Section("New findings", Findings(diff.NewFindings));
        Section("Fixed findings", Findings(diff.FixedFindings));
        Section(
            "Definitions",
            diff.Definitions.SelectMany(each =>
                ((string[])[Shifts(each), Bump(each)])
                    .Where(line => line != "")
                    .Select(line => $"  {PlainText.OneLine(line)}")
                    .Prepend(PlainText.OneLine($"{each.Name} ({each.Kind}, {each.Change}) {each.Source}"))));
        Section("Tokens on every request", Hosts(diff).Select(row => PlainText.OneLine(string.Join(": ", row))));
        return text.Append(Summary(diff)).Append('\n').ToString();
    }

    public static string Markdown(RunDiff diff)
    {
        static string[] Row(IssueResult issue) =>
            [issue.Severity, issue.Rule, $"{issue.File}:{issue.Line}", issue.Message];
        static string Table(string[] headers, IEnumerable<string[]> all) =>
            all.ToList() is [_, ..] rows
                ? MarkdownText.Table(
                    headers,
                    rows.Take(MostRows)
                        .Select(row => Array.ConvertAll(row, cell => MarkdownText.Escape(PlainText.Shorten(cell, 240))))
                ) + (rows.Count > MostRows ? $"\nAnd {rows.Count - MostRows} more.\n" : "")
                : "";
        static string Open(string title, string table) => table == "" ? "" : $"\n### {title}\n\n{table}";
        static string Folded(string title, string table) =>
            table == "" ? "" : $"\n<details><summary>{title}</summary>\n\n{table}\n</details>\n";

        string[] columns = ["Severity", "Rule", "Where", "Finding"];
        return $"## SkillEval: what changed\n\n{Summary(diff)}\n"
            + Open(
                "New findings",
                Table(columns, diff.NewFindings.Where(issue => issue.Level != Severity.Info).Select(Row)))
            + Open(
                "Definitions",
                Table(
                    ["Definition", "Change", "Scores and tokens", "Suggested version bump"],
                    diff.Definitions.Select(each =>
                        (string[])[each.Name, $"{each.Kind} {each.Change}", Shifts(each), Bump(each)])))
            + Open("Tokens on every request", Table(["Host", "Tokens"], Hosts(diff)))
            + Folded("Fixed findings", Table(columns, diff.FixedFindings.Select(Row)))
            + Folded(
                "New infos",
                Table(columns, diff.NewFindings.Where(issue => issue.Level == Severity.Info).Select(Row)));
    }

    private static string Summary(RunDiff diff)
    {
        static string Count(IReadOnlyList<IssueResult> issues) =>
            issues.Count == 0
                ? "none"
                : string.Join(
                    ", ",
                    issues.CountBy(issue => issue.Severity).Select(each => PlainText.Count(each.Value, each.Key)));
        return diff is { NewFindings: [], FixedFindings: [], Definitions: [] }
            ? "Nothing changed."
            : $"{PlainText.Count(diff.Definitions.Count, "definition")} changed. New: {Count(diff.NewFindings)}. "
                + $"Fixed: {Count(diff.FixedFindings)}. Overall score {Values(diff.OverallScore)}.";
    }

    private static IEnumerable<string[]> Hosts(RunDiff diff) =>
        diff.Hosts.GroupBy(Values)
            .Select(alike =>
                (string[])
                    [
                        string.Join(
                            ", ",
                            alike.Select(host => host.Name == "any" ? "the rest, if installed" : host.Name)),
                        alike.Key,
                    ]);

    private static string Shifts(DefinitionDiff definition) => string.Join(", ", definition.Shifts.Select(Describe));

    public static string Bump(DefinitionDiff definition) =>
        definition.Bump is not { } bump
            ? ""
            : $"{bump.Level}: {string.Join("; ", bump.Reasons)}"
                + (definition.OldVersion, definition.NewVersion) switch
                {
                    ({ } old, { } now) => old == now
                        ? $" (the version is still {old})"
                        : $" (the version went from {old} to {now})",
                    _ => "",
                };

    public static string Describe(Shift shift) => $"{shift.Name} {Values(shift)}";

    private static string Values(Shift shift)
    {
        string Show(double? value) =>
            shift.Name == "quality" ? Invariant($"{value:0.00#}") : Invariant($"{value:#,0.##}");
        return shift.Old is null || shift.New is null || shift.Old == shift.New
            ? Show(shift.New ?? shift.Old)
            : $"{Show(shift.Old)} → {Show(shift.New)}";
    }
}
