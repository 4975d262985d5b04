using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using SkillEval.Core.Configuration;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>The JSON Schemas of the config and the report, made from their declarations.</summary>
internal static class Schemas
{
    public static string OfConfig()
    {
        var root = Section();
        root["properties"]!["$schema"] = new JsonObject { ["type"] = "string" };
        foreach (var setting in Setting.All)
        {
            var path = setting.Key.Split('.');
            var section = path[..^1]
                .Aggregate((JsonNode)root, (outer, name) => outer["properties"]![name] ??= Section());
            var schema = JsonNode.Parse(setting.Schema)!;
            schema["description"] = $"{setting.Description} Default: {setting.DefaultText}.";
            section["properties"]![path[^1]] = schema;
        }

        return Write("skilleval.yaml", root);
    }

    public static string OfReport() =>
        Write(
            "SkillEval JSON report",
            ReportJson.Default.RunResult.GetJsonSchemaAsNode(
                    new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = WithCauses })
                .AsObject());

    private static JsonNode WithCauses(JsonSchemaExporterContext at, JsonNode schema) =>
        at.PropertyInfo is { Name: "cause" } property && property.DeclaringType == typeof(Deduction)
            ? new JsonObject { ["enum"] = new JsonArray([.. DeductionCause.All.Select(cause => (JsonNode)cause)]) }
            : schema;

    // A section whose keys are all commented out is null.
    private static JsonObject Section() =>
        new()
        {
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(),
        };

    private static string Write(string title, JsonObject schema)
    {
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        return JsonText.Write(json => schema.WriteTo(json));
    }
}
