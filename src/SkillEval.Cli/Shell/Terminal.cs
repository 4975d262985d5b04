using System.Collections;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using SkillEval.Live.Processes;

namespace SkillEval.Cli.Shell;

/// <summary>Where a command runs and prints. Tests give it writers and a folder of their own.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, string Folder)
{
    /// <summary>Whether the writers are the process's own standard streams.</summary>
    public bool IsConsole { get; init; }

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>The whole environment, for the user's own git.</summary>
    public Func<Dictionary<string, string>> AllVariables { get; init; } = () =>
        Environment.GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(each => (string)each.Key, each => (string)each.Value!);

    /// <summary>Puts a question to the user, and gives the answer. It is null where nobody can be asked.</summary>
    public Func<Question, string>? Ask
    {
        get => field ?? (IsInteractive && !Console.IsInputRedirected ? question => Prompt.Ask(this, question) : null);
        init;
    }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether a line of standard error can be drawn again.</summary>
    public bool CanRedraw => IsConsole && !Console.IsErrorRedirected && Variable("TERM") != "dumb";

    /// <summary>Whether a person is reading the output as it comes.</summary>
    public bool IsInteractive => IsConsole && !Console.IsOutputRedirected && Variable("TERM") != "dumb";

    public ReportStyle Style =>
        IsInteractive
            ? new ReportStyle(
                Color: string.IsNullOrEmpty(Variable("NO_COLOR")),
                Width: Console.WindowWidth is > 0 and var width ? width : null)
            : new ReportStyle();

    /// <summary>For a command whose output goes to a program: nothing is shown to a person, or asked of one.</summary>
    public Terminal Muted() => new(TextWriter.Null, Error, Folder) { Variable = Variable, Clock = Clock };

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>What a live run needs of its surroundings.</summary>
    /// <param name="reword">Changes each line that the run tells its user.</param>
    public Machine ToMachine(Func<string, string>? reword = null) =>
        new(Variable) { Clock = Clock, Tell = line => WriteOverBar(reword?.Invoke(line) ?? line) };

    /// <summary>Writes a line to standard error. The text may come from anywhere.</summary>
    public void Tell(string text) => Error.WriteLine(PlainText.OneLine(text));

    /// <summary>Writes a line in the middle of a live run, over the progress bar if there is one.</summary>
    private void WriteOverBar(string line)
    {
        lock (Error)
        {
            Error.WriteLine(CanRedraw ? $"\r\e[K{line}" : line);
        }
    }
}
