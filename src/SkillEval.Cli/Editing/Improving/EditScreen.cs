using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>An edit that is not made.</summary>
/// <param name="BreaksRule">Whether it is unsafe or does not fit, rather than beaten in the tests.</param>
internal sealed record Refusal(string Edit, string Reason, bool BreaksRule);

/// <summary>The offline half of judging edits, which costs nothing and comes first.</summary>
internal sealed class EditScreen(OwnFiles files, ChangeCheck check, bool isForTiers)
{
    /// <summary>Stages edits, and checks the result.</summary>
    /// <exception cref="InputException">They may not be made. It says why.</exception>
    public (ChangeReview Review, Definition Definition) Pass(StagedChange change, IEnumerable<EditGroup> groups)
    {
        var review = check.Review(groups.Aggregate(change, Apply));
        if (review.Objections is [var first, ..])
        {
            throw new InputException(
                $"It would bring {TerminalReport.Line(first)} (--allow {first.Rule} accepts that.)");
        }

        var definition = review.After.Definitions.FirstOrDefault(each => each.Placements.Any(IsMain));
        return (review, definition ?? throw new InputException($"{files.Definition.Path} could no longer be read."));
    }

    /// <summary>Stages edits with no check.</summary>
    /// <exception cref="InputException">They may not be made. It says why.</exception>
    public StagedChange Apply(StagedChange change, EditGroup group)
    {
        var edited = group.ApplyTo(change, files);
        var (before, after) = (files.Read(change), files.Read(edited));
        var known = SuppressionsIn(before);
        if (!SuppressionsIn(after).TrueForAll(known.Remove))
        {
            throw new InputException("It suppresses a finding, which is for you to decide.");
        }

        return isForTiers && TierProof.Fault(before, after) is { } fault ? throw new InputException(fault) : edited;
    }

    /// <summary>Each comment from its mark on, so that one may be moved but not added or widened.</summary>
    private static List<string> SuppressionsIn(List<SourceText> texts) =>
    [
        .. from line in texts.SelectMany(source => source.Text.Split('\n'))
           let at = line.IndexOf("skilleval-disable", StringComparison.OrdinalIgnoreCase)
           where at >= 0
           select line[at..].Trim(),
    ];

    private bool IsMain(Placement placement) => placement.Path == files.Definition.Path;
}
