using SkillEval.Cli.Shell;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Asks the user about each file that cannot be merged.</summary>
internal static class UpdateQuestions
{
    private static readonly Question s_whichSide = new("Which side wins?", "keep", "overwrite", "diff");

    public static SkillUpdate Settle(SkillUpdate update, Terminal terminal, Func<Question, string> ask)
    {
        var files = update.Files.Select(file =>
            file.Action == FileAction.Ask ? Settle(file, update.Origin.PathOf(file.Name), terminal, ask) : file);
        return update with { Files = [.. files] };
    }

    private static FileUpdate Settle(FileUpdate file, string path, Terminal terminal, Func<Question, string> ask)
    {
        const string Choices = "Keep yours, overwrite it (a backup is kept), or see the diff first.";
        terminal.Output.Write(TextTable.Wrap(terminal.Style, $"{path}: {file.Reason}. {Choices}"));
        while (true)
        {
            var answer = ask(s_whichSide);
            if (answer != "diff")
            {
                terminal.Output.WriteLine();
                return answer == "keep"
                    ? file with { Action = FileAction.Keep, Reason = "you chose to keep yours" }
                    : file with { Action = FileAction.Overwrite };
            }

            terminal.Output.WriteLine("From yours (-) to upstream's (+):");
            terminal.Output.Write(FileDiff.Of(new StagedFile(path, file.Local, file.Result), terminal.Style));
        }
    }
}
