using DiffPlex.Renderer;
using SkillEval.Cli.Shell;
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

        // The last line end would show as one more line, which is worth seeing only where it is the change.
        if (before.TrimEnd('\n') != after.TrimEnd('\n'))
        {
            before = before.EndsWith('\n') ? before[..^1] : before;
            after = after.EndsWith('\n') ? after[..^1] : after;
        }

        var diff = UnidiffRenderer.GenerateUnidiff(
            Credentials.Mask(before),
            Credentials.Mask(after),
            file.Before is null ? "/dev/null" : $"a/{file.Path}",
            file.After is null ? "/dev/null" : $"b/{file.Path}",
            ignoreWhitespace: false,
            contextLines: 2);
        var lines = diff.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Visible);
        return string.Concat(
            lines.SelectMany(line => Wrapped(line, style)).Select(line => Painted(line, style) + "\n"));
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
    private static string Visible(string line) =>
        string.Concat(line.EnumerateRunes().Select(rune => rune.Value == '\t' ? "\t" : PlainText.Visible(rune)));

    /// <summary>
    /// In a terminal a long line goes on under its own sign, so that no text can pose as another line.
    /// </summary>
    private static List<string> Wrapped(string line, ReportStyle style) =>
        style.Width is { } width && WordWrap.Width(line) > width
            ? WordWrap.Lines(line, width, $"{line[0]}  ↪ ")
            : [line];

    private static string Painted(string line, ReportStyle style) => line[0] switch
    {
        '+' => style.Paint(line, ReportStyle.Green),
        '-' => style.Paint(line, ReportStyle.Red),
        '@' => style.Paint(line, ReportStyle.Cyan),
        _ => line,
    };
}
