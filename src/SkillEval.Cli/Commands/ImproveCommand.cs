using System.CommandLine;
using SkillEval.Cli.Editing;
using SkillEval.Cli.Editing.Improving;
using SkillEval.Cli.Shell;
using SkillEval.Core.Discovery;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Commands;

internal sealed class ImproveCommand
{
    private readonly Argument<string?> _name = new("name")
    {
        Description = "A skill, an agent or an instructions file, by its name or its path.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Terminal _terminal;
    private readonly ImproveOptions _options;
    private readonly ChangeOptions _change;
    private readonly Option<string> _format;
    private readonly ScopeOptions _scope;
    private readonly Option<bool> _trust;

    private ImproveCommand(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Arguments.Add(_name);
        _options = new ImproveOptions(command);
        _change = new ChangeOptions(command);
        _format = FormatOption.AddTo(command);
        _scope = new ScopeOptions(command, ImproveOptions.Settings);
        _trust = LiveCommands.TrustOption(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "improve",
            "Has a model propose edits, and keeps those that pass the check and the tests.\n"
            + "Example: skilleval improve cut-release --feedback \"Say what to do when the tag exists.\"");
        var improve = new ImproveCommand(command, terminal);
        const string Advice = "--resume goes on from here, and pays only for the rest.";
        command.SetAction(parsed => LiveCommands.Guard(terminal, () => improve.Run(parsed), Advice));
        return command;
    }

    /// <summary>What cannot be done must show before anything is paid for.</summary>
    private static void RequireFit(Definition definition, bool splits, bool bumps)
    {
        if ((splits || bumps) && definition.Kind != DefinitionKind.Skill)
        {
            throw new InputException($"--tiers and --bump are for skills, and {definition.Path} is none.");
        }

        if (bumps)
        {
            VersionWriter.Next(definition.Source, "patch");
        }
    }

    private int Run(ParseResult parsed)
    {
        string[] names = parsed.GetValue(_name) is { } name ? [name] : [];
        UnknownOption.Refuse(names, parsed);
        var (tree, scope, config) =
            _scope.Read(parsed, names is [] ? _terminal : NamedDefinition.Near(names[0], _terminal));
        if (_change.IsUndo(parsed))
        {
            return Undo.Run(tree.Root, "improve", names, _terminal, _change.IsDryRun(parsed));
        }

        Undo.Recover(tree.Root, _terminal, _change.IsDryRun(parsed));
        ImproveOptions.Prepare(config);

        // An edit may contradict any file of the repository, wherever the command is run.
        scope = scope with { Targets = [.. scope.Targets.Prepend(new Target("")).Distinct()] };
        Analysis Analyse(FileTree each) => LiveAnalysis.Run(each, scope, config);
        var check = new ChangeCheck(Analyse(new FileTree(tree.Root)), Analyse) { Allowed = _change.Allowed(parsed) };
        var result = Improve(parsed, check);
        _terminal.Output.Write(parsed.GetValue(_format) == FormatOption.Json ? FormatOption.ToJson(result) : "");
        return result.Failed ? ExitCode.Failed : ExitCode.Passed;
    }

    private ImproveResult Improve(ParseResult parsed, ChangeCheck check)
    {
        var goal = _options.GoalOf(parsed, _terminal);
        var plan = parsed.GetValue(_options.Apply) is { } file
            ? PlanFile.Read(SourceText.Read(new FileTree(_terminal.Folder), file))
            : null;
        var ofPlan = plan is null ? null : check.Before.Tree.FullPath(plan.Definition);
        var name = parsed.GetValue(_name) ?? ofPlan ?? throw new InputException("Name the definition to improve.");
        var definition = NamedDefinition.Find(check.Before, name, _terminal, "definition", _ => true);
        RequireFit(definition, goal.IsTiers, parsed.GetValue(_options.Bump));

        var asJson = parsed.GetValue(_format) == FormatOption.Json;
        var screen = asJson ? _terminal.Muted() : _terminal;
        var run = new ImproveRun(screen, new OwnFiles(check.Before, definition), check)
        {
            Consent = _change.ConsentOf(parsed),
            Bumps = parsed.GetValue(_options.Bump),
        };
        if (plan is not null)
        {
            return run.Apply(plan);
        }

        if (parsed.GetValue(_options.Plan) is not { } path)
        {
            return run.Offer(Ask(parsed, run, goal));
        }

        PlanFile.RequireRoom(new FileTree(_terminal.Folder), path);
        return run.Save(Ask(parsed, run, goal), path);
    }

    private Improvement Ask(ParseResult parsed, ImproveRun run, Goal goal)
    {
        using var interruption = new Interruption(_terminal);
        using var series = new PlanSeries(_terminal.ToMachine(), parsed.GetValue(_trust), interruption.Token)
        {
            JournalName = $"improve {run.Files.Definition.Path}",
        };
        var improver = new Improver(run.Files, run.Check, goal, series, _terminal.Tell);
        return improver.RunAsync(run.Start, parsed.GetValue(_options.Rounds)).GetAwaiter().GetResult();
    }
}
