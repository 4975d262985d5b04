using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "list",
            "Lists definitions and suites: kind, host, when each loads, tokens and quality.\n"
            + "Example: skilleval list release");
        var name = new Argument<string?>("name")
        {
            Description = "Shows the details of this definition.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        name.CustomParser = result =>
        {
            // A word that is, or looks like, a path goes on to the next argument.
            var word = result.Tokens[0].Value;
            var isNoName = word == "" || word.StartsWith('-');
            var isPath = isNoName
                || Directory.Exists(terminal.FullPath(word))
                || (word.Contains('/') && Path.Exists(terminal.FullPath(word)));
            result.OnlyTake(isPath ? 0 : 1);
            return isPath ? null : word;
        };
        command.Arguments.Add(name);
        var format = FormatOption.AddTo(command);
        var scope =
            new ScopeOptions(command, [CheckSettings.Recursive, CheckSettings.KeepCopies]) { ActsAsBuild = true };
        command.SetAction(parsed =>
        {
            var analysis = scope.Analyse(parsed, terminal);
            var result = RunResults.Of(analysis);
            var suites = Suites(analysis);
            var asJson = parsed.GetValue(format) == FormatOption.Json;
            var text = parsed.GetValue(name) is { } wanted
                ? Details(Named(result, wanted), result, suites, asJson, terminal.Style)
                : Overview(result, suites, asJson, terminal.Style);
            terminal.Output.Write(text);
        });
        return command;
    }

    private static string Overview(RunResult result, List<SuiteRow> suites, bool asJson, ReportStyle style) => asJson
        ? FormatOption.ToJson(new { Definitions = result.Agents, Suites = suites, result.Hosts })
        : ListReport.Tables(result, suites, style);

    private static string Details(
        List<AgentResult> chosen, RunResult result, List<SuiteRow> suites, bool asJson, ReportStyle style)
    {
        if (!asJson)
        {
            return string.Join('\n', chosen.Select(agent => ListReport.Details(agent, result, suites, style)));
        }

        return FormatOption.ToJson(new
        {
            Definitions = chosen,
            Suites = suites.Where(suite => chosen.Exists(agent => suite.Definitions.Contains(agent.Id))),
            Issues = result.Issues.Where(issue => chosen.Exists(agent => issue.Agents.Contains(agent.Id))),
        });
    }

    private static List<SuiteRow> Suites(Analysis analysis)
    {
        var index = new SkillIndex(analysis.Definitions);
        var suites = SuiteCheck.ReadAll(analysis.Tree, analysis.Config, analysis.Search.Files)
            .Select(read => read.Suite);
        return
        [
            .. suites.OfType<Suite>().Select(suite => new SuiteRow(
                suite.Path,
                suite.Format,
                [.. index.TestedBy(suite).Select(skill => skill.Id)],
                suite.Triggers.Count,
                suite.Cases.Count,
                suite.Scenarios.Count)),
        ];
    }

    private static List<AgentResult> Named(RunResult result, string name)
    {
        bool Fits(AgentResult agent) =>
            agent.Id == name || agent.Source == name || agent.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        if (result.Agents.Where(Fits).ToList() is [_, ..] found)
        {
            return found;
        }

        var nearest = Spelling.Nearest(name, result.Agents.Select(agent => agent.Id)) ?? "";
        throw new InputException(
            $"There is no definition or path {PlainText.Quote(name)}. The nearest name is {PlainText.Quote(nearest)}.");
    }
}
