using SkillEval.Core.Reports;
using Spectre.Console;

namespace SkillEval.Cli.Shell;

/// <summary>
/// The way to Spectre.Console. Only code that has found a terminal comes here, so a build or a pipe never loads it.
/// </summary>
internal static class RichConsole
{
    /// <param name="redraws">Whether it needs to move the cursor, which it may even with no colours.</param>
    public static IAnsiConsole On(ReportStyle style, TextWriter writer, bool redraws = false)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = style.Color || redraws ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = style.Color ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = style.Width ?? 80;
        return console;
    }
}
