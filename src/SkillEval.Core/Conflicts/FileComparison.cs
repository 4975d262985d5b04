using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>
/// Says whether the files of two decisions speak for the same work, with neither giving way to the other.
/// </summary>
internal static class FileComparison
{
    /// <summary>Most pairs are of two tasks, which meet only by the domains that they declare.</summary>
    public static bool MayMeet(FileScope a, FileScope b) =>
        a == b || !a.IsTask || !b.IsTask || (a.DeclaresDomains && b.DeclaresDomains);

    /// <param name="wide">The one whose file is in force for more work.</param>
    public static Certainty Of(Position wide, Position narrow)
    {
        if (wide.File == narrow.File)
        {
            // A task may well ask at one point and not at another.
            var areDutiesOfTask = wide.File.IsTask && (wide.Decision.IsAboutDuty || narrow.Decision.IsAboutDuty);
            return areDutiesOfTask || AreSteps(wide, narrow) ? Certainty.None : Certainty.Certain;
        }

        var (outer, inner) = (wide.File.Definition, narrow.File.Definition);
        if (wide.File.IsTask)
        {
            var isChoice = wide.Decision.Pattern is KnownChoice or Preference;
            return isChoice && ShareDomain(outer, inner) ? Certainty.Certain : Certainty.None;
        }

        if (!CoLoading.LoadTogether(outer, inner) || IsForOthers(inner) || GivesWay(wide.File, narrow.File))
        {
            return Certainty.None;
        }

        if (!narrow.File.IsTask)
        {
            return Certainty.Certain;
        }

        // A task of the whole repository need never be run in the folder that the rule is for.
        var isWithinRule = CoLoading.Homes(inner)
            .Any(home => CoLoading.Homes(outer).Any(folder => RelativePath.IsAtOrBelow(home, folder)));
        return isWithinRule ? OfTask(wide.Decision, narrow) : Certainty.None;
    }

    /// <summary>
    /// One step of a procedure may undo another: "1. Turn off the trigger", "3. Turn on the trigger".
    /// </summary>
    private static bool AreSteps(Position a, Position b)
    {
        var (first, second) = (a.Statements[0].Passage, b.Statements[0].Passage);
        return first.Kind == PassageKind.Step && first.List == second.List && a.Decision.Choice is null;
    }

    private static bool ShareDomain(Definition a, Definition b) =>
        a.Kind == DefinitionKind.Agent
        && b.Kind == DefinitionKind.Agent
        && a.Content.DeclaredDomains.Intersect(b.Content.DeclaredDomains, StringComparer.OrdinalIgnoreCase).Any();

    /// <summary>A plugin, or a rule file that no host loads from here, is published for other repositories.</summary>
    private static bool IsForOthers(Definition definition) =>
        definition.Placements.All(placement =>
            !placement.Installed && (placement.Plugin is not null || placement.Kind != DefinitionKind.Agent));

    /// <summary>Whether either says that one of the two wins.</summary>
    private static bool GivesWay(FileScope wide, FileScope narrow)
    {
        static bool Names(FileScope file, FileScope other) =>
            file.Overrides.Where(sentence => !sentence.Has(WordClass.Nested)).SelectMany(words => words).Any(word =>
                word.Text.EndsWith(RelativePath.Name(other.Definition.Path), StringComparison.OrdinalIgnoreCase));

        if (CoLoading.Breadth(wide.Definition) == CoLoading.Breadth(narrow.Definition))
        {
            return Names(wide, narrow) || Names(narrow, wide);
        }

        var letsNestedWin = wide.Overrides.Any(sentence => sentence.Has(WordClass.Nested));
        return narrow.Overrides.Count > 0 || (letsNestedWin && !narrow.IsTask);
    }

    private static Certainty OfTask(Decision rule, Position task)
    {
        // A planner may be barred from editing, and a command that commits is run when commits are wanted.
        if (rule.IsAboutDuty || task.Decision.IsAboutDuty)
        {
            return task.Decision.IsBan ? Certainty.None : Certainty.Possible;
        }

        // A skill about NUnit is loaded where NUnit is used.
        var topic = task.Decision.Choice?.Topic;
        var isForItsChoice = task.File.Purpose.Any(word => word.Choices.Any(choice => choice.Topic == topic));
        return isForItsChoice ? Certainty.Possible : Certainty.Certain;
    }
}
