using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Policy;
using SkillEval.Core.Repository;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>
/// The arguments that say what to look at and under which settings, for every command that reads definitions.
/// </summary>
internal sealed class ScopeOptions
{
    private readonly Argument<string[]> _paths = new("path")
    {
        Description = "Files or folders. The default is the current folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _root = new("--root")
    {
        Description = "The folder that paths in reports are relative to. The default is the enclosing git repository, "
            + "else the path given.",
        HelpName = "DIR",
    };

    private readonly Option<string> _config = new("--config")
    {
        Description = "The config file. The default is the nearest skilleval.yaml at or above the path.",
        HelpName = "FILE",
    };

    private readonly SettingOptions _settings;

    /// <summary>Adds the path argument, and a flag for each of the settings that has one.</summary>
    public ScopeOptions(Command command, IEnumerable<Setting> settings)
    {
        command.Arguments.Add(_paths);
        command.Options.Add(_root);
        command.Options.Add(_config);
        _settings = new SettingOptions(command, settings);
    }

    /// <summary>
    /// Whether, run in a project's folder, it covers what a build there does, and not that folder alone.
    /// </summary>
    public bool ActsAsBuild { get; init; }

    /// <exception cref="InputException">A path does not exist, or the configuration is wrong.</exception>
    public (FileTree Tree, Scope Scope, Config Config) Read(ParseResult parsed, Terminal terminal)
    {
        var given = parsed.GetValue(_paths) is [_, ..] some ? some : ["."];
        if (Array.Find(given, path => path == "" || !Path.Exists(terminal.FullPath(path))) is { } missing)
        {
            UnknownOption.Refuse([missing], parsed);
            throw new InputException($"The path {PlainText.Quote(missing)} does not exist.");
        }

        var paths = Array.ConvertAll(given, terminal.FullPath);
        var isAsBuild = ActsAsBuild && paths is [var only] && Path.GetRelativePath(terminal.Folder, only) == ".";
        var tree =
            new FileTree(parsed.GetValue(_root) is { } root ? terminal.FullPath(root) : RootOf(paths, isAsBuild));
        if (!Directory.Exists(tree.Root))
        {
            throw new InputException($"--root: the folder {PlainText.Quote(tree.Root)} does not exist.");
        }

        var named = parsed.GetValue(_config) is { } file ? tree.PathOf(terminal.FullPath(file)) : null;
        var config = ConfigFile.Load(tree, RuleCatalog.All, tree.PathOf(Roots.CommonFolder(paths)), named);
        _settings.ApplyTo(config, parsed);
        var ofBuild = isAsBuild ? BuildScope.Of(tree, tree.PathOf(paths[0])) : null;
        return (tree, ofBuild ?? new Scope([.. paths.Select(path => new Target(tree.PathOf(path)))]), config);
    }

    /// <summary>Runs the offline check.</summary>
    /// <param name="prepare">Changes the configuration first.</param>
    /// <exception cref="InputException">The paths hold no definitions, or the configuration is wrong.</exception>
    public Analysis Analyse(ParseResult parsed, Terminal terminal, Action<Config>? prepare = null)
    {
        var (tree, scope, config) = Read(parsed, terminal);
        prepare?.Invoke(config);
        var analysis = Analyzer.Run(tree, scope, config);
        return !analysis.IsEmpty ? analysis : throw new InputException(
            $"No definitions found in {string.Join(", ", scope.Targets.Select(target => tree.FullPath(target.Path)))}. "
            + "SkillEval looks for AGENTS.md, CLAUDE.md, SKILL.md and the agent, rule and command files of each host. "
            + "For agents kept elsewhere, name their files or add -r.");
    }

    private static string RootOf(string[] paths, bool isAsBuild)
    {
        var root = Roots.For(paths);
        var isInGit = Path.Exists(Path.Combine(root, ".git"));
        return isAsBuild && !isInGit ? BuildScope.RootOutsideGit(root) ?? root : root;
    }
}
