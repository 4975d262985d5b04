using System.Text;
using SkillEval.Cli.Shell;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using static System.FormattableString;

namespace SkillEval.Cli.Commands;

/// <param name="Definitions">The ids of the skills that it tests.</param>
internal sealed record SuiteRow(
    string Source, string Format, List<string> Definitions, int Triggers, int Cases, int Scenarios);

/// <summary>What <c>list</c> prints for people.</summary>
internal static class ListReport
{
    private const int LongestName = 48;
    private const int MostFiles = 12;
    private const string Indent = "           ";

    public static string Tables(RunResult result, List<SuiteRow> suites, ReportStyle style)
    {
        string[] ofDefinitions = ["Name", "Kind", "Host", "Loads", "Tokens", "Quality", "File"];
        string[] ofSuites = ["Suite of", "Format", "Triggers", "Cases", "Scenarios", "File"];

        // A narrow terminal shows no files, which would tell two AGENTS.md apart.
        var byName = result.Agents.ToLookup(agent => agent.Name);
        string NameOf(AgentResult agent) =>
            style.Width is not null && byName[agent.Name].Count() > 1 ? agent.Id : agent.Name;
        var definitions = result.Agents.Select(agent => Row(agent, NameOf(agent), result.MinQualityScore));
        return TextTable.Render(style, ofDefinitions, definitions, "File", "Host")
            + (suites is [] ? "" : "\n" + TextTable.Render(style, ofSuites, suites.Select(Row), "File"))
            + $"\n{PlainText.Count(result.Agents.Count, "definition")}, {PlainText.Count(suites.Count, "suite")}. "
            + "For the details of one: skilleval list NAME\n";
    }

    public static string Details(AgentResult agent, RunResult result, List<SuiteRow> suites, ReportStyle style)
    {
        var text = new StringBuilder(style.Paint(agent.Name, ReportStyle.Bold) + $" ({agent.Kind})\n");
        text.Append(agent.Description == "" ? "" : TextTable.Wrap(style, agent.Description)).Append('\n');

        var tokens = agent.Tokens!;
        var quality = agent.Quality!;
        var files = agent.Files!;
        var overlaps = result.Overlaps.Where(pair => pair.Agents.Contains(agent.Id)).Take(3);
        Fact("File", [agent.Source, .. agent.AlsoFoundIn]);
        Fact("Loads", [agent.Loads, .. agent.Globs!]);
        Fact("Loaded by", agent.LoadedBy!.DefaultIfEmpty("no host, from where it lies"));
        Fact("Tokens", $"{tokens.Listing} in the listing", $"{tokens.Body} in the body", $"{tokens.Resources} bundled");
        Fact("Quality", $"{Quality.Text(quality.Score)} of 1{(quality.Deductions is [] ? "" : ", after these:")}");
        foreach (var (rule, cost) in quality.CostsByRule())
        {
            var title = RuleCatalog.All.First(each => each.Id == rule).Title;
            text.Append(TextTable.Wrap(style, Invariant($"-{cost:0.000} {rule} {title}"), Indent));
        }

        Fact("Domains", agent.StaticScores.StrongDomains);
        Fact(
            "Nearest",
            overlaps.Select(pair => Invariant($"{pair.Agents.First(id => id != agent.Id)} ({pair.Score:0.00})")));
        Fact(
            "Bundles",
            files.Count > MostFiles ? [.. files.Keys.Take(MostFiles), $"{files.Count} in all"] : files.Keys);
        Fact("Suites", suites.Where(suite => suite.Definitions.Contains(agent.Id)).Select(suite => suite.Source));

        var findings = result.Issues.Where(issue => issue.Agents.Contains(agent.Id)).Select(TerminalReport.Line);
        var lines = findings.DefaultIfEmpty("No findings.").Select(line => TextTable.Paragraph(style, line));
        return text.Append('\n').AppendJoin("", lines).ToString();

        void Fact(string label, params IEnumerable<string> values)
        {
            if (string.Join(", ", values) is [_, ..] joined)
            {
                var wrapped = TextTable.Wrap(style, joined, Indent);
                text.Append(style.Paint(label, ReportStyle.Dim)).Append(wrapped.AsSpan(label.Length));
            }
        }
    }

    private static TableCell[] Row(AgentResult agent, string name, double? leastQuality) =>
    [
        PlainText.Shorten(name, LongestName),
        agent.Kind,
        agent.Host,
        agent.Loads,
        Invariant($"{agent.Tokens!.Listing + agent.Tokens.Body:N0}"),
        new TableCell(Quality.Text(agent.QualityScore)) { Fails = agent.QualityScore < leastQuality },
        agent.Source,
    ];

    private static TableCell[] Row(SuiteRow suite) =>
    [
        PlainText.Shorten(string.Join(", ", suite.Definitions), LongestName),
        suite.Format,
        $"{suite.Triggers}",
        $"{suite.Cases}",
        $"{suite.Scenarios}",
        suite.Source,
    ];
}
