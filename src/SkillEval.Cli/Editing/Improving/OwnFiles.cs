using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>The files of one definition that a model may read and edit, and the one way in which it does.</summary>
internal sealed class OwnFiles
{
    /// <summary>All that a skill at the top of a repository may call its own, beside its SKILL.md.</summary>
    private static readonly string[] s_usualFolders = ["references", "scripts", "assets"];

    private readonly FileTree _tree;
    private readonly List<string> _ofOthers;

    public OwnFiles(Analysis analysis, Definition definition)
    {
        _tree = analysis.Tree;
        Definition = definition;
        Folder = definition.Kind == DefinitionKind.Skill ? RelativePath.Folder(definition.Path) : null;

        // An edit to a test would be a way to pass it.
        var tests = LiveAnalysis.SuitesOf(analysis).SelectMany(suite => suite.Private.Append(suite.Path));
        var nested = analysis.Definitions.Where(other => other != definition && !other.IsSample)
            .Select(other => other.Kind == DefinitionKind.Skill ? RelativePath.Folder(other.Path) : other.Path);
        _ofOthers = [.. tests.Concat(nested).Where(path => !RelativePath.IsAtOrBelow(definition.Path, path))];
    }

    public Definition Definition { get; }

    /// <summary>A skill's folder; null for the other kinds.</summary>
    public string? Folder { get; }

    private IEnumerable<string> MainFiles =>
        Definition.Content.OtherSources.Select(source => source.Path).Prepend(Definition.Path);

    /// <summary>The text of each, the main one first.</summary>
    /// <exception cref="InputException">The main file leads outside the root.</exception>
    public List<SourceText> Read(StagedChange change)
    {
        var added = change.Files.Where(file => file.Before is null)
            .Where(file => Folder is not null && RelativePath.IsAtOrBelow(file.Path, _tree.PlaceInOverlay(Folder)))
            .Select(file => RelativePath.From(_tree.PlaceInOverlay(Folder!), file.Path));
        var bundled = Bundle.Of(Definition).Where(file => file.Source is not null).Select(file => file.Name);
        var others = bundled.Concat(added).Select(name => RelativePath.Join(Folder!, name)).Where(IsOwn);
        return [.. MainFiles.Union(others).Select(path => SourceText.Decode(path, change.Read(path) ?? []))];
    }

    /// <exception cref="InputException">The edit does not fit the text, or may not be made. It says why.</exception>
    public StagedChange Apply(StagedChange change, TextEdit edit)
    {
        var path = edit.File.StartsWith("./", StringComparison.Ordinal) ? edit.File[2..] : edit.File;
        if (!MainFiles.Contains(path) && (WritablePath.Fault(path) is not null || !IsOwn(path)))
        {
            throw new InputException($"{PlainText.Quote(path)} is not one of the files of {Definition.Name}.");
        }

        var before = change.Read(path);
        var after = edit.Old == "" ? NewFile(change, path, edit.New) : Replace(path, before, edit);
        var oldText = FileDiff.TextOf(path, before)!;
        var newText = FileDiff.TextOf(path, after) ?? throw new InputException($"It would make {path} a binary file.");
        if (!KeptPassages.AreSame(oldText, newText))
        {
            throw new InputException($"It changes a passage of {path} that is marked skilleval-keep.");
        }

        return Write(change, path, after);
    }

    /// <summary>Stages a file, and its identical copies for other hosts, which would otherwise drift apart.</summary>
    public StagedChange Write(StagedChange change, string path, byte[] bytes)
    {
        var before = change.Read(path);
        var text = FileDiff.TextOf(path, before);
        var isScript = before is null && bytes is [(byte)'#', (byte)'!', ..];
        var copies = CopiesOf(path)
            .Where(copy => WritablePath.Obstacle(change.Tree, copy) is null)
            .Where(copy => change.Read(copy) is null == before is null)
            .Where(copy => FileDiff.TextOf(copy, change.Read(copy)) == text)
            .ToList();
        return copies.Prepend(path).Aggregate(change, (all, each) => all.With(each, bytes, isScript));
    }

    private static byte[] NewFile(StagedChange change, string path, string text)
    {
        if (FileDiff.TextOf(path, change.Read(path))?.Trim() != "")
        {
            throw new InputException($"It gives no old text, but {path} exists.");
        }

        return WritablePath.Obstacle(change.Tree, path) is { } obstacle
            ? throw new InputException($"{path} {obstacle}.")
            : Encoding.UTF8.GetBytes(new SourceText(path, text).Text);
    }

    private static byte[] Replace(string path, byte[]? bytes, TextEdit edit)
    {
        var source = SourceText.Decode(path, bytes ?? throw new InputException($"{path} does not exist."));
        var old = new SourceText(path, edit.Old).Text;
        var at = source.Text.IndexOf(old, StringComparison.Ordinal);
        if (at < 0 || source.Text.IndexOf(old, at + 1, StringComparison.Ordinal) >= 0)
        {
            var where = at < 0 ? "is not in" : "stands more than once in";
            throw new InputException($"The text {PlainText.Quote(old)} {where} {path}.");
        }

        Edit[] edits = [new(source.At(at, at + old.Length), new SourceText(path, edit.New).Text)];
        return Edit.Apply(path, bytes, edits)
            ?? throw new InputException($"The encoding of {path} cannot hold the new text. Save it as UTF-8.");
    }

    private bool IsOwn(string path)
    {
        if (Folder is null || !RelativePath.IsAtOrBelow(path, Folder) || !StaysIn(Folder, path))
        {
            return false;
        }

        // A link inside the folder must not lead to the tests either.
        var name = RelativePath.From(_tree.PlaceInOverlay(Folder), _tree.RealPath(path));
        return IsForAgent(name) && IsForAgent(RelativePath.From(Folder, path));
    }

    private bool IsForAgent(string name)
    {
        var path = RelativePath.Join(Folder!, name);
        var isOfOthers = _ofOthers.Exists(other => RelativePath.IsAtOrBelow(path, other)) || SuiteFormats.IsOwn(path);
        var isInPlace = Folder != "" || s_usualFolders.Contains(name.Split('/')[0]);
        return isInPlace && !isOfOthers && !new BundledFile(name, null).IsHousekeeping;
    }

    private bool StaysIn(string folder, string path) => Links.Holds(_tree.FullPath(folder), _tree.FullPath(path));

    private IEnumerable<string> CopiesOf(string path) =>
        from copy in Definition.Copies
        let folder = RelativePath.Folder(copy.Path)
        let isMain = path == Definition.Path
        where isMain || Folder is not null
        let twin = isMain ? copy.Path : RelativePath.Join(folder, RelativePath.From(Folder!, path))
        where StaysIn("", twin) && (isMain || StaysIn(folder, twin))
        select twin;
}
