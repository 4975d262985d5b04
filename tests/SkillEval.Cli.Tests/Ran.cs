using System.Text.Json;
using SkillEval.Cli.Commands;
using SkillEval.Cli.Shell;

namespace SkillEval.Cli.Tests;

/// <summary>The outcome of a <c>skilleval</c> command, run in this process with no environment variables.</summary>
internal sealed record Ran(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public static Ran In(string folder, params string[] args) => InTerminal(width: null, folder, args);

    /// <summary>As a person would see it, less the colours.</summary>
    public static Ran InTerminal(int? width, string folder, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error, folder)
        {
            Variable = name => name == "NO_COLOR" ? "1" : null,
            Width = width,
        };
        var exitCode = CommandLine.Run(args, terminal);
        return new Ran(exitCode, output.ToString(), error.ToString());
    }
}
