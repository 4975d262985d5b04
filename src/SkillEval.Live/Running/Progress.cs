using SkillEval.Core.Text;

namespace SkillEval.Live.Running;

/// <summary>How much of the plan has been done, in the unit that the plan's headline counts.</summary>
/// <param name="Unit">"call", or "run" for a plan that calls no model.</param>
internal readonly record struct Progress(int Done, int Total, string Unit, long Tokens, TimeSpan Elapsed)
{
    public TimeSpan? Left => Done == 0 ? null : Elapsed * (Total - Done) / Done;

    public override string ToString() =>
        FormattableString.Invariant($"{Done} of {PlainText.Count(Total, Unit)}, {Tokens:N0} tokens")
        + (Done < Total && Left is { } left ? $", about {(int)left.TotalMinutes}:{left.Seconds:00} left" : "");
}
