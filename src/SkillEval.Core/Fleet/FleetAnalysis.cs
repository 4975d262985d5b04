using SkillEval.Core.Configuration;
using SkillEval.Core.Conflicts;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Fleet;

/// <summary>What the definitions of a scope mean together.</summary>
/// <param name="Profiles">One for each definition, in the same order.</param>
internal sealed record FleetAnalysis(
    IReadOnlyList<Profile> Profiles,
    IReadOnlyList<OverlapPair> Overlaps,
    IReadOnlyList<OverlapGroup> Groups,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<Finding> Findings)
{
    public static IReadOnlyList<Rule> Rules =>
        [
            ConflictRules.Contradict,
            ConflictRules.MayContradict,
            Overlap.Rule,
            Fleet.Gaps.Rule,
            SelfAwareness.NoBoundary,
            SelfAwareness.NoUncertainty,
            Copies.NameTaken,
            Drift.Rule,
        ];

    /// <param name="imports">Files that are loaded with a definition, and so can contradict any other.</param>
    /// <param name="anyFile">Where a finding points that is about no file in particular.</param>
    public static FleetAnalysis Run(
        IReadOnlyList<Definition> definitions,
        IReadOnlyList<Definition> imports,
        string anyFile,
        Config config,
        Vocabulary vocabulary)
    {
        var required = config.Get(CheckSettings.Domains);
        var lexicon = new Lexicon(required.Count > 0 ? required : DomainEntry.BuiltIn);
        var threshold = config.Get(CheckSettings.MaxOverlapScore)!.Value;
        var profiles = InParallel.MapWith<Definition, Profile>(definitions, () => new ProfileReader(lexicon).Read);
        var overlaps = InParallel.Start(() => Overlap.Find(profiles, threshold));
        var conflicts = Crashes.Guard(
            ConflictRules.Contradict.Id, anyFile, () => ConflictSearch.Run([.. definitions, .. imports], vocabulary));
        var (pairs, groups) = overlaps();
        var gaps = definitions.Count > 0 ? Fleet.Gaps.Find(required, profiles) : [];
        List<Finding> findings =
        [
            .. conflicts,
            .. groups.Select(group => Overlap.Report(group, threshold)),
            .. gaps.Select(gap => Fleet.Gaps.Report(gap, definitions[0])),
            .. Crashes.Guard(Drift.Rule.Id, anyFile, () => Copies.Check(definitions)),
            .. profiles.Where(profile => profile.Definition.Kind == DefinitionKind.Agent)
                .SelectMany(profile => profile.Awareness.Check(profile.Definition)),
        ];
        return new FleetAnalysis(profiles, pairs, groups, gaps, findings);
    }
}
