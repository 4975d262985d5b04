using Spectre.Console;

namespace SkillEval.Cli.Shell;

/// <summary>
/// The way to Spectre.Console. Only code that has found a terminal comes here, so a build or a pipe never loads it.
/// </summary>
internal static class RichConsole
{
    public static IAnsiConsole On(Terminal terminal, TextWriter writer)
    {
        var style = terminal.Style;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.Yes,
            ColorSystem = style.Color ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = style.Width ?? 80;
        return console;
    }
}
