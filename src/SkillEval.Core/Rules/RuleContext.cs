using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Files;

namespace SkillEval.Core.Rules;

/// <summary>What a rule may look at beside the definition that it checks.</summary>
internal sealed record RuleContext(FileTree Tree, Config Config, Search Search, IReadOnlyList<Definition> Definitions)
{
    private readonly Lazy<NameIndex> _names = new(() => new NameIndex(Definitions));

    public NameIndex Names => _names.Value;
}
