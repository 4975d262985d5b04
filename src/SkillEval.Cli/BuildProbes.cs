using SkillEval.Core;
using SkillEval.Core.Builds;

namespace SkillEval.Cli;

/// <summary>The engine's side of the target <c>EvalProbes</c>.</summary>
internal static class BuildProbes
{
    /// <param name="requests">One for each project of the solution, or for the one project that is being built.</param>
    /// <param name="buildFolder">Lives as long as the build. Only one engine of a build runs at a time.</param>
    public static Records Run(IReadOnlyList<BuildRequest> requests, string buildFolder, Terminal terminal)
    {
        var answer = new Records();
        terminal.Error.WriteLine(buildFolder);
        requests[0].AddFault(answer, new InputException("Live probes are not part of this version."));
        return answer;
    }
}
