using System.Collections;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using SkillEval.Live.Processes;

namespace SkillEval.Cli.Shell;

/// <summary>Where a command runs and prints. Tests give it writers and a folder of their own.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, string Folder)
{
    private const int UsualWidth = 80;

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
        get => field ?? (CanAsk ? question => Prompt.Ask(this, question) : null);
        init;
    }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The terminal's width. It is null unless a person is reading the output as it comes.</summary>
    public int? Width
    {
        get => field ?? (IsConsole && !Console.IsOutputRedirected ? WidthOfConsole : null);
        init;
    }

    /// <summary>The same for standard error, which shows progress also when the report goes to a pipe.</summary>
    public int? ErrorWidth => IsConsole && !Console.IsErrorRedirected ? WidthOfConsole : null;

    public bool IsInteractive => Width is not null;

    public ReportStyle Style => StyleFor(Width);

    /// <summary>While a progress bar is drawn, this writes a line above it.</summary>
    public Action<string>? AboveProgress { get; set; }

    private bool CanAsk => IsConsole && !Console.IsInputRedirected && !Console.IsOutputRedirected;

    private int? WidthOfConsole
    {
        get
        {
            if (Variable("TERM") == "dumb")
            {
                return null;
            }

            return Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth;
        }
    }

    public ReportStyle StyleFor(int? width) =>
        new(Color: width is not null && string.IsNullOrEmpty(Variable("NO_COLOR")), Width: width);

    /// <summary>Writes text for a person, and in a terminal wraps it between words.</summary>
    public void Print(string text) => Output.Write(WordWrap.Text(text, Width));

    public void PrintLine(string line = "") => Print($"{line}\n");

    /// <summary>For a command whose output goes to a program: nothing is shown to a person, or asked of one.</summary>
    public Terminal Muted() => new(TextWriter.Null, Error, Folder) { Variable = Variable, Clock = Clock };

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>What a live run needs of its surroundings.</summary>
    /// <param name="reword">Changes each line that the run tells its user.</param>
    public Machine ToMachine(Func<string, string>? reword = null) =>
        new(Variable) { Clock = Clock, Tell = line => Tell(reword?.Invoke(line) ?? line) };

    /// <summary>Writes a line to standard error. The text may come from anywhere.</summary>
    public void Tell(string text)
    {
        lock (Error)
        {
            var write = AboveProgress ?? Error.WriteLine;
            write(WordWrap.Text(PlainText.OneLine(text), ErrorWidth));
        }
    }
}
