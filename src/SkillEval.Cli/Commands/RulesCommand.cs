using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;

namespace SkillEval.Cli.Commands;

internal static class RulesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "rules",
            "Lists the rules with their default severities.\n"
            + "Example: skilleval rules --spec-only");
        var specOnly = new Option<bool>("--spec-only")
        {
            Description = "Lists only those that the Agent Skills specification requires.",
        };
        command.Options.Add(specOnly);
        var format = FormatOption.AddTo(command);
        command.SetAction(parsed =>
        {
            var rules = RuleCatalog.All.Where(rule => rule.Spec || !parsed.GetValue(specOnly));
            terminal.Output.Write(
                parsed.GetValue(format) == FormatOption.Json
                    ? FormatOption.ToJson(rules.Select(AsData))
                    : TextTable.Render(
                        terminal.Style,
                        ["Rule", "Default", "Finding"],
                        rules.Select(rule => (TableCell[])[rule.Id, Names.Of(rule.Severity), rule.Title])));
        });
        return command;
    }

    public static object AsData(Rule rule) =>
        new
        {
            rule.Id,
            rule.Name,
            Severity = Names.Of(rule.Severity),
            rule.Category,
            rule.Spec,
            rule.Title,
            rule.Why,
            rule.Bad,
            rule.Good,
        };
}
