using System.CommandLine;
using SkillEval.Core;
using SkillEval.Core.Configuration;
using SkillEval.Live;

namespace SkillEval.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "doctor", "Says which keys, agent CLIs and sandboxes are usable. It calls no model.\nExample: skilleval doctor");
        var scope = new ScopeOptions(command, LiveSettings.OfModels);
        var format = LiveCommands.DataFormatOption(command);
        command.SetAction(parsed =>
        {
            var (tree, _, config) = scope.Read(parsed, terminal);
            var found = Doctor.ExamineAsync(config, new Machine(terminal.Variable), tree.Root).GetAwaiter().GetResult();
            terminal.Output.Write(parsed.GetValue(format) == "json"
                ? Stored.Write(found)
                : string.Concat(found.Select(each =>
                    $"{(each.Usable ? "yes" : "no"),-4}{each.Kind,-9}{each.Name,-19}{PlainText.OneLine(each.Detail)}\n")));
            return ExitCode.Passed;
        });
        return command;
    }
}
