using SkillEval.Core.Discovery;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

internal static class NotLoaded
{
    public static readonly Rule Rule = new(
        "SKE4010", "not-loaded", Severity.Warning, "stale", "A file of instructions is not loaded, though it looks it.")
    {
        Why = "Hosts look for exact names, so on Linux `agents.md` is not `AGENTS.md`, and a typographic hyphen is no "
            + "hyphen anywhere. A file that holds only the name of another gives the model just that name: write "
            + "`@name` in `CLAUDE.md`, or make it a symbolic link. Git on Windows checks a link out as such a file, "
            + "with no line end, so that is reported only where other links are real.",
        Bad = "# CLAUDE.md\nAGENTS.md",
        Good = "# CLAUDE.md\n@AGENTS.md",
    };

    /// <summary>Reports an instructions file whose whole text is the path of another.</summary>
    public static IEnumerable<Finding> Check(Inspection it)
    {
        var source = it.Definition.Source;
        var written = it.Definition.Placement.IsContext ? source.Text.Trim() : "";
        var isOneWord = written.Length is > 0 and < 200 && !written.Any(c => char.IsWhiteSpace(c) || c is '@' or '\0');
        if (!isOneWord)
        {
            yield break;
        }

        var target = RelativePath.Combine(it.Folder, written);
        var mayBeLink = !source.Text.EndsWith('\n') && !it.Tree.List(it.Folder).Any(entry => entry.IsLink);
        if (RelativePath.LeavesRoot(target) || !it.Tree.Exists(target) || mayBeLink)
        {
            yield break;
        }

        var start = source.Text.IndexOf(written, StringComparison.Ordinal);
        var location = source.At(start, start + written.Length);
        var canImport = it.Definition.Host is Host.ClaudeCode or Host.Gemini;
        var advice = canImport ? $"Write {PlainText.Quote("@" + written)}" : "Make it a symbolic link";
        var message = $"The file holds only a name, so {PlainText.Quote(target)} is not loaded. {advice}.";
        yield return Rule.At(location, message) with
        {
            Related = [new Place(Location.StartOf(target), "")],
            Fix = canImport ? Fix.Replace("Import the file", location, "@" + written) : null,
        };
    }

    /// <summary>Reports the files whose name is nearly one that hosts look for.</summary>
    public static IEnumerable<Finding> CheckNames(RuleContext context) =>
        from path in context.Search.Files
        let name = RelativePath.Name(path)
        where HostFolders.OfContextFile(name) is null
        let meant = HostFolders.NearlyNamed(name).FirstOrDefault(file => IsInItsPlace(context, path, file))
        where meant is { LoadedBy: not [Host.Aider] } && !IsLoadedAnyway(context, path, meant)
        select Rule.At(
            Location.StartOf(path),
            $"Hosts look for {meant.Name}, so {PlainText.Quote(name)} is {Cause(name, meant)}. Rename the file.");

    private static string Cause(string name, ContextFile meant) => name switch
    {
        _ when !name.All(char.IsAscii) => "not loaded: it has a look-alike hyphen",
        _ when name.Equals(meant.Name, StringComparison.OrdinalIgnoreCase) => "not loaded on Linux",
        _ => "not loaded",
    };

    // Elsewhere, agents.md is most likely a page about agents.
    private static bool IsInItsPlace(RuleContext context, string path, ContextFile meant)
    {
        var folder = RelativePath.Folder(path);
        var usual = RelativePath.Folder(meant.Path);
        var isPlaced = context.Names.At(path) is not null || context.Search.SampleFiles.Contains(path);
        return !isPlaced && (folder == usual || (usual == "" && IsProjectFolder(context, folder)));
    }

    private static bool IsProjectFolder(RuleContext context, string folder) =>
        context.Facts.Projects.Any(project => project.Folder == folder);

    private static bool IsLoadedAnyway(RuleContext context, string path, ContextFile meant)
    {
        var import = "@" + RelativePath.Name(path);
        var loaded = context.Definitions.Where(definition => definition.Placement.IsContext);
        return context.Tree.Entry(RelativePath.Folder(path), meant.Name) is not null
            || loaded.Any(definition => definition.Source.Text.Contains(import) || IsLinkTo(context, definition, path));
    }

    private static bool IsLinkTo(RuleContext context, Definition definition, string path) =>
        definition.Placements.Any(placement => placement.IsLinked && context.Tree.RealPath(placement.Path) == path);
}
