using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>The work that a definition steers, as its place, its globs and its name tell.</summary>
internal sealed class FileScope
{
    private readonly Vocabulary _vocabulary;

    public FileScope(Definition definition, Tokenizer tokenizer, IReadOnlyList<IReadOnlyList<Token>> overrides)
    {
        Definition = definition;
        IsTask = !CoLoading.IsAmbient(definition);
        DeclaresDomains = definition.Content.DeclaredDomains.Count > 0;
        _vocabulary = tokenizer.Vocabulary;
        Overrides = overrides;

        var globs = definition.Loading.Globs;
        Name = definition.Placement.IsContext ? [] : tokenizer.Read(definition.Name.Replace('.', ' '));
        Purpose = IsTask ? [.. Name, .. tokenizer.Read(definition.Description)] : Name;
        Folders = tokenizer.Read(string.Join(' ', FolderNames(definition))).Content();
        GlobLanguages = Terms.LanguagesIn(tokenizer.Read(string.Join(' ', globs.SelectMany(glob => glob.Extensions))));
        PurposeLanguages = Terms.LanguagesIn(Purpose);
    }

    public Definition Definition { get; }

    /// <summary>Whether it is loaded for one job, as a skill, an agent or a command is.</summary>
    public bool IsTask { get; }

    public bool DeclaresDomains { get; }

    /// <summary>The words of its name and, for a task, of its description.</summary>
    public IReadOnlyList<Token> Purpose { get; }

    /// <summary>The words of its name. AGENTS.md and its like have none.</summary>
    public IReadOnlyList<Token> Name { get; }

    /// <summary>The words of its folder's path, and of its globs apart from the extensions.</summary>
    public IReadOnlyList<Token> Folders { get; }

    /// <summary>The languages of the file extensions in its globs.</summary>
    public Terms GlobLanguages { get; }

    public Terms PurposeLanguages { get; }

    /// <summary>Its sentences that say which rules or files win over which.</summary>
    public IReadOnlyList<IReadOnlyList<Token>> Overrides { get; }

    /// <summary>The known topics whose value may be a bare number.</summary>
    public IReadOnlyList<Topic> NumberTopics => _vocabulary.NumberTopics;

    /// <summary>Whether a bare number beside the word may be the value of one of those.</summary>
    public bool IsNumberCue(Token word) => _vocabulary.NumberCues.Contains(word.Stem);

    private static IEnumerable<string> FolderNames(Definition definition)
    {
        var patterns = definition.Loading.Globs.Select(glob => WithoutExtension(glob.Pattern)).ToList();
        var isForAnyFolder = patterns.Exists(pattern => !pattern.Any(char.IsLetterOrDigit));
        var home = CoLoading.Homes(definition).MinBy(folder => folder.Length)!;
        List<string> names = isForAnyFolder ? [home] : [home, .. patterns];
        return names.SelectMany(name => name.Split('/', '.', '_', '-'));
    }

    private static string WithoutExtension(string pattern)
    {
        var name = RelativePath.Name(pattern);
        var beforeBraces = name.IndexOf(".{", StringComparison.Ordinal);
        var dot = beforeBraces >= 0 ? beforeBraces : name.LastIndexOf('.');
        return dot < 0 ? pattern : pattern[..(pattern.Length - name.Length + dot)];
    }
}
