using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Text;

namespace SkillEval.Cli.MSBuild;

/// <summary>One project of a build: reads its request in the engine's terms, and answers in the task's.</summary>
internal sealed class BuildProject(Request request)
{
    public FileTree Tree { get; } = new(request.Root, recordsInputs: true);

    /// <summary>The folder for reports.</summary>
    public string Output => request.Output;

    /// <summary>The project's folder, unless nothing in it could be a definition.</summary>
    public string? OwnFolder => request.OwnFolder is { } folder ? Tree.PathOf(folder) : null;

    /// <summary>Whether it takes the definitions and suites that it finds, and not only those that it names.</summary>
    public bool Discovers => request.Solution is not null || request.OwnFolder is not null || request.Above.Count > 0;

    /// <summary>Where the search for its config starts: its own folder, unless it has nothing there.</summary>
    public string ConfigFolder => Tree.PathOf(request.ConfigFolder);

    /// <summary>What the offline check covers: the whole root, less what other projects cover.</summary>
    public Scope CheckedScope => field ??= Discovers ? WholeRoot() : Scope;

    /// <summary>Its own folder, the conventional places above that, and the items that it names.</summary>
    public Scope Scope
    {
        get
        {
            var suites = request.Added.Where(item => item.Kind == ItemKind.Suite);
            var named = request.Added
                .Where(item => item.Kind != ItemKind.Suite)
                .Select(item => new Target(Tree.PathOf(item.Path), KindOf(item.Kind)));
            return new Scope(OwnFolder is null ? [.. named] : [new Target(OwnFolder), .. named])
            {
                Above = [.. request.Above.Select(Tree.PathOf)],
                Suites = [.. suites.Select(item => Tree.PathOf(item.Path))],
                Removed = [.. request.Removed.Select(Tree.PathOf)],
            };
        }
    }

    public static BuildProject Load(string path) =>
        new(Request.Load(path) ?? throw new InputException($"The request {path} is damaged. Build again."));

    /// <exception cref="InputException">The config file, or a property, is wrong.</exception>
    public Config LoadConfig()
    {
        var named = request.ConfigFile is { } file ? Tree.PathOf(file) : null;
        var config = ConfigFile.Load(Tree, RuleCatalog.All, ConfigFolder, named);
        foreach (var (name, value) in request.Properties)
        {
            var setting = Setting.All.First(each => each.Property == name);
            config.Override(setting, value, $"The MSBuild property {name}");
        }

        return config;
    }

    /// <summary>Equal for projects that differ only in where they lie.</summary>
    /// <exception cref="InputException">The config file, or a property, is wrong.</exception>
    public string SettingsKey()
    {
        var anywhere = request with { ConfigFolder = "", OwnFolder = null, Above = [] };
        var configs = LoadConfig().Files.Select(file => file.Root.Source.Path);
        return $"{anywhere.Hash()} {Discovers} {string.Join('\n', configs)}";
    }

    /// <summary>What the project's lists of warnings, and <c>warnings_as_errors</c>, make of a rule's.</summary>
    public Func<Rule, Severity> AdjustFor(Config config) => rule =>
    {
        if (request.NoWarn.Contains(rule.Id))
        {
            return Severity.Off;
        }

        var isOneOfAll = config.Get(CheckSettings.WarningsAsErrors) && !request.NotAsErrors.Contains(rule.Id);
        return isOneOfAll || request.AsErrors.Contains(rule.Id) ? Severity.Error : Severity.Warning;
    };

    public Answer AnswerOf(Verdict verdict) => new(verdict.Pass) { Findings = ToLog(verdict.Findings) };

    /// <summary>The one error for a wrong setting. With no place in a file, it points at the project.</summary>
    public Answer AnswerOf(InputException fault)
    {
        var finding = PolicyRules.BadConfiguration.At(fault.Location ?? new Location("", 0, 0, 0, 0), fault.Message);
        return new Answer(Pass: false) { Findings = ToLog([finding]) };
    }

    /// <summary>The errors and warnings. A build prints each once, whatever the settings of its projects.</summary>
    public List<LoggedFinding> ToLog(IEnumerable<Finding> findings) =>
        [.. findings.Where(each => each.Severity > Severity.Info).Select(ToLog)];

    private Scope WholeRoot()
    {
        var others = new OtherProjects(Tree);
        var apart = request.Solution is { } solution
            ? others.WithOtherSettings(Tree.PathOf(solution), Tree.PathOf(request.Project))
            : others.Beside(OwnFolder);
        return Scope with { Targets = [.. Scope.Targets.Prepend(new Target("")).Distinct()], Apart = [.. apart] };
    }

    private static DefinitionKind KindOf(ItemKind item) => item switch
    {
        ItemKind.Agent => DefinitionKind.Agent,
        ItemKind.Skill => DefinitionKind.Skill,
        ItemKind.Instructions => DefinitionKind.Instructions,
        ItemKind.Command => DefinitionKind.Command,
        _ => throw new ArgumentOutOfRangeException(nameof(item), item, "The item is no definition."),
    };

    private LoggedFinding ToLog(Finding finding)
    {
        // The message is no part of the identity, since an overlap's score differs from project to project.
        var at = finding.Location;
        var identity = $"{request.Root}\n{finding.Severity}{at}:{at.Column}\n{BaselineEntry.Of(finding).SortKey}"
            + (at.File == "" ? finding.Message : finding.Rule.Id);

        // Other findings quote definitions, whose flags are those of other programs.
        Rule[] aboutTheRun = [PolicyRules.BadConfiguration, LiveRules.Unfinished, LiveRules.Untested];
        var isAboutTheRun = aboutTheRun.Contains(finding.Rule);
        return new LoggedFinding(
            IsError: finding.Severity == Severity.Error,
            finding.Rule.Id,
            at.File == "" ? null : Tree.FullPath(at.File),
            at.Line,
            at.Column,
            PlainText.OneLine(isAboutTheRun ? PropertyNames.In(finding.Message) : finding.Message),
            BuildCache.NameFor(identity));
    }
}
