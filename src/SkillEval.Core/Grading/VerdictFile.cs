using System.Text.Json;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;

namespace SkillEval.Core.Grading;

/// <summary>One side of a recorded conflict. It has no line number, so edits elsewhere leave it alone.</summary>
internal sealed record RecordedSide(string File, string Quote)
{
    /// <summary>The whole sentence, where only a part of it is quoted.</summary>
    public string? Sentence { get; init; }

    /// <summary>The definition that bundles or imports the file.</summary>
    public string? PartOf { get; init; }

    public bool IsFact { get; init; }
}

/// <param name="Model">The model that judged it.</param>
internal sealed record RecordedConflict(RecordedSide First, RecordedSide Second, string Reason, string? Model);

/// <summary>The conflicts that a model found, as <c>test --record</c> writes them for checks to repeat.</summary>
internal static class VerdictFile
{
    public const string Name = "skilleval.verdicts.json";
    private const int Version = 1;

    /// <summary>Reads the file of the root. Where there is none, nothing is recorded.</summary>
    /// <exception cref="InputException">The file is damaged, or from a later version.</exception>
    public static List<RecordedConflict> Load(FileTree tree)
    {
        if (!tree.Exists(Name))
        {
            return [];
        }

        var root = VersionedFile.Read(SourceText.Read(tree, Name), Version);
        return [.. (root["conflicts"]?.AsList() ?? []).Select(entry => ReadConflict(entry.AsMap()))];
    }

    public static string ToJson(IEnumerable<RecordedConflict> conflicts) => JsonText.Write(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteStartArray("conflicts");
        foreach (var conflict in conflicts.OrderBy(SortKey, StringComparer.Ordinal))
        {
            json.WriteStartObject();
            WriteSide(json, "first", conflict.First);
            WriteSide(json, "second", conflict.Second);
            json.WriteString("reason", conflict.Reason);
            WriteIfKnown(json, "model", conflict.Model);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    private static string SortKey(RecordedConflict conflict) =>
        string.Join('\n', conflict.First.File, conflict.Second.File, conflict.First.Quote, conflict.Second.Quote);

    private static void WriteSide(Utf8JsonWriter json, string name, RecordedSide side)
    {
        json.WriteStartObject(name);
        json.WriteString("file", side.File);
        WriteIfKnown(json, "part_of", side.PartOf);
        json.WriteString(side.IsFact ? "fact" : "quote", side.Quote);
        WriteIfKnown(json, "sentence", side.Sentence);
        json.WriteEndObject();
    }

    private static void WriteIfKnown(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    private static RecordedConflict ReadConflict(MapNode entry) => new(
        ReadSide(entry.Require("first").AsMap()),
        ReadSide(entry.Require("second").AsMap()),
        entry.Text("reason") ?? "",
        entry.Text("model"));

    private static RecordedSide ReadSide(MapNode side) =>
        new(ReadPath(side.Require("file")), (side["fact"] ?? side.Require("quote")).AsFilledText())
        {
            Sentence = side.Text("sentence"),
            PartOf = side["part_of"] is { } owner ? ReadPath(owner) : null,
            IsFact = side["fact"] is not null,
        };

    private static string ReadPath(DataNode node)
    {
        var written = node.AsFilledText().Replace('\\', '/');
        var path = RelativePath.Combine("", written);
        var isOutside = RelativePath.LeavesRoot(written) || RelativePath.LeavesRoot(path);
        return isOutside || path.Any(char.IsControl)
            ? throw node.Error($"Expected a path inside the root, but found {PlainText.Quote(written)}.")
            : path;
    }
}
