using System.Text.RegularExpressions;
using System.Xml.Linq;
using SkillEval.Core.Configuration;
using SkillEval.Core.Repository;
using SkillEval.Core.Text;

namespace SkillEval.Cli.MSBuild;

/// <summary>Finds the folders of a root that the check of one project leaves to other projects.</summary>
internal sealed partial class OtherProjects(FileTree tree)
{
    private const string Enabled = "SkillEvalEnabled";

    private readonly RepositoryFacts _facts = new(tree);

    /// <summary>For a project that is built alone: those of all the others.</summary>
    public IEnumerable<string> Beside(string? own) => BuildScope.FoldersOfOthers(_facts, own);

    /// <summary>
    /// For the build of a solution: those of its projects that run the check under other settings. To evaluate every
    /// project again would cost more than the check, so their files are read as text.
    /// </summary>
    public IEnumerable<string> WithOtherSettings(string solution, string project)
    {
        var own = SettingsOf(_facts.ReadProject(project));
        var others =
            from path in Solution.Read(tree, solution).Entries
            let other = _facts.ReadProject(path)
            where other.Packages.Any(IsSkillEval)
            where !IsTurnedOffFromAbove(other) && !SettingsOf(other).SetEquals(own)
            select other.Folder;
        return others.Where(folder => !RelativePath.IsAtOrBelow(project, folder)).Distinct();
    }

    private static bool IsSkillEval(Package package) =>
        package.IsReferenced && package.Id.Equals("SkillEval.Sdk", StringComparison.OrdinalIgnoreCase);

    // Where the check is off for all projects but one, that one stands for them.
    private static bool IsTurnedOffFromAbove(DotnetProject project)
    {
        var switches = project.Files.SelectMany(file => file.Root.Descendants()
            .Where(element => element.Name.LocalName == Enabled)
            .Select(element => (IsOwn: RelativePath.IsAtOrBelow(file.Path, project.Folder), element.Value)))
            .ToList();
        return switches.Count > 0 && switches.TrueForAll(each => each is { IsOwn: false, Value: "false" });
    }

    /// <summary>The text of all that changes what the check finds in a project.</summary>
    private HashSet<string> SettingsOf(DotnetProject project) =>
    [
        .. ConfigFile.Find(tree, RelativePath.LeavesRoot(project.Folder) ? "" : project.Folder),
        .. project.Files.SelectMany(file => file.Root.Descendants()).SelectMany(SettingsIn),
    ];

    private static IEnumerable<string> SettingsIn(XElement element)
    {
        var name = element.Name.LocalName;
        if (name.Contains("SkillEval", StringComparison.Ordinal))
        {
            return [element.ToString(SaveOptions.DisableFormatting)];
        }

        return element.HasElements ? [] : RuleId().Matches(element.Value).Select(id => $"{name} {id.Value}");
    }

    [GeneratedRegex(@"\bSKE[0-9]{4}\b", RegexOptions.IgnoreCase)]
    private static partial Regex RuleId();
}
