using System.CommandLine;

namespace SkillEval.Cli.Commands;

/// <summary>The commands that call a model or work with live results.</summary>
internal static class LiveCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => terminal.Folder.Take(0).Select(_ => new Command(""));
}
