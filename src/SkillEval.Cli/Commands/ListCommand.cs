using System.CommandLine;
using SkillEval.Core;
using SkillEval.Core.Configuration;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Suites;
using static System.FormattableString;

namespace SkillEval.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "list",
            "Lists definitions and suites: kind, host, when each loads, tokens and quality.\nExample: skilleval list release");
        var name = new Argument<string?>("name") { Description = "Shows the details of this definition.", Arity = ArgumentArity.ZeroOrOne };
        name.CustomParser = result =>
        {
            // A word that is, or looks like, a path goes on to the next argument.
            var word = result.Tokens[0].Value;
            var isPath = word is "" or ['-', ..] || Directory.Exists(terminal.FullPath(word)) || (word.Contains('/') && Path.Exists(terminal.FullPath(word)));
            result.OnlyTake(isPath ? 0 : 1);
            return isPath ? null : word;
        };
        command.Arguments.Add(name);
        var format = FormatOption.AddTo(command);
        var scope = new ScopeOptions(command, [CheckSettings.Recursive, CheckSettings.KeepCopies]);
        command.SetAction(parsed =>
        {
            var analysis = scope.Analyse(parsed, terminal);
            var result = RunResults.Of(analysis, Verdict.Of(analysis));
            var (suites, asJson) = (Suites(analysis, new SkillIndex(analysis.Definitions)), parsed.GetValue(format) == FormatOption.Json);
            var chosen = parsed.GetValue(name) is { } wanted ? Named(result, wanted) : null;
            terminal.Output.Write((chosen, asJson) switch
            {
                (null, true) => FormatOption.ToJson(new { Definitions = result.Agents, Suites = suites, result.Hosts }),
                (null, false) => Tables(result, suites, terminal.Style),
                (_, true) => FormatOption.ToJson(new
                {
                    Definitions = chosen,
                    Suites = suites.Where(suite => chosen.Exists(agent => suite.Definitions.Contains(agent.Id))),
                    Issues = result.Issues.Where(issue => chosen.Exists(agent => issue.Agents.Contains(agent.Id))),
                }),
                _ => string.Join('\n', chosen.Select(agent => Details(agent, result, suites, terminal.Style))),
            });
        });
        return command;
    }

    private static List<SuiteRow> Suites(Analysis analysis, SkillIndex index) =>
    [
        .. SuiteCheck.ReadAll(analysis.Tree, analysis.Search.Files).Select(read => read.Suite).OfType<Suite>().Select(suite => new SuiteRow(
            suite.Path, suite.Format, [.. index.TestedBy(suite).Select(skill => skill.Id)], suite.Triggers.Count, suite.Cases.Count, suite.Scenarios.Count)),
    ];

    private static List<AgentResult> Named(RunResult result, string name) =>
        result.Agents.Where(agent => agent.Id == name || agent.Source == name || agent.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList()
            is [_, ..] found
            ? found
            : throw new InputException(
                $"There is no definition or path {PlainText.Quote(name)}. "
                + $"The nearest name is {PlainText.Quote(Spelling.Nearest(name, result.Agents.Select(agent => agent.Id)) ?? "")}.");

    private static string Tables(RunResult result, List<SuiteRow> suites, ReportStyle style) =>
        TextTable.Render(style, ["Name", "Kind", "Host", "Loads", "Tokens", "Quality", "File"], result.Agents.Select(agent => (string[])
        [
            PlainText.Shorten(agent.Name, 48), agent.Kind, agent.Host, agent.Loads,
            Invariant($"{agent.Tokens!.Listing + agent.Tokens.Body:N0}"), Invariant($"{agent.QualityScore * 100:0}"), agent.Source,
        ]))
        + (suites is [] ? "" : "\n" + TextTable.Render(style, ["Suite of", "Format", "Triggers", "Cases", "Scenarios", "File"], suites.Select(suite =>
            (string[])[PlainText.Shorten(string.Join(", ", suite.Definitions), 48), suite.Format, $"{suite.Triggers}", $"{suite.Cases}", $"{suite.Scenarios}", suite.Source])))
        + $"\n{PlainText.Count(result.Agents.Count, "definition")}, {PlainText.Count(suites.Count, "suite")}. For the details of one: skilleval list NAME\n";

    private static string Details(AgentResult agent, RunResult result, List<SuiteRow> suites, ReportStyle style)
    {
        var (tokens, quality) = (agent.Tokens!, agent.Quality!);
        var overlaps = result.Overlaps.Where(pair => pair.Agents.Contains(agent.Id)).Take(3);
        (string Label, IEnumerable<string> Values)[] facts =
        [
            ("File", [agent.Source, .. agent.AlsoFoundIn]),
            ("Loads", [agent.Loads, .. agent.Globs!]),
            ("Loaded by", agent.LoadedBy is [] ? ["no host, from where it lies"] : agent.LoadedBy!),
            ("Tokens", [Invariant($"{tokens.Listing:N0} in the listing, {tokens.Body:N0} in the body, {tokens.Resources:N0} in bundled documents")]),
            ("Quality", [Invariant($"{quality.Score * 100:0.#} of 100 (structure {quality.Structure * 100:0}, naming {quality.Naming * 100:0}, description {quality.Description * 100:0}, content {quality.Content * 100:0})")]),
            ("Domains", agent.StaticScores.StrongDomains),
            ("Nearest", overlaps.Select(pair => Invariant($"{pair.Agents.First(id => id != agent.Id)} ({pair.Score:0.00})"))),
            ("Bundles", agent.Files!.Keys.Take(12).Concat(agent.Files.Count > 12 ? [$"and {agent.Files.Count - 12} more"] : [])),
            ("Suites", suites.Where(suite => suite.Definitions.Contains(agent.Id)).Select(suite => suite.Source)),
        ];
        var indent = new string(' ', facts.Max(fact => fact.Label.Length) + 2);
        var findings = result.Issues.Where(issue => issue.Agents.Contains(agent.Id)).Select(issue => PlainText.OneLine(TerminalReport.Line(issue)) + "\n");
        return $"{style.Paint(PlainText.OneLine(agent.Name), ReportStyle.Bold)} ({agent.Kind})\n"
            + (agent.Description == "" ? "" : TextTable.Wrap(style, agent.Description)) + "\n"
            + string.Concat(facts.Where(fact => fact.Values.Any()).Select(fact =>
                style.Paint(fact.Label, ReportStyle.Dim) + TextTable.Wrap(style, string.Join(", ", fact.Values), indent)[fact.Label.Length..]))
            + "\n" + string.Concat(findings.DefaultIfEmpty("No findings.\n"));
    }

    private sealed record SuiteRow(string Source, string Format, List<string> Definitions, int Triggers, int Cases, int Scenarios);
}
