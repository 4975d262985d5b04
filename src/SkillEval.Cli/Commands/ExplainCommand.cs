using System.CommandLine;
using System.CommandLine.Completions;
using SkillEval.Cli.Shell;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "explain",
            "Says why a rule matters, with a bad and a good example.\n"
            + "Example: skilleval explain SKE1005");
        var id = new Argument<string>("rule") { Description = "The rule's id or name.", HelpName = "rule" };
        id.CompletionSources.Add(_ => RuleCatalog.All.Select(rule => new CompletionItem(rule.Id)));
        command.Arguments.Add(id);
        var format = FormatOption.AddTo(command);
        command.SetAction(parsed =>
        {
            var rule = Find(parsed.GetRequiredValue(id));
            terminal.Output.Write(
                parsed.GetValue(format) == FormatOption.Json
                    ? FormatOption.ToJson(RulesCommand.AsData(rule))
                    : Render(rule, terminal.Style));
        });
        return command;
    }

    private static Rule Find(string id) =>
        RuleCatalog.Find(id)
        ?? RuleCatalog.Find($"SKE{id}")
        ?? RuleCatalog.All.FirstOrDefault(rule => rule.Name == id)
        ?? throw new InputException(
            $"Unknown rule {PlainText.Quote(id)}. The nearest is "
                + $"{Spelling.Nearest(id, RuleCatalog.All.SelectMany(rule => (string[])[rule.Id, rule.Name]))}; "
                + "skilleval rules lists them all.");

    private static string Render(Rule rule, ReportStyle style)
    {
        string Indent(string text) =>
            string.Concat(text.Split('\n').Select(line => WordWrap.Text($"    {line}".TrimEnd(), style.Width) + "\n"));
        var standing = WordWrap.Text(style.Paint(RuleText.Standing(rule), ReportStyle.Dim), style.Width);
        return $"{style.Paint($"{rule.Id} {rule.Name}", ReportStyle.Bold)}\n{TextTable.Wrap(style, rule.Title)}"
            + $"{standing}\n\n{TextTable.Wrap(style, rule.Why)}\n"
            + $"{style.Paint("Bad:", ReportStyle.Red)}\n{Indent(rule.Bad)}\n"
            + $"{style.Paint("Good:", ReportStyle.Green)}\n{Indent(rule.Good)}";
    }
}
