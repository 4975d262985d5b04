using System.Text.Json.Nodes;

namespace SkillEval.Testing;

/// <summary>A request to the scripted server, read alike in every protocol.</summary>
/// <param name="Number">Counts from 1 in the order of arrival.</param>
internal sealed record Asked(int Number, string Path, IReadOnlyDictionary<string, string> Headers, JsonNode Body, TimeSpan At)
{
    public bool IsAnthropic => Path.Contains("/messages", StringComparison.Ordinal);

    public double? Temperature => (double?)Body["temperature"];

    public string System => Text(Body["system"] ?? Body["instructions"])
        + string.Concat(Messages.Where(message => (string)message["role"] is "system" or "developer").Select(Text));

    /// <summary>All that the user said.</summary>
    public string User => string.Join('\n', Messages.Where(message => (string)message["role"] == "user")
        .SelectMany(Blocks).Where(block => !IsResult(block)).Select(Text));

    public List<string> Tools => [.. (Body["tools"]?.AsArray() ?? []).Select(tool => (string)(tool["function"] ?? tool)["name"])];

    public List<string> ToolResults => [.. Messages.SelectMany(message => IsResult(message) ? [message] : Blocks(message)).Where(IsResult).Select(Text)];

    private JsonArray Messages => (Body["messages"] ?? Body["input"]) as JsonArray ?? [];

    public override string ToString() => $"Request {Number} to {Path}";

    private static IEnumerable<JsonNode> Blocks(JsonNode message) => message["content"] as JsonArray ?? Enumerable.Repeat(message["content"], 1);

    private static bool IsResult(JsonNode node) =>
        node is JsonObject && ((string)node["type"] is "tool_result" or "function_call_output" || (string)node["role"] == "tool");

    private static string Text(JsonNode node) => node switch
    {
        JsonArray blocks => string.Concat(blocks.Select(Text)),
        JsonObject => Text(node["text"] ?? node["content"] ?? node["output"]),
        _ => (string)node ?? "",
    };
}

/// <summary>What the scripted server does with a request.</summary>
internal sealed record Answer(string Text)
{
    public static Answer Hang { get; } = new("(hang)");

    /// <summary>Closes the connection in the middle of the body.</summary>
    public static Answer Cut { get; } = new("(cut)");

    public static Answer Malformed { get; } = Raw(200, """{"id": "x", "content": [{"type": """);

    public string Tool { get; init; }

    /// <summary>Set for a body that is sent as it is.</summary>
    public int? Status { get; init; }

    public string Headers { get; init; } = "";

    public bool Truncated { get; init; }

    public bool Filtered { get; init; }

    public static implicit operator Answer(string text) => new(text);

    public static Answer Call(string tool, object arguments) => new(System.Text.Json.JsonSerializer.Serialize(arguments)) { Tool = tool };

    public static Answer Json(object value) => new(System.Text.Json.JsonSerializer.Serialize(value));

    public static Answer Raw(int status, string body) => new(body) { Status = status };

    public static Answer Error(int status, string type, string message) => Json(new { type = "error", error = new { type, message } }) with { Status = status };

    public static Answer Throttled(string seconds) => Error(429, "rate_limit_error", "Slow down.") with { Headers = $"Retry-After: {seconds}\r\n" };

    public static Answer QuotaSpent(Asked asked) => Raw(429, asked.IsAnthropic
        ? """{"error":{"type":"rate_limit_error","message":"No credit is left.","details":{"error_code":"enforced_spend_limit_reached"}}}"""
        : """{"error":{"type":"insufficient_quota","message":"No credit is left.","code":"insufficient_quota","param":null}}""");
}
