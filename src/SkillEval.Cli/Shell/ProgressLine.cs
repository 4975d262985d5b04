using SkillEval.Live.Running;

namespace SkillEval.Cli.Shell;

/// <summary>Shows a live run's progress on standard error: a bar, or in a log a plain line now and then.</summary>
internal sealed class ProgressLine(Terminal terminal, string headline)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private Progress? _shown;

    /// <summary>Has the driver run its plans, and shows how far it is until it ends.</summary>
    public static List<LiveOutcome> Run(LiveDriver driver, Terminal terminal, CancellationToken cancellation)
    {
        var line = new ProgressLine(terminal, driver.Summary.Headline());
        List<LiveOutcome> Work(Action<Progress>? draw) =>
            driver.RunAsync(progress => line.Show(progress, draw), cancellation).GetAwaiter().GetResult();

        return terminal.ErrorWidth is null ? Work(draw: null) : ProgressBar.Run(terminal, Work);
    }

    private static bool IsNews(Progress now, Progress before) =>
        now.Done * 10 / now.Total > before.Done * 10 / now.Total || now.Elapsed - before.Elapsed > LongestSilence;

    private void Show(Progress progress, Action<Progress>? draw)
    {
        lock (terminal.Error)
        {
            // The plan is told only now, when keys and sandboxes have proved to be there.
            if (_shown is not { } before)
            {
                terminal.Tell(headline);
                draw?.Invoke(progress);
                _shown = progress;
            }
            else if (progress.Done > before.Done && draw is not null)
            {
                draw(progress);
                _shown = progress;
            }
            else if (progress.Done > before.Done && IsNews(progress, before))
            {
                terminal.Tell($"{progress}");
                _shown = progress;
            }
        }
    }
}
