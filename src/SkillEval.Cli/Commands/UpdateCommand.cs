using System.CommandLine;
using SkillEval.Cli.Editing;
using SkillEval.Cli.Editing.Updating;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Policy;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal sealed class UpdateCommand
{
    private readonly Argument<string[]> _names = new("name")
    {
        Description = "The skills to update. The default is all whose origin is known.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> _from = new("--from")
    {
        Description = "The library, as a git URL or a folder. It is recorded, so later runs need no arguments.",
        HelpName = "SOURCE",
    };
    private readonly Option<string> _ref = new("--ref")
    {
        Description = "Pins a tag, branch or commit. The default is the latest release tag, else the default branch.",
        HelpName = "REF",
    };
    private readonly Option<bool> _check = new("--check")
    {
        Description = "Only says what is out of date, and then exits with 1.",
    };
    private readonly Option<string> _folder = new("--dir")
    {
        Description = "The folder to install into. The default is where the other skills are.",
        HelpName = "DIR",
    };
    private readonly Option<string> _root = new("--root")
    {
        Description = $"The folder of {LockFile.Name}. The default is the enclosing git repository.",
        HelpName = "DIR",
    };

    private readonly Terminal _terminal;
    private readonly ChangeOptions _change;
    private readonly Option<string> _format;

    private UpdateCommand(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Arguments.Add(_names);
        Array.ForEach<Option>([_from, _ref, _check, _folder, _root], command.Options.Add);
        _change = new ChangeOptions(command);
        _format = FormatOption.AddTo(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "update",
            "Installs or updates skills from a library, and keeps your edits to them.\n"
            + "Example: skilleval update cut-release --from ../team-skills");
        command.SetAction(new UpdateCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var names = parsed.GetValue(_names) ?? [];
        UnknownOption.Refuse(names, parsed);
        var root = parsed.GetValue(_root) is { } given ? _terminal.FullPath(given) : Roots.For([_terminal.Folder]);
        if (!Directory.Exists(root))
        {
            throw new InputException($"--root: the folder {PlainText.Quote(root)} does not exist.");
        }

        var writesNothing = _change.IsDryRun(parsed) || parsed.GetValue(_check);
        if (_change.IsUndo(parsed))
        {
            return Undo.Run(root, "update", names, _terminal, writesNothing);
        }

        Undo.Recover(root, _terminal, writesNothing);
        try
        {
            return Update(parsed, new StagedChange(root), names);
        }
        catch (UnreachableException error)
        {
            _terminal.Tell($"skilleval: {error.Message}");
            _terminal.Tell("skilleval: Nothing was changed. Check the network and your access, or name other skills.");
            return ExitCode.Unfinished;
        }
    }

    private int Update(ParseResult parsed, StagedChange start, string[] names)
    {
        var tree = new FileTree(start.Root);
        var config = ConfigFile.Load(tree, RuleCatalog.All, "");
        Analysis Analyse(FileTree each) => Analyzer.Run(each, new Scope([new Target("")]), config);
        var check = new ChangeCheck(Analyse(tree), Analyse) { Allowed = _change.Allowed(parsed) };
        var recorded = LockFile.Read(start.Read(LockFile.Name));
        var updates = Plan(parsed, start, new OriginChoice(check.Before, recorded), names);

        var asJson = parsed.GetValue(_format) == FormatOption.Json;
        if (updates is [] && !asJson)
        {
            _terminal.PrintLine("No skill has a known origin. Install one with: update NAME --from SOURCE");
            return ExitCode.Passed;
        }

        var run = new UpdateRun(asJson ? _terminal.Muted() : _terminal, updates);
        var (result, exitCode) = parsed.GetValue(_check)
            ? run.Check()
            : run.Apply(start, recorded, check, _change.ConsentOf(parsed));
        _terminal.Output.Write(asJson ? FormatOption.ToJson(result) : "");
        return exitCode;
    }

    private List<SkillUpdate> Plan(ParseResult parsed, StagedChange start, OriginChoice choice, string[] names)
    {
        // With nobody to type a password, git must fail rather than wait for one.
        var variables = _terminal.AllVariables();
        if (_terminal.Ask is null)
        {
            variables.TryAdd("GIT_TERMINAL_PROMPT", "0");
        }

        using var libraries = new Libraries(start.Tree, variables);
        var origins = parsed.GetValue(_from) is null
            ? KnownOrigins(parsed, choice, names)
            : NewOrigins(parsed, choice, names, start.Tree, libraries);
        var merge = new TextMerge(variables);
        var updates = origins.Select(origin =>
            new UpdatePlanner(start, libraries.Open(origin.Source), merge).Plan(origin));
        return
        [
            .. updates.Select(update => update with
            {
                Copies = choice.CopiesOf(update.Origin.Path),
                NewSkills = [.. update.NewSkills.Where(name => !choice.IsHere(name))],
            }),
        ];
    }

    private List<Origin> KnownOrigins(ParseResult parsed, OriginChoice choice, string[] names)
    {
        var pinned = parsed.GetValue(_ref);
        if (pinned is not null && names is [])
        {
            throw new InputException("--ref needs --from, or the names of the skills to pin.");
        }

        var known = choice.Known(names);
        foreach (var skill in known.Where(skill => skill.Origin is null))
        {
            _terminal.Tell($"skilleval: {skill.Name} is passed over: {skill.Obstacle}.");
        }

        var origins = known.Select(skill => skill.Origin).OfType<Origin>();
        return [.. origins.Select(origin => origin with { Ref = pinned ?? origin.Ref })];
    }

    private List<Origin> NewOrigins(
        ParseResult parsed, OriginChoice choice, string[] names, FileTree tree, Libraries libraries)
    {
        var given = parsed.GetValue(_from)!;
        if (!Libraries.IsAddress(given) && (given == "" || !Directory.Exists(_terminal.FullPath(given))))
        {
            throw new InputException($"--from: {PlainText.Quote(given)} is neither a git URL nor a folder.");
        }

        var source = Libraries.ForLockFile(given, tree, _terminal.Folder);
        var parent = parsed.GetValue(_folder) is { } folder ? tree.PathOf(_terminal.FullPath(folder)) : null;
        return choice.From(libraries.Open(source, given), source, parsed.GetValue(_ref), names, parent);
    }
}
