using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Authoring;

/// <summary>The first files of a new skill, in the shape that the house rules ask for.</summary>
internal sealed class SkillDraft(FileTree tree, Config config, string name, string folder)
{
    private const string MoreWords = "Add here what it does, when to use it and when not.";

    private readonly IReadOnlyList<HouseRule> _all = config.Get(RuleSettings.HouseRules);

    public string Path => $"{folder}/SKILL.md";

    public string SuitePath => $"{folder}/evals/{name}.skill-test.yml";

    public List<HouseRule> Rules => [.. _all.Where(rule => rule.Governs(Path, DefinitionKind.Skill))];

    private string Topic => name.Replace('-', ' ');

    private string Title => char.ToUpperInvariant(Topic[0]) + Topic[1..];

    /// <summary>
    /// Where the repository keeps its skills, or where its house rules expect them, or where its hosts look.
    /// </summary>
    public static string FolderOfSkills(FileTree tree, Config config, IReadOnlyList<Definition> definitions)
    {
        var existing = definitions.Where(each => each.Kind == DefinitionKind.Skill && each.Path.Contains('/'))
            .CountBy(skill => RelativePath.Folder(RelativePath.Folder(skill.Path)))
            .OrderByDescending(folder => folder.Value).Select(folder => folder.Key);
        var expected = config.Get(RuleSettings.HouseRules).SelectMany(rule => rule.Files)
            .Select(glob => string.Join('/', glob.Pattern.Split('/').TakeWhile(segment => !segment.Contains('*'))))
            .Where(folder => RelativePath.Name(folder) == "skills");
        return existing.Concat(expected).FirstOrDefault()
            ?? (tree.Exists(".claude") || tree.Exists("CLAUDE.md") ? ".claude/skills" : ".agents/skills");
    }

    /// <summary>The text of each file, by its path from the root.</summary>
    /// <exception cref="InputException">A schema of the house rules cannot be used.</exception>
    public Dictionary<string, string> Files(string? description)
    {
        var frontMatter = new FrontMatterDraft(tree, Rules, name).Write(description ?? Description());
        var body = Fill("skill.md");
        Dictionary<string, string> files = new()
        {
            [Path] = $"---\n{frontMatter}---\n\n{body}{Sections(Rules, body)}",
            [SuitePath] = Fill("suite.txt"),
        };
        foreach (var required in Rules.SelectMany(rule => rule.RequiredFiles).Distinct())
        {
            var path = RelativePath.Combine(folder, required);
            var title = path.EndsWith(".md", StringComparison.Ordinal) ? $"# {Title}\n" : "";
            if (RelativePath.IsAtOrBelow(path, folder)
                && files.TryAdd(path, title + Sections(_all.Where(rule => rule.GovernsOtherFile(path)), title)))
            {
                files[Path] += $"\nWhen TODO, read [{required}]({required}).\n";
            }
        }

        return files;
    }

    private static string Sections(IEnumerable<HouseRule> rules, string existing) =>
        string.Concat(
            rules.SelectMany(rule => rule.RequiredHeadings)
                .Select(
                    (heading, i) =>
                        (heading.StartsWith('#') ? heading : $"## {heading}").Replace("*", $"Section {i + 1}"))
                .Where(heading => !existing.Split('\n').Contains(heading, StringComparer.OrdinalIgnoreCase))
                .Select(heading => $"\n{heading}\n\nTODO\n"));

    // The placeholder has only words that every description has, so that two new skills do not overlap.
    private string Description()
    {
        var description = $"Helps with {Topic}. Use when the user asks about {Topic}.";
        while (
            TextSize.Words(description) < Math.Min(150, Rules.Select(rule => rule.LeastWords).DefaultIfEmpty().Max()))
        {
            description += $" {MoreWords}";
        }

        return description;
    }

    private string Fill(string template) =>
        EmbeddedText.Read($"Authoring/Templates/{template}", typeof(SkillDraft).Assembly)
            .Replace("{{title}}", Title)
            .Replace("{{topic}}", Topic)
            .Replace("{{name}}", name);
}
