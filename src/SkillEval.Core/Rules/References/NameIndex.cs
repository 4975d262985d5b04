namespace SkillEval.Core.Rules;

/// <summary>The names that definitions take, and those by which they call on each other.</summary>
internal sealed class NameIndex
{
    private readonly HashSet<string> _declared = [];
    private readonly HashSet<string> _used = [];

    public NameIndex(IReadOnlyList<Definition> definitions)
    {
        foreach (var definition in definitions)
        {
            _declared.Add($"{(int)definition.Kind}{definition.Name}");
            _used.UnionWith(definition.Content.Skills);
        }
    }

    public bool IsDeclared(string name, DefinitionKind kind) => _declared.Contains($"{(int)kind}{name}");

    public bool IsUsed(string name) => _used.Contains(name);
}
