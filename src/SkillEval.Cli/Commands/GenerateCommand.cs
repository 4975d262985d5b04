using System.CommandLine;
using System.Text;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Drafting;
using SkillEval.Live.Running;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "generate",
            "Has a model draft trigger prompts and cases for a skill, into a new file in its folder.\n"
            + "Example: skilleval generate release-notes");
        var name = new Argument<string>("skill") { Description = "The skill's name, folder or SKILL.md." };
        command.Arguments.Add(name);
        var scope = new ScopeOptions(command, LiveSettings.OfModels);
        var trust = LiveCommands.TrustOption(command);
        var format = FormatOption.AddTo(command);
        command.SetAction(parsed =>
        {
            var given = parsed.GetValue(name)!;
            var analysis = scope.Analyse(parsed, NamedDefinition.Near(given, terminal));
            var skill =
                NamedDefinition.Find(analysis, given, terminal, "skill", each => each.Kind == DefinitionKind.Skill);
            var asJson = parsed.GetValue(format) == FormatOption.Json;
            return LiveCommands.Guard(terminal, () => Draft(analysis, skill, terminal, parsed.GetValue(trust), asJson));
        });
        return command;
    }

    private static int Draft(Analysis analysis, Definition skill, Terminal terminal, bool trusted, bool asJson)
    {
        using var series = new PlanSeries(terminal.ToMachine(), trusted, CancellationToken.None);
        var path = SuiteGenerator.FreePath(analysis.Tree, skill);
        var (draft, text) = SuiteGenerator.DraftAsync(series, series.InputOf(analysis).With([]), skill, path)
            .GetAwaiter().GetResult();
        using (var file = new FileStream(analysis.Tree.FullPath(path), FileMode.CreateNew))
        {
            file.Write(Encoding.UTF8.GetBytes(text));
        }

        var counts = $"{PlainText.Count(draft.Triggers, "trigger prompt")} and {PlainText.Count(draft.Cases, "case")}";
        var wrote = $"Wrote {counts} to {draft.Path}. A model wrote them, so read them before you rely on them.";
        terminal.Output.Write(asJson ? Stored.Write(draft) : TextTable.Paragraph(terminal.Style, wrote));
        return ExitCode.Passed;
    }
}
