using SkillEval.Cli.Shell;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>Brings back what the last change of a command replaced. Each use goes one change further back.</summary>
internal static class Undo
{
    /// <summary>Finishes taking back a change that was cut short. Every command that writes starts with this.</summary>
    /// <returns>Whether there was one.</returns>
    public static bool Recover(string root, Terminal terminal, bool isDryRun)
    {
        var writer = new ChangeWriter(root);
        if ((isDryRun ? writer.Unfinished() : writer.Recover()) is not { } record)
        {
            return false;
        }

        var state = isDryRun ? "--undo restores its files" : "Its files are as they were before it";
        terminal.Tell($"skilleval: An earlier {record.Command} was cut short while it wrote. {state}.");
        return true;
    }

    /// <param name="subjects">If any are named, only a change to one of these definitions is undone.</param>
    /// <returns>The exit code.</returns>
    /// <exception cref="InputException">There is nothing to undo.</exception>
    public static int Run(string root, string command, IReadOnlyList<string> subjects, Terminal terminal, bool isDryRun)
    {
        if (Recover(root, terminal, isDryRun))
        {
            return ExitCode.Passed;
        }

        var tree = new FileTree(root);
        var record = Latest(tree, command, subjects);
        var change = new StagedChange(root);
        foreach (var file in record.Files)
        {
            var hash = ChangeRecord.HashOf(change.Read(file.Path));
            if (hash != file.After && hash != file.Before)
            {
                terminal.Tell($"skilleval: Nothing was undone, since {file.Path} has changed after the {command}. "
                    + $"What it replaced is in {record.Folder()}/before.");
                return ExitCode.Failed;
            }

            change = change.With(file.Path, record.Original(tree, file), file.WasProgram);
        }

        if (isDryRun)
        {
            terminal.Output.Write(string.Concat(change.Files.Select(file => FileDiff.Of(file, terminal.Style) + "\n")));
            terminal.PrintLine("Nothing was written.");
            return ExitCode.Passed;
        }

        // Written as a change of its own, an undo is as safe against a kill as any other.
        new ChangeWriter(root).Write("undo", record.Subjects, change.Files);
        (record with { State = ChangeState.Undone }).Save(tree);
        foreach (var file in change.Files)
        {
            terminal.PrintLine(
                PlainText.OneLine($"{(file.After is null ? "Removed" : "Restored")} {file.Path}."));
        }

        terminal.PrintLine($"The last {command} is undone.");
        return ExitCode.Passed;
    }

    private static ChangeRecord Latest(FileTree tree, string command, IReadOnlyList<string> subjects)
    {
        var records = ChangeRecord.All(tree)
            .Where(record => record.State == ChangeState.Written && record.Command != "undo")
            .ToList();
        bool IsAbout(ChangeRecord record, string subject) =>
            record.Subjects.Contains(subject)
            || record.Files.Any(file => RelativePath.IsAtOrBelow(file.Path, subject.TrimEnd('/')));

        var found = records.Find(record =>
            record.Command == command && (subjects.Count == 0 || subjects.Any(subject => IsAbout(record, subject))));
        var about = subjects.Count == 0 ? "" : $" of {string.Join(" or ", subjects)}";
        var hint = records is [var last, ..] ? $" The last change was made by skilleval {last.Command}." : "";
        return found ?? throw new InputException($"There is no {command}{about} to undo.{hint}");
    }
}
