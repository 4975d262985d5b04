using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Path;
using NJsonSchema;
using SkillEval.Core;
using SkillEval.Core.Suites;

namespace SkillEval.Live.Tasks;

/// <summary>The assertions about JSON.</summary>
internal static partial class JsonChecks
{
    public static bool IsQuery(string query) => JsonPath.TryParse(Rooted(query), out _);

    /// <summary>The JSON in a response, which models like to put in a code fence.</summary>
    public static string InResponse(string response) =>
        Fenced().Match(response) is { Success: true } fence ? fence.Groups["json"].Value : response;

    /// <exception cref="IOException">The schema cannot be used.</exception>
    public static async Task<Outcome> FitsAsync(JsonFitsSchema assertion, string? json)
    {
        var expectation = $"{assertion.Path ?? "the response"} to fit the schema";
        if (Parse(json, out _) is { } fault)
        {
            return new Outcome(expectation, false, fault);
        }

        // The library would fetch a reference to a file or an address, from outside the sandbox.
        if (OutsideReference().IsMatch(assertion.Schema))
        {
            throw new IOException("the schema refers to another document, and only references that start with # are followed");
        }

        try
        {
            var errors = (await JsonSchema.FromJsonAsync(assertion.Schema)).Validate(json!);
            return new Outcome(
                expectation, errors.Count == 0, errors.Count == 0 ? "it does" : string.Join(", ", errors.Take(5).Select(error => $"{error.Kind} at {error.Path}")));
        }
        catch (Exception error) when (error is Newtonsoft.Json.JsonException or InvalidOperationException or ArgumentException)
        {
            throw new IOException($"the schema cannot be used: {error.Message}");
        }
    }

    public static Outcome Selects(JsonPathEquals assertion, string? json)
    {
        var expectation = $"{assertion.Query} in {assertion.Path ?? "the response"} to be {PlainText.Shorten(assertion.Expected)}";
        if (Parse(json, out var document) is { } fault)
        {
            return new Outcome(expectation, false, fault);
        }

        var matches = JsonPath.Parse(Rooted(assertion.Query)).Evaluate(document).Matches.Select(match => match.Value?.DeepClone()).ToArray();
        var found = matches is [var only] ? only : new JsonArray(matches);
        return new Outcome(
            expectation,
            matches.Length > 0 && JsonNode.DeepEquals(found, JsonNode.Parse(assertion.Expected)),
            matches is [] ? "nothing is there" : $"it is {PlainText.Shorten(found?.ToJsonString() ?? "null")}");
    }

    private static string Rooted(string query) => query is ['$', ..] ? query : query is ['[', ..] ? $"${query}" : $"$.{query}";

    /// <summary>What is wrong with the text, or null.</summary>
    private static string? Parse(string? json, out JsonNode? document)
    {
        document = null;
        try
        {
            document = json is null ? null : JsonNode.Parse(json, null, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return json is null ? "there is no such file" : null;
        }
        catch (JsonException error)
        {
            return $"it is not JSON: {PlainText.Shorten(error.Message)}";
        }
    }

    [GeneratedRegex(@"```(?:json)?[ \t]*\r?\n(?<json>[\s\S]*?)```", RegexOptions.NonBacktracking)]
    private static partial Regex Fenced();

    [GeneratedRegex("""\$ref":"(?!#)""")]
    private static partial Regex OutsideReference();
}
