using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Planning;
using SkillEval.Live.Trials;

namespace SkillEval.Live.Kinds;

/// <summary>Chooses what a suite compares: its named treatments, or two versions of its skill.</summary>
internal static class Arms
{
    /// <summary>The arms, the baseline first. None when there is nothing to test.</summary>
    /// <exception cref="InputException">A treatment or a revision that was asked for does not exist.</exception>
    public static List<Arm> Of(PlanInput input, Suite suite, Definition? skill)
    {
        var arms = suite.Treatments.Count > 0 ? Treatments(input, suite) : Versions(input, skill);
        var compares = suite.Baseline
            && !input.Config.Get(LiveSettings.NoControl)
            && !input.Config.Get(LiveSettings.NoBaseline)
            && input.RunnerOf(suite) != SkillTestFormat.DryRun;
        if (!compares && arms.Count > 1)
        {
            arms.RemoveAt(0);
        }

        var baseline = compares && arms.Count > 1 ? arms[0].Name : null;
        var compared = arms.ConvertAll(arm => arm with { Baseline = baseline });
        return Offering(input, compared, Distractors(input, suite), skill);
    }

    /// <summary>Adds other skills to every arm, but never the one under test or a copy of it.</summary>
    public static List<Arm> Offering(
        PlanInput input, List<Arm> arms, IEnumerable<StagedSkill> others, Definition? skill)
    {
        var copies = new Lazy<SkillCopies>(() => new(input, skill is null ? [] : [StagedSkill.Of(input, skill)]));
        var offered = others.Where(other => other.Name != skill?.Name && !copies.Value.IsCopy(other)).ToList();
        return arms.ConvertAll(arm => arm with
        {
            Skills =
            [
                .. arm.Skills
                    .Concat(offered)
                    .DistinctBy(each => each.Folder)
                    .OrderBy(each => each.Name, StringComparer.Ordinal),
            ],
        });
    }

    /// <summary>Names the treatments that were chosen and cannot run.</summary>
    public static IEnumerable<Note> NotesOn(PlanInput input, Suite suite) =>
        from treatment in Chosen(input, suite)
        where treatment.SkipReason is not null
        select new Note($"The treatment {treatment.Name} is left out: {treatment.SkipReason}.");

    private static IEnumerable<StagedSkill> Distractors(PlanInput input, Suite suite)
    {
        var patterns = input.Config.Get(LiveSettings.Distractors);
        var named = input.Skills.Where(skill => PlanInput.Matches(patterns, skill.Name));
        return
        [
            .. suite.Distractors.Select(source => StagedSkill.Of(input, source)),
            .. named.Select(skill => StagedSkill.Of(input, skill)),
        ];
    }

    private static List<Arm> Versions(PlanInput input, Definition? skill)
    {
        if (skill is null)
        {
            return [];
        }

        Arm At(string revision) => new(revision, Revisions.SkillAt(input, skill, revision) is { } old ? [old] : []);
        return input.Config.Get(LiveSettings.CompareRef)?.Split("..") switch
        {
            null => [new Arm("without-skill", []), new Arm("with-skill", [StagedSkill.Of(input, skill)])],
            [var old] => [At(old), new Arm("working-tree", [StagedSkill.Of(input, skill)])],
            [var old, var recent] when old != recent => [At(old), At(recent)],
            _ => throw new InputException("--compare-ref takes one revision, or two different ones as OLD..NEW."),
        };
    }

    private static List<Arm> Treatments(PlanInput input, Suite suite)
    {
        var known = input.Suites.SelectMany(each => each.Treatments).ToList();
        foreach (var name in input.Config.Get(LiveSettings.Treatments))
        {
            if (!Named(known, name).Any())
            {
                throw new InputException($"--treatments: no suite has a treatment {PlainText.Quote(name)}.");
            }
        }

        return
        [
            .. from treatment in Chosen(input, suite)
               where treatment.SkipReason is null
               let skills = treatment.Skills.Select(source => StagedSkill.Of(input, source))
               select new Arm(treatment.Name, [.. skills], treatment.Instructions)
               {
                   Files = treatment.Files,
                   Hooks = treatment.Hooks,
               },
        ];
    }

    private static IEnumerable<Treatment> Chosen(PlanInput input, Suite suite) =>
        input.Config.Get(LiveSettings.Treatments) is [_, ..] wanted
            ? wanted.SelectMany(name => Named(suite.Treatments, name)).Distinct()
            : suite.Treatments.Where(treatment => treatment.IsDefault);

    private static IEnumerable<Treatment> Named(IEnumerable<Treatment> treatments, string pattern) =>
        treatments.Where(treatment => PlanInput.Matches([pattern], treatment.Name));
}
