using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>One page that opens from disk: the JSON report, and the script in <c>Html/</c> that draws it.</summary>
internal static class HtmlReport
{
    private static readonly string[] s_styles = ["base", "dialog", "rows", "tables", "live", "catalogue"];

    private static readonly string[] s_scripts =
    [
        "data", "dom", "tables", "bars", "dialog", "findings", "transcripts", "cases", "scores", "scenarios", "reviews",
        "tests", "summary", "definitions", "catalogue", "fleet", "main",
    ];

    public static string Render(RunResult result)
    {
        var style = string.Join('\n', s_styles.Select(name => Asset($"{name}.css")));
        var script = string.Join('\n', s_scripts.Select(name => Asset($"{name}.js")));

        // In an older report, errors have not lowered the scores.
        var report = JsonSerializer.Serialize(result.WithVerdict(), ReportJson.Default.RunResult);

        // The data goes in last and at once, so that none of its text is replaced as a placeholder.
        return Asset("report.html")
            .Replace(
                "{{policy}}",
                $"default-src 'none'; img-src data:; style-src '{Hash(style)}'; script-src '{Hash(script)}'")
            .Replace("{{style}}", style)
            .Replace("{{script}}", script)
            .Replace("{{data}}", DataElement("guide", HtmlGuide.Of(result)) + DataElement("report", report));
    }

    private static string Asset(string name) => EmbeddedText.Read($"Reports/Html/{name}").ReplaceLineEndings("\n");

    private static string Hash(string text) =>
        $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";

    // In JSON a < can stand only inside a string, and with none left nothing can end the script element.
    private static string DataElement(string id, string json) =>
        $"<script type=\"application/json\" id=\"{id}\">{json.Replace("<", "\\u003c")}</script>\n";
}
