using SkillEval.Core.Configuration;
using SkillEval.Core.Files;
using SkillEval.Core.Reading;

namespace SkillEval.Core.Rules;

/// <summary>One definition under the rules, with what several of them need worked out once.</summary>
internal sealed class Inspection(Definition definition, RuleContext context)
{
    public Definition Definition { get; } = definition;

    public RuleContext Context { get; } = context;

    public FileTree Tree => Context.Tree;

    public MapNode Fields => Definition.Fields;

    public bool IsSkill => Definition.Kind == DefinitionKind.Skill;

    public bool IsSpecOnly => Context.Config.Get(CheckSettings.SpecOnly);

    public string Folder { get; } = RelativePath.Folder(definition.Path);

    /// <summary>The fields that its host knows; null for a format with no fixed fields.</summary>
    public HostFormat? Format { get; } = HostFormat.Of(definition);

    public List<Reference> References => field ??= ReferenceFinder.In(this);

    /// <summary>The file after its front matter.</summary>
    public Excerpt Body => field ??= Excerpt.From(Definition.Source, Definition.Content.FrontMatter?.Body ?? 0);

    private Ranges CodeBlocks => field ??= new(Definition.Prose.CodeBlocks.ConvertAll(code => code.Snippet));

    public bool IsInCodeBlock(int offset) => CodeBlocks.Holds(offset);

    /// <summary>Whether an offset of the file is in a code block or between backticks.</summary>
    public bool IsCode(int offset) => IsInCodeBlock(offset) || Lines.Before(Definition.Source.Text, offset).Count('`') % 2 == 1;

    /// <summary>Where a finding about a field points: its key, else the top of the file.</summary>
    public Location At(string key) => Fields.Field(key)?.Key.Location ?? Location.StartOf(Definition.Path);

    /// <summary>Whether a missing key is there in a wrong spelling, which is then the one finding.</summary>
    public bool IsMisspelt(string key) =>
        !IsSpecOnly && Format is not null && Fields.Written.Any(field => Format.Meant(field.Name, Fields) == key);
}
