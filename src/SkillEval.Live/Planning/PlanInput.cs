using System.IO.Enumeration;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Processes;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Live.Planning;

/// <summary>What the planners of one scope read: its definitions, suites and settings, and the machine.</summary>
internal sealed class PlanInput(
    Analysis analysis,
    IReadOnlyList<Suite> suites,
    Machine machine,
    ScratchFolders scratch,
    bool trusted)
{
    public Analysis Analysis => analysis;

    public Config Config => analysis.Config;

    public FileTree Tree => analysis.Tree;

    public IReadOnlyList<Suite> Suites => suites;

    public SkillIndex Index { get; } = new(analysis.Definitions);

    public Machine Machine => machine;

    /// <summary>Whether the repository's files may ask for anything.</summary>
    public bool Trusted => trusted;

    /// <summary>For files that trials need and the repository does not have, such as an older revision.</summary>
    public ScratchFolders Scratch => scratch;

    public Provider Provider => ModelAccess.ProviderOf(
        Config,
        RunnerOf(null) is "codex" or "copilot"
            ? Provider.OpenAI.Name
            : suites.Select(suite => suite.Provider).FirstOrDefault(name => name is not null));

    /// <summary>The model that judges; null when the provider has no default and none is named.</summary>
    public string? JudgeModel => Config.Get(LiveSettings.JudgeModel) ?? ModelAccess.ModelOf(Config, Provider);

    /// <summary>
    /// Why work that only the default kinds ask for cannot call a model, or null. A run that leaves all to another
    /// runner needs no key of ours.
    /// </summary>
    public string? WhyNoModel
    {
        get
        {
            var runners = suites.Select(RunnerOf).DefaultIfEmpty(RunnerOf(null)).Distinct().ToList();
            if (Config.IsSet(LiveSettings.Kinds) || runners.Contains("builtin"))
            {
                return null;
            }

            if (runners is [SkillTestFormat.DryRun])
            {
                return "the runner is dry-run";
            }

            var variable = KeyHeaders.VariableOf(Config, Provider, machine);
            return variable is not null && machine[variable] is null ? $"{variable} is not set" : null;
        }
    }

    public IEnumerable<Definition> Skills =>
        analysis.Definitions.Where(definition => definition.Kind == DefinitionKind.Skill);

    public PlanInput With(IReadOnlyList<Suite> otherSuites) => new(analysis, otherSuites, machine, scratch, trusted);

    public string RunnerOf(Suite? suite) =>
        Config.Get(LiveSettings.Runner)
        ?? suite?.Runner
        ?? (Config.Get(LiveSettings.Provider) == SkillTestFormat.DryRun ? SkillTestFormat.DryRun : "builtin");

    public int RepeatsOf(Suite suite) => Config.Get(LiveSettings.Repeats) ?? suite.Repeats ?? 3;

    /// <summary>Whether <c>--filter</c> and <c>--tags</c> let a test through.</summary>
    public bool Selects(string definition, string? suite, string name, IReadOnlyList<string> tags)
    {
        var filters = Config.Get(LiveSettings.Filter);
        string[] inSuite = suite is null ? [] : [suite, $"{suite}::{name}"];
        string[] names = [definition, name, $"{definition}::{name}", .. inSuite];
        var passesFilter = filters.Count == 0 || names.Any(each => Matches(filters, each));

        var wanted = Config.Get(LiveSettings.Tags);
        var required = wanted.Where(tag => !tag.StartsWith("not:", StringComparison.Ordinal)).ToList();
        var hasRequiredTag = required.Count == 0 || required.Intersect(tags).Any();
        var hasExcludedTag = tags.Any(tag => wanted.Contains($"not:{tag}"));
        return passesFilter && hasRequiredTag && !hasExcludedTag;
    }

    public static bool Matches(IEnumerable<string> patterns, string name) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

    /// <summary>Names a test of a suite. The suite's file is part of it only where two suites would clash.</summary>
    public string IdOf(Suite suite, string name) =>
        $"{(suites.Count(each => each.Name == suite.Name) > 1 ? suite.Path : suite.Name)}::{name}";

    /// <summary>
    /// Whether a file may go to a model or a sandbox. A cloned repository must not reach for files outside it.
    /// </summary>
    public bool MaySend(string path) => trusted || Links.Holds(Tree.Root, Tree.FullPath(path));

    /// <exception cref="InputException">The file cannot be read, or may not be sent.</exception>
    public SourceText ReadToSend(string path) => MaySend(path)
        ? SourceText.Read(Tree, path)
        : throw new InputException($"{path} leads outside the root. Widen it with --root, or add --trust-config.");
}
