using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Adds a release to a <c>HISTORY.md</c>, in the shape and order that the file has.</summary>
internal static partial class History
{
    /// <summary>A row where it has a table of versions, and a section where it has those or neither.</summary>
    public static List<Edit> Add(SourceText history, Release release)
    {
        var lines = Enumerable.Range(1, history.LineCount).ToList();
        var header = lines.Find(line => IsHeaderOfTable(history, line));
        var sections = lines.FindAll(line => VersionHeading().IsMatch(history.Line(line)));
        List<Edit> edits = header > 0 ? [Row(history, header, release)] : [];
        return header == 0 || sections.Count > 0 ? [.. edits, Section(history, sections, release)] : edits;
    }

    private static bool IsHeaderOfTable(SourceText history, int line) =>
        line < history.LineCount
        && TableRule().IsMatch(history.Line(line + 1))
        && CellsOf(history.Line(line)).Contains("version");

    private static List<string> CellsOf(string row) =>
        [.. row.Trim().Trim('|').Split('|').Select(cell => cell.Trim().Trim('*', '`').ToLowerInvariant())];

    private static bool IsOldestFirst(IEnumerable<string> versions) =>
        versions.Select(Versions.Parse).OfType<Version>().ToList() is [var first, .., var last] && first < last;

    private static Edit Row(SourceText history, int header, Release release)
    {
        var columns = CellsOf(history.Line(header));
        var rows = Enumerable.Range(header + 2, history.LineCount - header - 1)
            .TakeWhile(line => history.Line(line).Contains('|'))
            .ToList();
        var ofSummary = columns.FindLastIndex(column => SummaryColumn().IsMatch(column)) is >= 0 and var found
            ? found
            : columns.Count - 1;
        var cells = columns.Select((column, i) => column switch
        {
            "version" => release.Version,
            "date" or "updated" => release.Date,
            "type" or "bump" or "level" => release.Level,
            _ when i == ofSummary => release.Summary.Replace("|", "\\|"),
            _ => "-",
        });

        var versions = rows.Select(line => CellsOf(history.Line(line)).ElementAtOrDefault(columns.IndexOf("version")));
        var above = IsOldestFirst(versions.OfType<string>()) ? rows[^1] : header + 1;
        return new Edit(history.At(history.EndOfLine(above)), $"\n| {string.Join(" | ", cells)} |");
    }

    private static Edit Section(SourceText history, List<int> sections, Release release)
    {
        var headings = sections.ConvertAll(line => VersionHeading().Match(history.Line(line)));
        var level = headings is [var first, ..] ? first.Groups["level"].Value : "##";
        var text = $"{level} {release.Version} ({release.Date})\n\n{release.Summary}\n";
        if (sections.Count > 0 && !IsOldestFirst(headings.Select(heading => heading.Groups["version"].Value)))
        {
            return new Edit(history.At(history.StartOfLine(sections[0])), $"{text}\n");
        }

        var end = history.Text.TrimEnd().Length;
        return new Edit(history.At(end, history.Text.Length), end == 0 ? text : $"\n\n{text}");
    }

    [GeneratedRegex(@"^(?<level>#{1,4}) +\[?(?<version>v?[0-9]+\.[0-9]+[0-9.]*)")]
    private static partial Regex VersionHeading();

    [GeneratedRegex(@"^\s*\|?\s*:?-+:?\s*\|[-:|\s]*$")]
    private static partial Regex TableRule();

    [GeneratedRegex("summary|change|description|note")]
    private static partial Regex SummaryColumn();
}
