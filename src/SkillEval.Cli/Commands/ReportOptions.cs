using System.CommandLine;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>The arguments that say how and where to write a result.</summary>
internal sealed class ReportOptions
{
    private readonly Option<string> _format = new("--format")
    {
        Description = "The report's format. The default follows the name given to --output, else it is terminal.",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Writes the report to a file.",
        HelpName = "FILE",
    };
    private readonly Option<string> _folder = new("--report-dir")
    {
        Description = "Also writes every file format into a folder.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _ci = new("--ci")
    {
        Description = "Makes JSON the default format and 0.7 the default least overall score.",
    };
    private readonly Option<bool> _verbose = new("--verbose", "-v") { Description = "Lists infos too, also in SARIF." };
    private readonly Option<bool> _noPager = new("--no-pager")
    {
        Description = "Never sends a long report through $PAGER.",
    };

    public ReportOptions(Command command)
    {
        _format.AcceptOnlyFromAmong([.. ReportFormat.All.Select(format => format.Name)]);
        Array.ForEach<Option>([_format, _output, _folder, _ci, _verbose, _noPager], command.Options.Add);
    }

    public void ApplyCiDefaults(ParseResult parsed, Config config)
    {
        if (parsed.GetValue(_ci) && !config.IsSet(CheckSettings.MinOverallScore))
        {
            config.Override(CheckSettings.MinOverallScore, CheckSettings.CiOverallScore, _ci.Name);
        }
    }

    public string FormatOf(ParseResult parsed) =>
        parsed.GetValue(_format)
        ?? (OutputFile(parsed) is { } file ? ReportFormat.OfFile(file)?.Name : null)
        ?? (parsed.GetValue(_ci) ? "json" : "terminal");

    /// <summary>Gives the exit code, and says why a run did not finish unless the report has shown that.</summary>
    public int Finish(RunResult result, ParseResult parsed, Terminal terminal)
    {
        if (result.LiveSummary?.Unfinished is not { } reason)
        {
            return result.Pass ? ExitCode.Passed : ExitCode.Failed;
        }

        var isOnScreen = FormatOf(parsed) == "terminal" && parsed.GetValue(_output) is null;
        if (!isOnScreen)
        {
            terminal.Tell($"skilleval: {reason}");
        }

        return ExitCode.Unfinished;
    }

    /// <summary>Writes what is not a report to where the report would go.</summary>
    public void WritePlain(string text, ParseResult parsed, Terminal terminal)
    {
        if (OutputFile(parsed) is { } file)
        {
            WriteFile(terminal.FullPath(file), text);
        }
        else
        {
            terminal.Output.Write(FormatOf(parsed) == "json" ? text : WordWrap.Text(text, terminal.Width));
        }
    }

    public void Write(RunResult result, ParseResult parsed, Terminal terminal)
    {
        var verbose = parsed.GetValue(_verbose);
        if (parsed.GetValue(_folder) is { } folder)
        {
            foreach (var each in ReportFormat.All)
            {
                each.WriteInto(terminal.FullPath(folder), result, verbose);
            }
        }

        var format = ReportFormat.Named(FormatOf(parsed));
        if (OutputFile(parsed) is { } file)
        {
            WriteFile(terminal.FullPath(file), format.Render(result, new ReportStyle(verbose)));
            terminal.Tell($"{(result.Pass ? "Passed" : "Failed")}. {result.Summary.Describe()}. Wrote {file}.");
        }
        else if (format.Name == "terminal" && terminal.IsInteractive)
        {
            var mayPage = !parsed.GetValue(_ci) && !parsed.GetValue(_noPager);
            Show(new ScreenReport(result, terminal.Style with { Verbose = verbose }), mayPage, terminal);
        }
        else if (format.Name == "json")
        {
            JsonReport.Write(result, terminal.Output);
        }
        else
        {
            terminal.Output.Write(format.Render(result, new ReportStyle(verbose)));
        }
    }

    // A pager may be left at its first page, so the verdict is said again after it.
    private static void Show(ScreenReport report, bool mayPage, Terminal terminal)
    {
        var text = report.Render();
        terminal.Output.Write(mayPage && Pager.TryShow(text, terminal) ? report.Verdict : text);
    }

    private string? OutputFile(ParseResult parsed) =>
        parsed.GetValue(_output) is var file and not ("-" or "/dev/stdout") ? file : null;

    // A device such as /dev/null must be written to, not replaced, and so must what a link leads to.
    private static void WriteFile(string path, string text)
    {
        static bool IsDevice(string file) =>
            file.StartsWith("/dev/", StringComparison.Ordinal) || file.StartsWith("/proc/", StringComparison.Ordinal);

        var target = IsDevice(path) ? path : Links.RealPath(Path.GetFullPath(path));
        if (IsDevice(target))
        {
            File.WriteAllText(path, text);
        }
        else
        {
            AtomicFile.Write(target, text);
        }
    }
}
