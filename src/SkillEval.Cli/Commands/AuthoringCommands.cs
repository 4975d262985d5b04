using System.CommandLine;
using SkillEval.Cli.Shell;

namespace SkillEval.Cli.Commands;

/// <summary>The commands for everyday authoring, which need no model.</summary>
internal static class AuthoringCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
    [
        InitCommand.Create(terminal),
        NewCommand.Create(terminal),
        FixCommand.Create(terminal),
        UpdateCommand.Create(terminal),
        ListCommand.Create(terminal),
        RouteCommand.Create(terminal),
        PromptCommand.Create(terminal),
        DiffCommand.Create(terminal),
        RulesCommand.Create(terminal),
        ExplainCommand.Create(terminal),
        SchemaCommand.Create(terminal),
        CompletionCommand.Create(terminal),
    ];
}
