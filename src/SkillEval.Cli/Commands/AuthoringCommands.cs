using System.CommandLine;

namespace SkillEval.Cli.Commands;

/// <summary>The offline commands for everyday authoring.</summary>
internal static class AuthoringCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => terminal.Folder.Take(0).Select(_ => new Command(""));
}
