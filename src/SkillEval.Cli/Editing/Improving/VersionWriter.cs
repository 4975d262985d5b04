using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>A new version of a skill.</summary>
/// <param name="Level"><c>major</c>, <c>minor</c> or <c>patch</c>.</param>
/// <param name="Date">As in 2026-01-31.</param>
internal sealed record Release(string Version, string Level, string Date, string Summary);

/// <summary>Writes a skill's next version and the date into its front matter and its history.</summary>
internal static class VersionWriter
{
    private const string FirstVersion = "0.1.0";

    private static readonly string[] s_dateKeys =
        ["updated", "lastupdated", "updatedat", "lastmodified", "modified", "date"];

    /// <exception cref="InputException">The version is no number, or there is no front matter to hold one.</exception>
    public static string Next(SourceText skill, string level)
    {
        var content = ContentReader.ReadDocument(skill);
        if (content.FrontMatter is not { IsClosed: true })
        {
            throw new InputException(
                "--bump needs front matter to write the version to.", Location.StartOf(skill.Path));
        }

        if (Versions.In(content.Fields) is not { } written)
        {
            return FirstVersion;
        }

        var old = Versions.Parse(written.Style == ScalarStyle.Block ? null : written.Value)
            ?? throw written.Error($"--bump cannot count on from the version {PlainText.Quote(written.Value)}.");
        var prefix = char.IsLetter(written.Value[0]) ? written.Value[..1] : "";
        return prefix + level switch
        {
            "major" => new Version(old.Major + 1, 0, 0),
            "minor" => new Version(old.Major, old.Minor + 1, 0),
            _ => new Version(old.Major, old.Minor, old.Build + 1),
        };
    }

    public static StagedChange Write(StagedChange change, OwnFiles files, Release release)
    {
        StagedChange Edited(StagedChange before, string path, Func<SourceText, IEnumerable<Edit>> edits)
        {
            var bytes = before.Read(path)!;
            var after = Edit.Apply(path, bytes, edits(SourceText.Decode(path, bytes)))
                ?? throw new InputException($"The encoding of {path} cannot hold the new text. Save it as UTF-8.");
            var keeps = KeptPassages.AreSame(FileDiff.TextOf(path, bytes)!, FileDiff.TextOf(path, after)!);
            return keeps ? files.Write(before, path, after) : before;
        }

        change = Edited(change, files.Definition.Path, skill => InFrontMatter(skill, release));
        var history = change.Tree.Spell(RelativePath.Join(files.Folder!, "HISTORY.md"));
        return history is not null && Links.Holds(change.Tree.FullPath(files.Folder!), change.Tree.FullPath(history))
            ? Edited(change, history, source => History.Add(source, release))
            : change;
    }

    private static List<Edit> InFrontMatter(SourceText skill, Release release)
    {
        var content = ContentReader.ReadDocument(skill);
        var metadata = content.Fields["metadata"] as MapNode;
        var fields = content.Fields.Fields.Concat(metadata?.Fields ?? []).ToList();
        var date = s_dateKeys.Select(key => fields.Find(field => LettersOf(field.Name) == key))
            .FirstOrDefault(field => field?.Value is ScalarNode { Style: not ScalarStyle.Block });
        var version = fields.Find(field => field.Value == Versions.In(content.Fields))
            ?? fields.Find(field => field is { Name: "version", Value.IsNull: true });
        (string Key, Field? Old, string Value)[] values =
            [("version", version, release.Version), ("updated", date, release.Date)];

        var edits = values.Where(each => each.Old is not null).Select(each => Replace(each.Old!, each.Value)).ToList();
        var missing = values.Where(each => each.Old is null)
            .Select(each => $"{each.Key}: {YamlText.Quoted(each.Value)}");
        return missing.ToList() is [_, ..] entries ? [.. edits, AddToMetadata(content, entries)] : edits;
    }

    private static string LettersOf(string key) => string.Concat(key.Where(char.IsLetter)).ToLowerInvariant();

    /// <summary>Keeps the quotes that the old value has.</summary>
    private static Edit Replace(Field field, string value)
    {
        var old = (ScalarNode)field.Value;
        var source = old.Source;
        if (old.Value == "" && old.Style == ScalarStyle.Plain)
        {
            return new Edit(source.At(source.Text.IndexOf(':', field.Key.End) + 1), $" {YamlText.Quoted(value)}");
        }

        var quote = old.Style == ScalarStyle.Quoted ? source.Text[old.Start].ToString() : "";
        return new Edit(old.Location, $"{quote}{value}{quote}");
    }

    /// <summary>The specification allows other keys only under <c>metadata</c>.</summary>
    private static Edit AddToMetadata(Content content, List<string> entries)
    {
        var source = content.Source;
        string Lines(string indent) => string.Concat(entries.Select(entry => $"{indent}{entry}\n"));

        switch (content.Fields.Field("metadata"))
        {
            case null:
                return new Edit(source.At(content.FrontMatter!.End), $"metadata:\n{Lines("  ")}");
            case { Value.IsNull: true } empty:
                var nextLine = source.StartOfLine(empty.Key.Location.Line + 1);
                return new Edit(source.At(empty.Key.Start, nextLine), $"metadata:\n{Lines("  ")}");
            case { Value: MapNode map } when source.Text[map.Start] == '{':
                return new Edit(source.At(map.Start + 1), string.Concat(entries.Select(entry => $" {entry},")));
            case { Value: MapNode { Fields: [var first, ..] } }:
                var at = first.Key.Location;
                return new Edit(source.At(source.StartOfLine(at.Line)), Lines(new string(' ', at.Column - 1)));
            case var other:
                throw other.Value.Error("--bump cannot add a version to this metadata, which has no keys.");
        }
    }
}
