using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>The version numbers of skills and of a library's tags.</summary>
internal static partial class Versions
{
    /// <summary>The number of a release, as in <c>v1.2.3</c> or <c>1.2</c>. A pre-release is none.</summary>
    public static Version? OfRelease(string tag) => Number().Match(tag) is { Success: true } match
        && match.Length == tag.Length
        && match.Groups["minor"].Success
            ? Parse(tag)
            : null;

    /// <summary>The number that a text starts with.</summary>
    public static Version? Parse(string? text)
    {
        var match = Number().Match(text ?? "");
        int Part(string name) => int.TryParse(match.Groups[name].ValueSpan, out var number) ? number : 0;
        return match.Success ? new Version(Part("major"), Part("minor"), Part("patch")) : null;
    }

    public static bool IsMajorStep(string? from, string? to) => Parse(to)?.Major > Parse(from)?.Major;

    /// <summary>Where the front matter gives the version.</summary>
    public static ScalarNode? In(MapNode fields) =>
        (fields["version"] ?? (fields["metadata"] as MapNode)?["version"]) as ScalarNode;

    /// <summary>The front matter of a SKILL.md; null when there is no such file, or it cannot be read.</summary>
    public static MapNode? FieldsOf(byte[]? skill)
    {
        try
        {
            return skill is null ? null : ContentReader.ReadDocument(SourceText.Decode("SKILL.md", skill)).Fields;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static string? Of(byte[]? skill) => FieldsOf(skill) is { } fields ? In(fields)?.Value : null;

    [GeneratedRegex(@"\A[vV]?(?<major>[0-9]{1,9})(?:\.(?<minor>[0-9]{1,9})(?:\.(?<patch>[0-9]{1,9}))?)?")]
    private static partial Regex Number();
}
