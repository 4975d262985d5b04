using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;

namespace SkillEval.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "check",
            "Checks definitions offline: conflicts, overlaps, gaps and broken files.\n"
            + "Example: skilleval check . --format sarif -o skilleval.sarif");
        var report = new ReportOptions(command);
        var scope = new ScopeOptions(command, Setting.OfChecks) { ActsAsBuild = true };
        command.SetAction(parsed =>
        {
            var analysis = scope.Analyse(parsed, terminal, config => report.ApplyCiDefaults(parsed, config));
            var result = RunResults.Of(analysis);
            report.Write(result, parsed, terminal);
            return report.Finish(result, parsed, terminal);
        });
        return command;
    }
}
