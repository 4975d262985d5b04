using System.CommandLine;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;

namespace SkillEval.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "check",
            "Checks definitions offline: conflicts, overlaps, gaps and broken files.\nExample: skilleval check . "
            + "--format sarif -o skilleval.sarif");
        var report = new ReportOptions(command);
        var scope = new ScopeOptions(command, Setting.OfChecks);
        command.SetAction(parsed =>
        {
            var analysis = scope.Analyse(parsed, terminal, config => report.ApplyCiDefaults(parsed, config));
            var result = RunResults.Of(analysis);
            report.Write(result, parsed, terminal);
            return result.Pass ? ExitCode.Passed : ExitCode.Failed;
        });
        return command;
    }
}
