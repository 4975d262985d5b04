using SkillEval.Core.Configuration;
using SkillEval.Core.Fleet.Conflicts;

namespace SkillEval.Core.Fleet;

/// <summary>What the definitions of a scope mean together.</summary>
/// <param name="Profiles">One for each definition, in the same order; so too <paramref name="Awareness"/>.</param>
internal sealed record FleetAnalysis(
    IReadOnlyList<Profile> Profiles,
    IReadOnlyList<SelfAwareness> Awareness,
    IReadOnlyList<OverlapPair> Overlaps,
    IReadOnlyList<OverlapGroup> Groups,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<Finding> Findings)
{
    public static IReadOnlyList<Rule> Rules =>
    [
        ConflictRules.Contradict, ConflictRules.MayContradict,
        Overlap.Rule, Fleet.Gaps.Rule, SelfAwareness.NoBoundary, SelfAwareness.NoUncertainty, Copies.NameTaken, Copies.Drifted,
    ];

    public static FleetAnalysis Run(IReadOnlyList<Definition> definitions, Config config)
    {
        var required = config.Get(CheckSettings.Domains);
        var threshold = config.Get(CheckSettings.MaxOverlapScore)!.Value;
        var lexicon = new Lexicon(required.Count > 0 ? required : DomainEntry.BuiltIn);
        var profiles = InParallel.Map(definitions, definition => Profile.Of(definition, lexicon));
        var awareness = InParallel.Map(definitions, SelfAwareness.Of);
        var (pairs, groups) = Overlap.Find(profiles, threshold);
        var gaps = definitions.Count > 0 ? Fleet.Gaps.Find(required, profiles) : [];
        List<Finding> findings =
        [
            .. ConflictRules.Report(ConflictSearch.Run(profiles, new Vocabulary(config.Get(ExtraWords.Setting)))),
            .. groups.Select(group => Overlap.Report(group, threshold)),
            .. gaps.Select(gap => Fleet.Gaps.Report(gap, definitions[0])),
            .. Copies.Check(definitions),
            .. definitions.SelectMany((definition, i) => definition.Kind != DefinitionKind.Agent
                ? []
                : awareness[i].Check(definition).Select(finding => finding with { Definitions = [definition.Id] })),
        ];
        return new FleetAnalysis(profiles, awareness, pairs, groups, gaps, findings);
    }
}
