using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>Reads definitions for a command that runs no rules.</summary>
internal static class DefinitionList
{
    /// <summary>A file that cannot be read is named on standard error, since a host would pass over it too.</summary>
    public static List<Definition> Read(FileTree tree, Scope scope, Config config, Terminal terminal)
    {
        var search = Walker.Search(tree, scope, config.Get(CheckSettings.Exclude), config.Get(CheckSettings.Recursive));
        var (definitions, faults) = DefinitionReader.Read(tree, search, keepCopies: false);
        faults.ForEach(fault => terminal.Tell($"skilleval: left out {fault.Describe()}"));
        return definitions;
    }

    /// <exception cref="InputException">None of the definitions is wanted.</exception>
    public static List<Definition> Read(
        ScopeOptions options,
        ParseResult parsed,
        Terminal terminal,
        string what,
        Predicate<Definition> isWanted)
    {
        var (tree, scope, config) = options.Read(parsed, terminal);
        return Read(tree, scope, config, terminal).FindAll(isWanted) is [_, ..] wanted
            ? wanted
            : throw new InputException(
                $"No {what} that a model can choose in "
                + $"{string.Join(", ", scope.Targets.Select(target => tree.FullPath(target.Path)))}.");
    }
}
