using System.CommandLine;
using SkillEval.Cli.Authoring;
using SkillEval.Cli.Editing;
using SkillEval.Cli.Editing.Improving;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Fleet;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Commands;

internal sealed class NewCommand
{
    private readonly Argument<string> _name = new("name") { Description = "Lower-case letters, digits and hyphens." };
    private readonly Option<string> _description = new("--description", "-d")
    {
        Description = "What it does and when to use it.",
        HelpName = "TEXT",
    };
    private readonly Option<string> _folder = new("--dir")
    {
        Description = "The folder of skills. The default is where the others are.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _force = new("--force")
    {
        Description = "Goes on although other skills are alike. It never overwrites.",
    };
    private readonly Option<bool> _draft = new("--draft")
    {
        Description = "Has a model write the first body and suite from the description, in two calls.",
    };

    private readonly Terminal _terminal;
    private readonly SettingOptions _model;
    private readonly Option<bool> _trust;

    private NewCommand(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Arguments.Add(_name);
        Array.ForEach<Option>([_description, _folder, _force, _draft], command.Options.Add);
        _model = new SettingOptions(command, LiveSettings.OfModels);
        _trust = LiveCommands.TrustOption(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "new",
            "Starts a skill and its test suite, unless another skill covers the same ground.\n"
            + "Example: skilleval new cut-release --description \"Cuts a release. Use when asked to publish.\"");
        var starter = new NewCommand(command, terminal);
        command.SetAction(parsed => LiveCommands.Guard(terminal, () => starter.Run(parsed)));
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(_name);
        var description = parsed.GetValue(_description)?.Trim() is [_, ..] text ? text : null;
        var parent = parsed.GetValue(_folder);
        var isDrafted = parsed.GetValue(_draft);
        if (isDrafted && description is null)
        {
            throw new InputException("--draft needs a --description, which is all that the model has to go on.");
        }

        var tree = new FileTree(Roots.For([_terminal.Folder]));
        var config = ConfigFile.Load(tree, RuleCatalog.All, tree.PathOf(_terminal.Folder));
        _model.ApplyTo(config, parsed);
        var skills = DefinitionList.Read(tree, new Scope([new Target("")]), config, _terminal)
            .FindAll(each => each.Kind == DefinitionKind.Skill && !each.IsSample);
        var folder = RelativePath.Join(
            parent is null ? SkillDraft.FolderOfSkills(tree, config, skills) : tree.PathOf(_terminal.FullPath(parent)),
            name);
        var draft = new SkillDraft(tree, config, name, folder);
        Refuse(name, description, draft, Path.Exists(tree.FullPath(folder)) ? folder : null);

        if (Alike(skills, name, description, config) is [_, ..] alike)
        {
            _terminal.Output.Write(
                $"These skills cover the same ground:\n\n{RouteCommand.Table(alike, _terminal.Style)}\n");
            if (!parsed.GetValue(_force))
            {
                _terminal.PrintLine("Nothing was written. Extend one of them, or add --force.");
                return ExitCode.Failed;
            }
        }

        var outline = draft.Files(description);
        if ((isDrafted ? Drafted(parsed, tree, config, draft, outline) : outline) is not { } files)
        {
            return ExitCode.Failed;
        }

        Write(tree, draft, name, files);
        var analysis = Analyzer.Run(new FileTree(tree.Root), new Scope([new Target(folder)]), config);
        var left = RunResults.Of(analysis).Issues.Where(issue => issue.Level != Severity.Info)
            .Select(TerminalReport.Line);
        var first = isDrafted ? "a model wrote this, so read it" : "replace each TODO";
        _terminal.PrintLine(
            string.Join('\n', [.. left, "", $"Next: {first}, then run skilleval check and skilleval test --dry-run."]));
        return ExitCode.Passed;
    }

    /// <returns>Null when what the model wrote is held back.</returns>
    private Dictionary<string, string>? Drafted(
        ParseResult parsed, FileTree tree, Config config, SkillDraft draft, Dictionary<string, string> outline)
    {
        Target[] targets = [new(""), new(draft.Path, DefinitionKind.Skill)];
        using var series = new PlanSeries(_terminal.ToMachine(), parsed.GetValue(_trust), CancellationToken.None);
        var drafter = new SkillDrafter(series, staged => Analyzer.Run(staged, new Scope(targets), config));
        var (files, review) = drafter.DraftAsync(tree.Root, draft, outline).GetAwaiter().GetResult();
        if (review.Objections.Count == 0)
        {
            return files;
        }

        var lines = review.Objections.Select(TerminalReport.Line);
        _terminal.Output.Write(
            ChangePreview.Section("The draft is held back, for what it would bring", lines, _terminal.Style));
        _terminal.PrintLine("Nothing was written.");
        return null;
    }

    private void Write(FileTree tree, SkillDraft draft, string name, Dictionary<string, string> files)
    {
        foreach (var (path, text) in files)
        {
            AtomicFile.Write(tree.FullPath(path), text);
            _terminal.PrintLine($"Wrote {Path.GetRelativePath(_terminal.Folder, tree.FullPath(path))}.");
        }

        foreach (
            var index in draft.Rules.Select(rule => rule.Index).OfType<DataNode>().Select(HouseRule.PathOf).Distinct())
        {
            _terminal.PrintLine(
                IndexFile.TryAdd(tree, index, name, draft.Path)
                    ? $"Listed it in {index}."
                    : $"List it in {index} yourself.");
        }
    }

    private static void Refuse(string name, string? description, SkillDraft draft, string? taken)
    {
        var fault = name switch
        {
            _ when SkillName.Fault(name) is { } invalid =>
                $"The name is not valid: it {invalid}. Use lower-case letters, digits and hyphens.",
            _ when draft.Rules.Find(rule => !HouseName.Allows(rule, name)) is { } house =>
                $"The name must match the house pattern {house.NamePattern}.",
            _ when TextSize.CodePoints(description) > DescriptionTooLong.Longest =>
                $"The description is over {DescriptionTooLong.Longest:N0} characters.",
            _ when taken is not null => $"{taken} already exists. Choose another name.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static List<Route> Alike(List<Definition> skills, string name, string? description, Config config) =>
    [
        .. DraftOverlap.Find(name, description ?? "", skills, config)
            .Take(5)
            .Select(overlap => new Route(overlap.Skill, overlap.Score, overlap.SharedWords)),
    ];
}
