using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;
using SkillEval.Live.Diagnostics;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "doctor", "Says which keys, agent CLIs and sandboxes are usable. It calls no model.\nExample: skilleval "
                + "doctor");
        var scope = new ScopeOptions(command, LiveSettings.OfModels);
        var format = FormatOption.AddTo(command);
        command.SetAction(parsed =>
        {
            var (tree, _, config) = scope.Read(parsed, terminal);
            var found = Doctor.ExamineAsync(config, terminal.ToMachine(), tree.Root).GetAwaiter().GetResult();
            terminal.Output.Write(parsed.GetValue(format) == FormatOption.Json
                ? Stored.Write(found)
                : TextTable.Render(
                    terminal.Style,
                    ["Name", "Kind", "Usable", "Detail"],
                    found.Select(each =>
                        (TableCell[])[each.Name, each.Kind, each.Usable ? "yes" : "no", each.Detail])));
            return ExitCode.Passed;
        });
        return command;
    }
}
