using System.Globalization;
using System.Text;
using DiffPlex.Renderer;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>
/// The unified diff of a file, safe to print: credentials are masked, and nothing steers the terminal.
/// </summary>
internal static class FileDiff
{
    public static string Of(StagedFile file, ReportStyle style)
    {
        if (TextOf(file.Path, file.Before) is not { } before || TextOf(file.Path, file.After) is not { } after)
        {
            return $"{PlainText.OneLine(file.Path)} is {file.Action}. It is not text.\n";
        }

        var diff = UnidiffRenderer.GenerateUnidiff(
            Credentials.Mask(before),
            Credentials.Mask(after),
            file.Before is null ? "/dev/null" : $"a/{file.Path}",
            file.After is null ? "/dev/null" : $"b/{file.Path}",
            ignoreWhitespace: false,
            contextLines: 2);
        var lines = diff.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Visible);
        return string.Concat(lines.Select(line => Painted(line, style) + "\n"));
    }

    /// <returns>Empty for no file, and null for one that is not text.</returns>
    public static string? TextOf(string path, byte[]? bytes)
    {
        try
        {
            return bytes is null ? "" : SourceText.Decode(path, bytes).Text;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The user consents to what is shown, so no character may hide or reorder the text.</summary>
    private static string Visible(string line)
    {
        var visible = new StringBuilder();
        foreach (var rune in line.EnumerateRunes())
        {
            var isHidden = rune.Value != '\t' && PlainText.IsHidden(rune);
            visible.Append(isHidden ? string.Create(CultureInfo.InvariantCulture, $"<U+{rune.Value:X4}>") : $"{rune}");
        }

        return visible.ToString();
    }

    private static string Painted(string line, ReportStyle style) => line[0] switch
    {
        '+' => style.Paint(line, ReportStyle.Green),
        '-' => style.Paint(line, ReportStyle.Red),
        '@' => style.Paint(line, ReportStyle.Cyan),
        _ => line,
    };
}
