using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Files;
using SkillEval.Core.Fleet;
using SkillEval.Core.Reading;
using SkillEval.Core.Rules;
using SkillEval.Core.Suites;

namespace SkillEval.Core;

/// <summary>All that an offline check learns about a scope, before policy decides what counts.</summary>
internal sealed record Analysis(
    FileTree Tree,
    Config Config,
    Search Search,
    IReadOnlyList<Definition> Definitions,
    FleetAnalysis Fleet,
    IReadOnlyList<Finding> Findings)
{
    /// <summary>Whether the scope holds no definition, not even a broken one.</summary>
    public bool IsEmpty => Definitions.Count == 0 && Findings.All(finding => finding.Rule != Unreadable.Rule);

    public static Analysis Run(FileTree tree, Scope scope, Config config)
    {
        var analyseFleet = FleetAnalysis.Prepare(config);
        var search = Walker.Search(tree, scope, config.Get(CheckSettings.Exclude), config.Get(CheckSettings.Recursive));
        var (definitions, faults) = DefinitionReader.Read(tree, search, config.Get(CheckSettings.KeepCopies));
        var context = new RuleContext(tree, config, search, definitions);

        // Each has stretches that use one core, which the other fills.
        var analysing = InParallel.Start(() => analyseFleet(definitions));
        List<Finding> findings =
        [
            .. faults.Select(Unreadable.From),
            .. DefinitionRules.Check(context),
            .. SuiteCheck.Run(context),
        ];
        var fleet = analysing();
        findings.AddRange(fleet.Findings);
        return new Analysis(tree, config, search, definitions, fleet, findings);
    }

    /// <summary>Where a finding about a setting points: its line in the config, else a file that exists.</summary>
    public Location PlaceOf(Setting setting) =>
        Config.LocationOf(setting)
        ?? Location.StartOf(
            Definitions.Count > 0 ? Definitions[0].Path
            : Findings.Count > 0 ? Findings[0].Location.File
            : ConfigFile.Name);
}
