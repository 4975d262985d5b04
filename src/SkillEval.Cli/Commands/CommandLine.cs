using System.CommandLine;
using System.CommandLine.Help;
using SkillEval.Cli.Commands.Help;
using SkillEval.Cli.Shell;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>
/// The <c>skilleval</c> command: parses, dispatches, and turns bad input into a message and exit code 2.
/// </summary>
internal static class CommandLine
{
    public static RootCommand Build(Terminal terminal)
    {
        var root = new RootCommand(
            "Tests the files that steer AI coding agents: AGENTS.md, skills, subagents and rules.");
        Command[] commands =
        [
            CheckCommand.Create(terminal),
            BaselineCommand.Create(terminal),
            .. LiveCommands.Create(terminal),
            .. AuthoringCommands.Create(terminal),
        ];
        Array.ForEach(commands, root.Subcommands.Add);
        root.Options.OfType<HelpOption>().Single().Action = new GroupedHelp(terminal);
        return root;
    }

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            // A word that starts with @ is a path or a request here, not a file of arguments.
            var parsed = Build(terminal)
                .Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                throw new InputException(Mistake(parsed));
            }

            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Tell($"skilleval: {(error as InputException)?.Describe() ?? error.Message}");
            return ExitCode.Usage;
        }
    }

    private static string Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is not RootCommand)
        {
            UnknownOption.Refuse(parsed.UnmatchedTokens, parsed);
            return $"{parsed.Errors[^1].Message} See skilleval {command.Name} --help.";
        }

        if (parsed.UnmatchedTokens.FirstOrDefault(word => !word.StartsWith('-')) is not { } typed)
        {
            return $"{parsed.Errors[^1].Message} See skilleval --help.";
        }

        var names = command.Subcommands.Select(each => each.Name).ToList();
        var nearest = names.Find(name => typed.Length > 2 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            ?? Spelling.Nearest(typed, names.Where(name => Spelling.Distance(typed, name) <= 2));
        var advice = nearest is null ? "See skilleval --help." : $"Did you mean skilleval {nearest}?";
        return $"There is no command {PlainText.Quote(typed)}. {advice}";
    }
}
