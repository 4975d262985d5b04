using System.Text.Json;
using System.Text.Json.Serialization;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>Writes a result as JSON, and reads a saved one.</summary>
internal static class JsonReport
{
    public static string Render(RunResult result) =>
        JsonText.Write(json => JsonSerializer.Serialize(json, result, ReportWriting.Default.RunResult));

    public static void Write(RunResult result, TextWriter output) =>
        JsonText.Write(json => JsonSerializer.Serialize(json, result, ReportWriting.Default.RunResult), output);

    /// <exception cref="InputException">The text is not a report that this version can read.</exception>
    public static RunResult Read(SourceText source)
    {
        try
        {
            var result = JsonSerializer.Deserialize(source.Text, ReportJson.Default.RunResult)
                ?? throw new JsonException("It is null.");
            return result.SchemaVersion <= RunResult.CurrentSchemaVersion
                ? result
                : throw new InputException(
                    "The report was written by a later version of SkillEval. Update SkillEval.", source.At(0));
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"Not a SkillEval JSON report: {PlainText.Shorten(error.Message)}",
                source.At(source.StartOfLine((int)(error.LineNumber ?? 0) + 1)));
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    AllowTrailingCommas = true,
    ReadCommentHandling = JsonCommentHandling.Skip)]
[JsonSerializable(typeof(RunResult))]
internal sealed partial class ReportJson : JsonSerializerContext;

/// <summary>
/// A context that can only write. A check never reads a report, and so need not load the metadata of every type.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(RunResult))]
internal sealed partial class ReportWriting : JsonSerializerContext;
