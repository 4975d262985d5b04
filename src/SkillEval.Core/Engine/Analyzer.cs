using SkillEval.Core.Configuration;
using SkillEval.Core.Conflicts;
using SkillEval.Core.Discovery;
using SkillEval.Core.Fleet;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Core.Engine;

/// <summary>Runs an offline check: finds and reads the definitions of a scope, and applies every rule.</summary>
internal static class Analyzer
{
    public static Analysis Run(FileTree tree, Scope scope, Config config)
    {
        // The search uses one core, so another reads the word lists meanwhile.
        var vocabulary = InParallel.Start(() => new Vocabulary(config.Get(ExtraWords.Setting)));
        var search = Walker.Search(tree, scope, config.Get(CheckSettings.Exclude), config.Get(CheckSettings.Recursive));
        var (definitions, faults) = DefinitionReader.Read(tree, search, config.Get(CheckSettings.KeepCopies));
        var context = new RuleContext(tree, config, search, definitions);

        // Fleet analysis runs beside the rules, since neither keeps all cores busy.
        var analysing = InParallel.Start(() =>
            FleetAnalysis.Run(definitions, context.Imports, context.AnyFile, config, vocabulary()));
        var unreadable = faults.Select(fault => Unreadable.From(fault, context, scope));
        var ofRules = DefinitionRules.Check(context).Concat(StaleRules.Check(context));
        var ofSuites = Crashes.Guard("The check of suites", context.AnyFile, () => SuiteCheck.Run(context));
        var findings = SampleFindings.Lower([.. unreadable, .. ofRules, .. ofSuites], context);
        var fleet = analysing();
        findings.AddRange(fleet.Findings);
        findings = ConventionFindings.Lower(KitFindings.Lower(findings, context), context);
        return new Analysis(tree, config, search, definitions, fleet, findings);
    }
}
