using SkillEval.Core.Grading;
using SkillEval.Live.Models;
using SkillEval.Live.Running;

namespace SkillEval.Live.Planning;

/// <summary>One test of one subject, as the plan and the report name it.</summary>
/// <param name="File">The subject's file. Two projects may use one id for different files.</param>
/// <param name="Text">Its question or prompt.</param>
internal sealed record Test(string Kind, string Definition, string File, string Id, string Text)
{
    public Skipped Skip(string reason, int calls = 0) => new(Kind, reason, calls) { Definition = Definition, Id = Id };
}

/// <summary>The least work that gives a result: one call of a probe, or one repeat of a case in all its arms.</summary>
/// <param name="Round">Every test gets its first round before any gets a second, so a small budget costs repeats
/// first.</param>
internal sealed record Job(
    Test Test, int Round, int Calls, TokenUse Tokens, Func<Session, Task<IReadOnlyList<Observation>>> Run)
{
    /// <summary>Whether the calls are a guess, as they are for an agent that chooses its own turns.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>Whether other jobs need it, so that every shard runs it.</summary>
    public bool IsPreparation { get; init; }

    /// <summary>What else must be equal for it to be the same work in another project of a build.</summary>
    public string Identity { get; init; } = "";

    /// <summary>A job of one call.</summary>
    public static Job Asking(Test test, int round, ModelRequest request, Func<ModelReply, Observation> read) =>
        new(test, round, 1, request.Estimate(), async session => [read(await session.Model.AskAsync(request))]);
}
