using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Edits that are saved for review, and carried out later with no model.</summary>
/// <param name="Definition">The path of its file.</param>
/// <param name="Evidence">What the tests said when the plan was made.</param>
/// <param name="Files">The hash of each file that the edits were made for.</param>
internal sealed record PlanFile(
    int Version,
    string Definition,
    bool Tiers,
    IReadOnlyList<string> Evidence,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<TextEdit> Edits)
{
    private const int CurrentVersion = 1;

    public static PlanFile Of(OwnFiles files, Improvement improvement, StagedChange start)
    {
        var edits = improvement.Kept.SelectMany(group => group.Edits)
            .Select(edit => edit with { Mends = null }).ToList();
        var hashes = edits.Select(edit => edit.File).Distinct().Where(path => start.Read(path) is not null)
            .ToDictionary(path => path, path => ContentHash.Of(start.Read(path))!);
        var evidence = improvement.Evidence.Lines();
        return new PlanFile(CurrentVersion, files.Definition.Path, improvement.IsForTiers, evidence, hashes, edits);
    }

    /// <exception cref="InputException">The file is damaged, or from a later version.</exception>
    public static PlanFile Read(SourceText source)
    {
        var root = VersionedFile.Read(source, CurrentVersion);
        return new PlanFile(
            CurrentVersion,
            root.Require("definition").AsFilledText().Replace('\0', ' '),
            root["tiers"]?.AsBoolean() ?? false,
            [.. (root["evidence"]?.AsList() ?? []).Select(line => line.AsText())],
            (root["files"]?.AsMap().Fields ?? []).ToDictionary(file => file.Name, file => file.Value.AsText()),
            [.. root.Require("edits").AsList().Select(edit => ReadEdit(edit.AsMap()))]);
    }

    /// <summary>A plan may take the place of an earlier plan, but of nothing else.</summary>
    /// <exception cref="InputException">Something else is there.</exception>
    public static void RequireRoom(FileTree folder, string path)
    {
        var json = LooseJson.Parse(SourceText.TryRead(folder, path)?.Text ?? "");
        var isPlan = json["definition"].Exists && json["edits"].IsArray;
        if (folder.IsFolder(path) || (folder.IsFile(path) && !isPlan))
        {
            throw new InputException(
                $"--plan: {PlainText.Quote(path)} exists, and is not a plan. Choose another name.");
        }
    }

    public string ToJson() => Stored.Write(this);

    /// <exception cref="InputException">A file is no longer what the plan was made for.</exception>
    public void RequireUnchanged(StagedChange start)
    {
        foreach (var (path, hash) in Files)
        {
            if (path.Contains('\0') || ContentHash.Of(start.Read(path)) != hash)
            {
                throw new InputException($"{path} has changed since the plan was made.");
            }
        }
    }

    private static TextEdit ReadEdit(MapNode edit)
    {
        edit.Only("file", "old", "new", "reason");
        return new TextEdit(
            edit.Require("file").AsFilledText(),
            edit.Require("old").AsText(),
            edit.Require("new").AsText(),
            edit["reason"]?.AsText() ?? "");
    }
}
