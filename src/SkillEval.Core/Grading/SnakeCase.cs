using System.Text.Json;
using System.Text.Json.Serialization;

namespace SkillEval.Core.Grading;

/// <summary>Writes the values of an enum as <c>in_scope</c>.</summary>
internal sealed class SnakeCase<T>() : JsonStringEnumConverter<T>(
    JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
    where T : struct, Enum;
