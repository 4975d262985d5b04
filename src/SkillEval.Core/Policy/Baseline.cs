using System.Text.Json;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Text;

namespace SkillEval.Core.Policy;

/// <summary>
/// A file, and what stands in it. There is no line number, so edits elsewhere in the file do not matter.
/// </summary>
internal sealed record BaselinePlace(string File, string Subject)
{
    /// <summary>Whether both quote the same words, though one may take in more of the sentence.</summary>
    public bool Overlaps(BaselinePlace other)
    {
        static bool IsIn(string part, string whole) => whole.Contains(part.TrimEnd('…', '.'), StringComparison.Ordinal);

        return File == other.File && (IsIn(Subject, other.Subject) || IsIn(other.Subject, Subject));
    }
}

internal sealed record BaselineEntry(string Rule, IReadOnlyList<BaselinePlace> Places)
{
    /// <summary>The revision of the rule that raised it.</summary>
    public int Revision { get; init; } = 1;

    public string SortKey => $"{Places[0].File}\n{Rule}\n{string.Join('\n', Places)}";

    public static BaselineEntry Of(Finding finding) =>
        new(
            finding.Rule.Id,
            [
                .. finding.Places.Select(place => new BaselinePlace(
                    place.Location.File,
                    PlainText.OneLine(place.Subject))),
            ])
        {
            Revision = finding.Rule.Revision,
        };
}

/// <summary>The findings that a repository has accepted for now.</summary>
internal sealed class Baseline(IReadOnlyList<BaselineEntry> entries)
{
    public const string FileName = CheckSettings.DefaultBaseline;
    private const int Version = 1;

    public IReadOnlyList<BaselineEntry> Entries { get; } = entries;

    public static string PathIn(Config config) => config.Get(CheckSettings.Baseline) ?? FileName;

    /// <summary>Reads a baseline. One that does not exist yet is empty.</summary>
    /// <exception cref="InputException">The file is damaged, or from a later version.</exception>
    public static Baseline Load(FileTree tree, string path)
    {
        if (!tree.Exists(tree.PathOf(tree.FullPath(path))))
        {
            return new Baseline([]);
        }

        var root = VersionedFile.Read(SourceText.Read(tree, path), Version);
        return new Baseline([.. (root["findings"]?.AsList() ?? []).Select(entry => ReadEntry(entry.AsMap()))]);
    }

    /// <summary>
    /// Gives a test that accepts each recorded finding once. A finding with several places is accepted while all of
    /// them are in one entry, so mending a part of it does not make the rest new.
    /// </summary>
    public Predicate<Finding> Matcher()
    {
        var unused = Entries
            .Where(entry => entry.Places.Count == 1)
            .CountBy(entry => (entry.Rule, entry.Places[0]))
            .ToDictionary();
        var groups = Entries.Where(entry => entry.Places.Count > 1)
            .SelectMany(entry => entry.Places.Select(place => (Key: (entry.Rule, place), entry.Places)))
            .ToLookup(pair => pair.Key, pair => pair.Places);
        var byRule = Entries.ToLookup(entry => entry.Rule);
        return finding =>
        {
            var (rule, places) = BaselineEntry.Of(finding);
            var key = (rule, places[0]);
            return (places.Count == 1 && unused.GetValueOrDefault(key) > 0 && unused[key]-- > 0)
                || groups[key].Any(recorded => places.All(recorded.Contains))
                || byRule[rule].Any(entry => entry.Revision < finding.Rule.Revision && SharesTwoPlaces(entry, places));
        };
    }

    // A rewritten rule may see more places of one fault, or fewer. Two in common show that the fault is the same.
    private static bool SharesTwoPlaces(BaselineEntry entry, IReadOnlyList<BaselinePlace> places) =>
        places.Distinct().Count(place => entry.Places.Any(place.Overlaps)) >= 2
        && entry.Places.Distinct().Count(recorded => places.Any(recorded.Overlaps)) >= 2;

    public string ToJson() => JsonText.Write(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteStartArray("findings");
        foreach (var entry in Entries.OrderBy(entry => entry.SortKey, StringComparer.Ordinal))
        {
            WriteEntry(json, entry);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    private static void WriteEntry(Utf8JsonWriter json, BaselineEntry entry)
    {
        json.WriteStartObject();
        json.WriteString("rule", entry.Rule);
        if (entry.Revision > 1)
        {
            json.WriteNumber("revision", entry.Revision);
        }

        json.WriteStartArray("places");
        foreach (var place in entry.Places)
        {
            json.WriteStartObject();
            json.WriteString("file", place.File);
            json.WriteString("subject", place.Subject);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static BaselineEntry ReadEntry(MapNode entry)
    {
        var rule = entry.Require("rule").AsText();
        List<BaselinePlace> places = [.. entry.Require("places").AsList().Select(place => ReadPlace(place.AsMap()))];
        if (places.Count == 0)
        {
            throw entry.Error("An entry needs at least one place.");
        }

        return new BaselineEntry(rule, places) { Revision = entry["revision"]?.AsInteger(1) ?? 1 };
    }

    private static BaselinePlace ReadPlace(MapNode place) =>
        new(place.Require("file").AsText(), place.Text("subject") ?? "");
}
