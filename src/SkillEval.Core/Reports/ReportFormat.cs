using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>How a report is shown to a person.</summary>
/// <param name="Verbose">Whether infos are listed where they are otherwise only counted.</param>
/// <param name="Width">The terminal's width; null for a pipe or a file.</param>
internal sealed record ReportStyle(bool Verbose = false, bool Color = false, int? Width = null)
{
    public const string Bold = "1";
    public const string Title = "1;4";
    public const string Dim = "2";
    public const string Red = "1;31";
    public const string Green = "1;32";
    public const string Yellow = "1;33";
    public const string Cyan = "36";

    public string Paint(string text, string color) => Color ? $"\e[{color}m{text}\e[0m" : text;
}

/// <param name="FilePattern">Its file in a report folder, with * for the command; null when it has none.</param>
internal sealed record ReportFormat(string Name, string? FilePattern, Func<RunResult, ReportStyle, string> Render)
{
    public static IReadOnlyList<ReportFormat> All { get; } =
    [
        new("terminal", null, TerminalReport.Render),
        new("json", "skilleval-*.json", (result, _) => JsonReport.Render(result)),
        new("markdown", "skilleval-*.md", (result, _) => MarkdownReport.Render(result)),
        new("sarif", "skilleval-*.sarif", (result, style) => SarifReport.Render(result, style.Verbose)),
        new("junit", "TEST-skilleval-*.xml", (result, _) => JUnitReport.Render(result)),
        new("github", null, (result, style) => GitHubReport.Render(result, style.Verbose)),
        new("html", "skilleval-*.html", (result, _) => HtmlReport.Render(result)),
    ];

    public static ReportFormat Named(string name) => All.First(format => format.Name == name);

    /// <summary>The format that a file's name asks for, or null.</summary>
    public static ReportFormat? OfFile(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".json" when path.EndsWith(".sarif.json", StringComparison.OrdinalIgnoreCase) => ".sarif",
            ".htm" => ".html",
            ".markdown" => ".md",
            var other => other,
        };
        return All.FirstOrDefault(format => Path.GetExtension(format.FilePattern) == extension);
    }

    /// <summary>Writes the format's file into a report folder, if it has one.</summary>
    public void WriteInto(string folder, RunResult result, bool verbose = false)
    {
        if (FilePattern is not null)
        {
            AtomicFile.Write(
                Path.Combine(folder, FilePattern.Replace("*", result.Command)),
                Render(result, new ReportStyle(verbose)));
        }
    }
}
