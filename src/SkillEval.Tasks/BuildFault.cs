namespace SkillEval.Tasks;

/// <summary>A reason why nothing can be checked. It becomes one build error.</summary>
internal sealed class BuildFault(string code, string message) : Exception(message)
{
    public string Code { get; } = code;
}
