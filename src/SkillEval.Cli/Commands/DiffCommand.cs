using System.CommandLine;
using SkillEval.Cli.Authoring;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "diff",
            "Compares two JSON reports or git revisions, and suggests version bumps.\n"
            + "Example: skilleval diff main HEAD --format markdown");
        var old = new Argument<string>("old") { Description = "A saved JSON report, a git revision or a folder." };
        var now = new Argument<string?>("new")
        {
            Description = "Likewise. The default is the files as they are now.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var verbose = new Option<bool>("--verbose", "-v") { Description = "Lists infos too." };
        command.Arguments.Add(old);
        command.Arguments.Add(now);
        command.Options.Add(verbose);
        var format = FormatOption.AddTo(command, "terminal", "markdown", FormatOption.Json);
        command.SetAction(parsed =>
        {
            var diff = RunDiff.Of(Read(parsed.GetRequiredValue(old), terminal), Read(parsed.GetValue(now), terminal));
            var style = terminal.Style with { Verbose = parsed.GetValue(verbose) };
            terminal.Output.Write(parsed.GetValue(format) switch
            {
                FormatOption.Json => FormatOption.ToJson(diff),
                "markdown" => DiffReport.Markdown(diff),
                _ => WordWrap.Text(DiffReport.Terminal(diff, style), style.Width),
            });
        });
        return command;
    }

    private static RunResult Read(string? side, Terminal terminal)
    {
        var here = new FileTree(Roots.For([terminal.Folder]));
        if (side is null)
        {
            return Check(here, here.PathOf(terminal.Folder));
        }

        if (side == "")
        {
            throw new InputException("A report or revision is needed, not an empty word.");
        }

        var path = terminal.FullPath(side);
        if (File.Exists(path))
        {
            return SavedReport.Read(side, path);
        }

        // A branch wins over a folder of its name, such as "docs".
        using var revision = GitRevision.TryCheckOut(here.Root, side, terminal.AllVariables());
        if (revision is not null)
        {
            return Check(new FileTree(revision.Folder), here.PathOf(terminal.Folder));
        }

        return Directory.Exists(path)
            ? Check(new FileTree(path), "")
            : throw new InputException(
                $"{PlainText.Quote(side)} is not a file, a folder or a git revision. "
                + "In a shallow clone, fetch it first.");
    }

    // A folder that a revision does not have yet holds no definitions.
    private static RunResult Check(FileTree tree, string folder)
    {
        var scope = new Scope(tree.IsFolder(folder) ? [new Target(folder)] : []);
        var analysis = Analyzer.Run(tree, scope, ConfigFile.Load(tree, RuleCatalog.All, folder));
        return RunResults.Of(analysis);
    }
}
