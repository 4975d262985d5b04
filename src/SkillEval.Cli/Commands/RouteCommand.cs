using System.CommandLine;
using SkillEval.Cli.Authoring;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using static System.FormattableString;

namespace SkillEval.Cli.Commands;

internal static class RouteCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "route",
            "Estimates offline which skills or agents a request would reach.\n"
            + "Example: skilleval route \"publish version 2.0\"");
        var request = new Argument<string>("request") { Description = "What a user might ask, in quotes." };
        var top = new Option<int>("--top")
        {
            Description = "How many to show.",
            HelpName = "N",
            DefaultValueFactory = _ => 5,
        };
        command.Arguments.Add(request);
        command.Options.Add(top);
        var format = FormatOption.AddTo(command);
        var scope = new ScopeOptions(command, [CheckSettings.Recursive]);
        command.SetAction(parsed =>
        {
            var text = parsed.GetRequiredValue(request);
            if (string.IsNullOrWhiteSpace(text) || parsed.GetValue(top) < 1)
            {
                throw new InputException(
                    parsed.GetValue(top) < 1 ? "--top: give a number of 1 or more." : "The request is empty.");
            }

            var offered = DefinitionList.Read(scope, parsed, terminal, "skills or agents", each =>
                Router.IsOffered(each) || Router.IsCalled(each, text));
            var routes = new Router(offered).Rank(text).Take(parsed.GetValue(top)).ToList();
            terminal.Output.Write(
                parsed.GetValue(format) == FormatOption.Json
                    ? FormatOption.ToJson(routes.Select(AsData))
                    : Table(routes, terminal.Style)
                        + "\n"
                        + TextTable.Wrap(
                            terminal.Style,
                            "An estimate from names and descriptions. To ask a model: skilleval test --kind triggers"));
        });
        return command;
    }

    public static object AsData(Route route) => new
    {
        Name = Credentials.Mask(route.Definition.Name),
        Score = Math.Round(route.Score, 4),
        Kind = Names.Of(route.Definition.Kind),
        Source = route.Definition.Path,
        route.Words,
    };

    public static string Table(List<Route> routes, ReportStyle style) =>
        routes is []
            ? "No name or description shares a word with the request.\n"
            : TextTable.Render(
                style,
                ["Name", "Kind", "Score", "On the words"],
                routes.Select(route =>
                    (TableCell[])
                        [
                            route.Definition.Id,
                            Names.Of(route.Definition.Kind),
                            Invariant($"{route.Score:0.00}"),
                            string.Join(", ", route.Words.Take(8)),
                        ]));
}
