using System.Text.Json;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Reads and writes <c>skilleval.lock.json</c>, which holds the origin of each copied skill.</summary>
internal static class LockFile
{
    public const string Name = "skilleval.lock.json";
    private const int Version = 1;

    /// <param name="bytes">Null when there is no such file.</param>
    /// <exception cref="InputException">The file is damaged, or from a later version.</exception>
    public static List<Origin> Read(byte[]? bytes)
    {
        if (bytes is null)
        {
            return [];
        }

        var skills = VersionedFile.Read(SourceText.Decode(Name, bytes), Version).Require("skills").AsMap();
        return [.. skills.Fields.Select(skill => ReadOrigin(skill.Name, skill.Value.AsMap()))];
    }

    public static string ToJson(IEnumerable<Origin> origins) => JsonText.Write(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteStartObject("skills");
        foreach (var origin in origins.OrderBy(origin => origin.Name, StringComparer.Ordinal))
        {
            WriteOrigin(json, origin);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    });

    private static Origin ReadOrigin(string name, MapNode entry) =>
        new(name, entry.Require("source").AsFilledText(), Inside(entry.Require("path")))
        {
            Ref = entry["ref"]?.AsFilledText(),
            SourcePath = entry["source_path"]?.AsText(),
            Commit = entry["commit"]?.AsFilledText(),
            Release = entry["release"]?.AsFilledText(),
            Files = entry["files"]?.AsMap().Fields
                .ToDictionary(file => Inside(file.Key), file => file.Value.AsFilledText()),
        };

    private static string Inside(DataNode node) => WritablePath.Fault(node.AsText()) is { } fault
        ? throw node.Error($"{PlainText.Quote(node.AsText())} {fault}.")
        : node.AsText();

    private static void WriteOrigin(Utf8JsonWriter json, Origin origin)
    {
        (string Name, string? Value)[] values =
        [
            ("path", origin.Path),
            ("source", origin.Source),
            ("source_path", origin.SourcePath),
            ("ref", origin.Ref),
            ("release", origin.Release),
            ("commit", origin.Commit),
        ];
        json.WriteStartObject(origin.Name);
        foreach (var (name, value) in values.Where(each => each.Value is not null))
        {
            json.WriteString(name, value);
        }

        if (origin.Files is not null)
        {
            json.WriteStartObject("files");
            foreach (var (path, hash) in origin.Files.OrderBy(file => file.Key, StringComparer.Ordinal))
            {
                json.WriteString(path, hash);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
