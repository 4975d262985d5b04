using Spectre.Console;
using Progress = SkillEval.Live.Running.Progress;

namespace SkillEval.Cli.Shell;

/// <summary>The bar of a live run in a terminal. It is gone when the run ends.</summary>
internal static class ProgressBar
{
    /// <param name="work">Gets the function that draws its progress.</param>
    public static T Run<T>(Terminal terminal, Func<Action<Progress>, T> work)
    {
        var console = RichConsole.On(terminal.StyleFor(terminal.ErrorWidth), terminal.Error, redraws: true);
        ProgressColumn[] columns =
        [
            new ProgressBarColumn { Width = 20, CompletedStyle = new Style(Color.Green) },
            new TaskDescriptionColumn { Alignment = Justify.Left },
        ];
        terminal.AboveProgress = line => console.WriteLine(line);
        try
        {
            return console.Progress().AutoClear(true).Columns(columns).Start(context =>
            {
                var task = context.AddTask("Starting");
                return work(progress =>
                {
                    task.MaxValue = Math.Max(1, progress.Total);
                    task.Value = progress.Done;
                    task.Description = Markup.Escape($"{progress}");
                });
            });
        }
        finally
        {
            terminal.AboveProgress = null;
        }
    }
}
