using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Policy;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal static class BaselineCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "baseline",
            "Records today's errors and warnings, so that only new ones fail a check.\nExample: skilleval baseline");
        var scope = new ScopeOptions(command, Setting.OfChecks) { ActsAsBuild = true };
        command.SetAction(parsed =>
        {
            var analysis = scope.Analyse(parsed, terminal);
            var recorded = BaselineWriter.Record(analysis, []);
            terminal.PrintLine(
                $"Recorded {PlainText.Count(recorded.Count, "finding")} in {Baseline.PathIn(analysis.Config)}. "
                + "Commit that file.");
            return ExitCode.Passed;
        });
        return command;
    }
}
