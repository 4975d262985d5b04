using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Text;
using static SkillEval.Core.Model.DefinitionKind;

namespace SkillEval.Core.Discovery;

/// <summary>Says from a file's name and place what kind of definition it is, or could be.</summary>
internal sealed partial class Classifier(FileTree tree, bool recursive)
{
    private static readonly string[] s_folderPrompts =
        ["AGENT.md", "agent.md", "system_prompt.md", "instructions.md", "AGENT.txt", "prompt.md"];

    private readonly string _endOfRoot = string.Join('/', tree.Root.Split(Path.DirectorySeparatorChar).TakeLast(3));

    /// <summary>The file that makes a folder a skill.</summary>
    public string? SkillFile(IReadOnlyList<FolderEntry> entries, string folder)
    {
        if (entries.Any(entry => entry is { Name: "SKILL.md", IsFolder: false }))
        {
            return "SKILL.md";
        }

        // Another letter case counts only where a skill is expected.
        var expectsSkill = folder.Length == 0 || NameOf(RelativePath.Folder(folder)) == "skills";
        return expectsSkill ? entries.FirstOrDefault(entry => IsSkillFile(entry.Name))?.Name : null;
    }

    /// <summary>The file that makes a folder an agent. Only AGENT.md does so outside the places for agents.</summary>
    public string? FolderAgentFile(IReadOnlyList<FolderEntry> entries, string folder)
    {
        var name = Array.Find(s_folderPrompts, prompt => entries.Any(entry => entry.Name == prompt));
        if (name is null || HoldsAgents(folder) || tree.Entry(folder, ".git") is not null)
        {
            return null;
        }

        var isAgent = name == "AGENT.md" || (folder.Length > 0 && HoldsAgents(RelativePath.Folder(folder)));
        return isAgent ? name : null;
    }

    public Placement PlaceSkill(string path) =>
        InHostFolder(path, folder => folder.Kind == Skill) ?? InCatalogue(path, Skill, Host.Any, "skills");

    public Placement PlaceFolderAgent(string path) =>
        InCatalogue(path, Agent, Host.Any, "agents") with { IsFolderAgent = true, Host = Host.Any };

    /// <summary>
    /// A file that the user named. It is a definition of that kind, or an agent, unless it is known to be another.
    /// </summary>
    public Placement PlaceNamed(string path, DefinitionKind? kind)
    {
        var found = PlaceByName(path);
        return (found, kind) switch
        {
            ({ RequiredContent: RequiredContent.None }, null) => found,
            ({ }, null) => found with { RequiredContent = RequiredContent.Prompt },
            ({ }, _) when found.Kind == kind => found with { RequiredContent = RequiredContent.None },
            (_, null) => InCatalogue(path, Agent, Host.Any, "agents") with { RequiredContent = RequiredContent.Prompt },
            (_, Instructions) => new Placement(path, Instructions, Host.Any) { Installed = true },
            (_, { } other) => InCatalogue(path, other, Host.Any, ""),
        };
    }

    /// <summary>A file outside any skill or folder agent.</summary>
    public Placement? Place(string path)
    {
        var name = RelativePath.Name(path);
        var isSharedContext = name == "AGENT.md" && !HoldsAgents(RelativePath.Folder(path));
        var hosts = isSharedContext ? [Host.Any] : HostFolders.OfContextFile(path);
        if (hosts is not null)
        {
            return PlaceContext(path, hosts);
        }

        bool Ends(params string[] endings) =>
            endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

        // Where a host looks, readme-style.md is about READMEs, and is not one.
        var installed = InHostFolder(path, folder => Ends(folder.Endings));
        if (NeverADefinition().IsMatch(path) && (installed is null || !AboutReadmes().IsMatch(name)))
        {
            return null;
        }

        return installed ?? name switch
        {
            _ when Ends(".agent.md", ".chatmode.md") => InCatalogue(path, Agent, Host.Copilot, "agents"),
            _ when Ends(".instructions.md") => InCatalogue(path, Instructions, Host.Copilot, "instructions"),
            _ when Ends(".prompt.md") => InCatalogue(path, Command, Host.Copilot, "prompts"),
            _ when Ends(".mdc") => InCatalogue(path, Instructions, Host.Cursor, "rules"),
            _ when Ends(".md") && IsInCommands(path) => InCatalogue(path, Command, Host.ClaudeCode, "commands"),
            _ when Ends(".toml") && IsInCommands(path) => InCatalogue(path, Command, Host.Gemini, "commands"),
            _ when Ends(".toml") =>
                InCatalogue(path, Agent, Host.Codex, "agents") with { RequiredContent = RequiredContent.AgentKeys },
            _ when Ends(".md", ".txt", ".yaml", ".yml", ".json") => PlaceLoose(path),
            _ => null,
        };
    }

    public static Placement PlaceContext(string path, Host[] hosts)
    {
        var folder = RelativePath.Folder(path);
        var inHostFolder = HostFolders.ContextFolders.Contains(RelativePath.Name(folder));
        return new Placement(path, Instructions, hosts[0])
        {
            Home = inHostFolder ? RelativePath.Folder(folder) : folder,
            Installed = true,
            IsContext = true,
            LoadedBy = [.. hosts.Where(host => host != Host.Any)],
        };
    }

    private static bool IsSkillFile(string name) => name.Equals("SKILL.md", StringComparison.OrdinalIgnoreCase);

    private Placement? PlaceByName(string path)
    {
        var folder = RelativePath.Folder(path);
        var name = RelativePath.Name(path);
        if (IsSkillFile(name))
        {
            return PlaceSkill(path);
        }

        var isFolderAgent = name == "AGENT.md" && FolderAgentFile(tree.ListCandidates(folder), folder) == name;
        return isFolderAgent ? PlaceFolderAgent(path) : Place(path);
    }

    /// <summary>A file that only its content can show to be an agent.</summary>
    private Placement? PlaceLoose(string path)
    {
        var required = RequiredOfLoose(path);
        var hasNoKeys = path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
        return required == RequiredContent.AgentKeys && hasNoKeys
            ? null
            : InCatalogue(path, Agent, Host.Any, "agents") with { RequiredContent = required };
    }

    private RequiredContent RequiredOfLoose(string path)
    {
        if (ProjectDocument().IsMatch(RelativePath.Name(path)))
        {
            return RequiredContent.AgentKeys;
        }

        if (HoldsAgents(RelativePath.Folder(path)))
        {
            return RequiredContent.Prompt;
        }

        return recursive ? RequiredContent.ReadablePrompt : RequiredContent.AgentKeys;
    }

    private bool HoldsAgents(string folder) =>
        (NameOf(folder) == "agents" && tree.Entry(folder, ".git") is null)
        || tree.Entry(folder, "agent-evals.yaml") is not null
        || tree.Entry(folder, "agent-evals.yml") is not null;

    // A commands folder counts at the root and in a plugin. Elsewhere it more likely documents a program's commands.
    private bool IsInCommands(string path) =>
        HomeOf(path, "commands") is { } home && (home.Length == 0 || IsPlugin(home));

    private Placement? InHostFolder(string path, Predicate<HostFolder> fits)
    {
        // Roo keeps the files for one of its modes in a folder such as rules-architect.
        var forAnyMode = path.Contains(".roo/", StringComparison.Ordinal) ? ModeOfRoo().Replace(path, "") : path;
        foreach (var folder in HostFolders.All)
        {
            if (fits(folder) && HomeOf(forAnyMode, folder.Path) is { } home)
            {
                return new Placement(path, folder.Kind, folder.LoadedBy[0])
                {
                    Home = home,
                    Installed = true,
                    IsForOneMode = forAnyMode != path,
                    LoadedBy = [.. folder.LoadedBy.Where(host => host != Host.Any)],
                };
            }
        }

        return null;
    }

    private Placement InCatalogue(string path, DefinitionKind kind, Host host, string folderName)
    {
        var home = HomeOf(path, folderName) ?? RelativePath.Folder(path);
        var isPlugin = IsPlugin(home);
        var isClaudeFormat = host == Host.Any && kind == Agent && path.EndsWith(".md", StringComparison.Ordinal);
        if (isPlugin && isClaudeFormat && tree.Entry(home, ".claude-plugin") is not null)
        {
            host = Host.ClaudeCode;
        }

        return new Placement(path, kind, host) { Home = home, Plugin = isPlugin ? home : null };
    }

    private bool IsPlugin(string folder) =>
        NameOf(RelativePath.Folder(folder)) == "plugins"
        || tree.Entry(folder, "plugin.json") is not null
        || tree.Entry(folder, "gemini-extension.json") is not null
        || tree.Exists(RelativePath.Join(folder, ".claude-plugin/plugin.json"));

    /// <summary>
    /// The folder that holds the nearest <paramref name="marker"/> folder above a file. The root may itself be that
    /// folder or lie just below it, as in <c>check .claude/agents</c> outside a git repository.
    /// </summary>
    private string? HomeOf(string path, string marker)
    {
        var at = path.Contains(marker) ? $"/{path}".LastIndexOf($"/{marker}/", StringComparison.Ordinal) : -1;
        if (at >= 0)
        {
            return path[..Math.Max(at - 1, 0)];
        }

        var above = marker.StartsWith('.') ? _endOfRoot : NameOf("");
        var isAbove = $"/{above}/{path}".Contains($"/{marker}/", StringComparison.Ordinal);
        return isAbove && tree.Entry("", ".git") is null ? "" : null;
    }

    private string NameOf(string folder) =>
        folder.Length == 0 ? Path.GetFileName(tree.Root) : RelativePath.Name(folder);

    [GeneratedRegex(
        """
        (?:^|/)(?:
            readme(?:[._-][^/]*)?\.(?:md|txt)
          | (?:appsettings[^/]*|package(?:-lock)?|packages\.lock|launchSettings|tsconfig[^/]*|plugin|marketplace)\.json
          | (?:requirements[^/]*|CMakeLists|robots|llms[^/]*)\.txt
          | (?:agent-evals|\.?skilleval(?:\.baseline|\.verdicts)?|[^/]*\.skill-test)\.(?:ya?ml|json)
          | (?:issue|pull_request)_template(?:\.md|/.*)
          | \.github/workflows/.*
          | \.gemini/agents/_[^/]*
          | \.clinerules/hooks/.*
        )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NeverADefinition();

    [GeneratedRegex(
        @"^(?:LICEN[CS]E|NOTICE|CHANGELOG|CONTRIBUTING|CODE_OF_CONDUCT|SECURITY|TODO|HISTORY|INDEX|index|_)")]
    private static partial Regex ProjectDocument();

    // Two letters would be a language, as in README-de.md.
    [GeneratedRegex(@"^readme(?:[_-][a-z]{3}|\.(?:instructions|prompt|agent)\.md$)", RegexOptions.IgnoreCase)]
    private static partial Regex AboutReadmes();

    [GeneratedRegex(@"(?<=(?:^|/)\.roo/(?:rules|skills))-[^/]+(?=/)")]
    private static partial Regex ModeOfRoo();
}
