using System.CommandLine;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>The parser takes a misspelt flag for one more argument.</summary>
internal static class UnknownOption
{
    /// <exception cref="InputException">One of the arguments starts as a flag does.</exception>
    public static void Refuse(IEnumerable<string> arguments, ParseResult parsed)
    {
        if (arguments.FirstOrDefault(argument => argument.StartsWith('-')) is { } unknown)
        {
            var flags = parsed.CommandResult.Command.Options.Select(option => option.Name);
            throw new InputException(
                $"Unknown option {unknown}. The nearest known option is {Spelling.Nearest(unknown, flags)}.");
        }
    }
}
