using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Commands;

/// <summary>The commands that call a model or work with live results.</summary>
internal static class LiveCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
    [
        TestCommand.Create(terminal), ReportCommand.Create(terminal), DoctorCommand.Create(terminal),
        GenerateCommand.Create(terminal), ImproveCommand.Create(terminal),
    ];

    /// <summary>Runs work that writes only once the model has done its part, and says so if it has not.</summary>
    /// <param name="advice">What the user can do then.</param>
    public static int Guard(Terminal terminal, Func<int> work, string advice = "")
    {
        try
        {
            return work();
        }
        catch (UnfinishedException stop)
        {
            var cause = stop.Message.TrimEnd('.');
            terminal.Tell($"skilleval: Nothing was written: {cause}. {(stop.NeedsAdvice ? advice : "")}");
            return ExitCode.Unfinished;
        }
    }

    public static Option<bool> TrustOption(Command command)
    {
        var option = new Option<bool>("--trust-config")
        {
            Description =
                "Lets the repository's own files name a remote address, another key, an agent CLI or no sandbox.",
        };
        command.Options.Add(option);
        return option;
    }
}
