using SkillEval.Core.Discovery;

namespace SkillEval.Core.Rules;

/// <summary>Kinds and hosts as data files and messages write them.</summary>
internal static class Names
{
    public static string Of(DefinitionKind kind) => kind switch
    {
        DefinitionKind.Agent => "agent",
        DefinitionKind.Skill => "skill",
        DefinitionKind.Instructions => "instructions",
        _ => "command",
    };

    public static string Of(Host host) => host switch
    {
        Host.Any => "any",
        Host.Gemini => "gemini",
        _ => Title(host).ToLowerInvariant().Replace(' ', '-'),
    };

    public static string Title(Host host) => host switch
    {
        Host.ClaudeCode => "Claude Code",
        Host.Copilot => "Copilot",
        Host.Codex => "Codex",
        Host.Cursor => "Cursor",
        Host.Windsurf => "Windsurf",
        Host.Cline => "Cline",
        Host.Augment => "Augment",
        Host.Aider => "Aider",
        Host.Gemini => "Gemini CLI",
        _ => "The host",
    };
}
