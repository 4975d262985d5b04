using SkillEval.Core.Text;

namespace SkillEval.Core.Model;

internal enum DefinitionKind
{
    Agent,
    Skill,
    Instructions,
    Command,
}

/// <summary>One file, or folder, that steers an agent. It is read once and never changes.</summary>
internal sealed class Definition
{
    /// <summary>Unique in a run: the short name, with its folder in front where two would collide.</summary>
    public required string Id { get; init; }

    /// <summary>The declared name, else one made from the file's or folder's.</summary>
    public required string Name { get; init; }

    /// <summary>The declared description, trimmed; empty when there is none.</summary>
    public required string Description { get; init; }

    public required Placement Placement { get; init; }

    /// <summary>The placements of linked or identical copies.</summary>
    public required IReadOnlyList<Placement> Copies { get; init; }

    public required Loading Loading { get; init; }

    public required Content Content { get; init; }

    /// <summary>A skill's other files, as paths from its folder.</summary>
    public required IReadOnlyList<string> Resources { get; init; }

    /// <summary>The copies that are files of their own, each with its own folder and bundled files.</summary>
    public IReadOnlyList<Definition> UnlinkedCopies { get; init; } = [];

    /// <summary>The files that its host loads with it through <c>@path</c>, at any depth. They have its id.</summary>
    public IReadOnlyList<Definition> Imports { get; private set; } = [];

    /// <summary>Its own placement, then those of its copies.</summary>
    public IEnumerable<Placement> Placements => Copies.Prepend(Placement);

    /// <summary>
    /// Whether it is a test fixture, a sample, a template, a page of documentation or a step of another skill. Such a
    /// file fails no check, and is not compared with other definitions.
    /// </summary>
    public bool IsSample => IsSampleAt(Placement) && Copies.All(IsSampleAt);

    public DefinitionKind Kind => Placement.Kind;

    public Host Host => Placement.Host;

    public SourceText Source => Content.Source;

    /// <summary>The path from the root, with forward slashes.</summary>
    public string Path => Source.Path;

    /// <summary>The front matter, or the top-level keys of a YAML, JSON or TOML file.</summary>
    public MapNode Fields => Content.Fields;

    public Prose Prose => Content.Prose;

    /// <summary>Where a finding about the definition as a whole points.</summary>
    public Location Location => Fields.Field("name")?.Key.Location ?? Location.StartOf(Path);

    public Definition With(IReadOnlyList<Definition> imports)
    {
        var copy = (Definition)MemberwiseClone();
        copy.Imports = imports;
        return copy;
    }

    /// <summary>A text that comes with it, in the form that rules take. What they find there is this one's.</summary>
    public Definition Part(Content content, Placement placement) => new()
    {
        Id = Id,
        Name = Name,
        Description = "",
        Placement = placement,
        Copies = [],
        Loading = Loading,
        Content = content,
        Resources = [],
    };

    private bool IsSampleAt(Placement placement) => placement.IsSample || (placement.IsInSkill && Description == "");
}
