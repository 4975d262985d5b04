using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Files;

namespace SkillEval.Core.Rules;

/// <summary>What a rule may look at beside the definition that it checks.</summary>
internal sealed record RuleContext(FileTree Tree, Config Config, Search Search, IReadOnlyList<Definition> Definitions);
