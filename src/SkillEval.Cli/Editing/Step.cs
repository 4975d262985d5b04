namespace SkillEval.Cli.Editing;

/// <summary>The least part of a change that the user can take or leave.</summary>
/// <param name="Title">What it does, or why.</param>
/// <param name="Unit">The file or folder whose steps are held back together, from the root.</param>
/// <param name="Apply">Stages it. It throws an <c>InputException</c> when it needs a step that was left out.</param>
internal sealed record Step(string Title, string Unit, Func<StagedChange, StagedChange> Apply);

/// <summary>The edits that a command wants to make.</summary>
/// <param name="Start">The repository with nothing staged.</param>
/// <param name="Subjects">The names of the definitions concerned.</param>
internal sealed record Proposal(
    string Command,
    IReadOnlyList<string> Subjects,
    StagedChange Start,
    IReadOnlyList<Step> Steps)
{
    /// <summary>Adds what follows from the steps that are taken, such as a version or a lock file.</summary>
    public Func<StagedChange, IReadOnlyList<Step>, StagedChange> Finish { get; init; } = (change, _) => change;

    public StagedChange Stage(IReadOnlyList<Step> steps) =>
        Finish(steps.Aggregate(Start, (change, step) => step.Apply(change)), steps);
}
