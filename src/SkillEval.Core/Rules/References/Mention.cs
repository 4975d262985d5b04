using System.Text.RegularExpressions;
using SkillEval.Core.Discovery;
using SkillEval.Core.Reading;

namespace SkillEval.Core.Rules;

/// <summary>A place where a definition calls on a skill or an agent by name.</summary>
internal sealed partial record Mention(string Name, DefinitionKind Kind, Location Location)
{
    public static List<Mention> In(Definition definition)
    {
        List<Mention> found = [];
        var fields = definition.Fields;

        // In the agents of agent-evals, "skills" are abilities in free words.
        if (definition is { Kind: DefinitionKind.Agent, Host: Host.ClaudeCode or Host.Copilot })
        {
            Add(fields["skills"], DefinitionKind.Skill);
            Add(fields["agents"], DefinitionKind.Agent);
            foreach (var handoff in fields["handoffs"]?.AsList() ?? [])
            {
                Add((handoff as MapNode)?["agent"], DefinitionKind.Agent);
            }
        }
        else if (definition.Kind is DefinitionKind.Command or DefinitionKind.Skill)
        {
            Add(fields["agent"], DefinitionKind.Agent);
        }

        foreach (var passage in definition.Kind == DefinitionKind.Command ? definition.Prose.Passages : [])
        {
            foreach (Match call in passage.Text.Contains('`') ? CallByName().Matches(passage.Text) : (IEnumerable<Match>)[])
            {
                var (name, isSkill) = (call.Groups["name"], call.Groups["kind"].Value == "skill");
                found.Add(new(name.Value, isSkill ? DefinitionKind.Skill : DefinitionKind.Agent, passage.At(name.Index, name.Index + name.Length)));
            }
        }

        return found;

        void Add(DataNode? list, DefinitionKind kind)
        {
            foreach (var item in list?.AsList() ?? [])
            {
                var names = item is not ScalarNode text ? [] : item == list && kind == DefinitionKind.Skill ? text.Value.Split(',') : [text.Value];
                found.AddRange(names.Select(name => new Mention(name.Trim(), kind, item.Location)));
            }
        }
    }

    [GeneratedRegex(
        @"\b(?:[Uu]se|[Ii]nvoke|[Rr]un|[Ll]oad|[Ll]aunch|[Cc]all|to) the "
        + @"`(?<name>[a-z0-9-]{1,64})` (?:sub-?)?(?<kind>skill|agent)\b")]
    private static partial Regex CallByName();
}
