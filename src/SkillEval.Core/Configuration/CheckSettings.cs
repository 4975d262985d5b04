using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Configuration;

/// <summary>The settings of discovery, fleet analysis and policy.</summary>
internal static class CheckSettings
{
    public const string CiOverallScore = "0.7";
    public const string DefaultBaseline = "skilleval.baseline.json";

    public static readonly Setting<double?> MaxOverlapScore = Setting.Score(
        "thresholds.max_overlap_score", "--max-overlap-score", "SkillEvalMaxOverlapScore", 0.3,
        "The overlap of two agents, or two skills, above which SKE2003 is raised.");

    public static readonly Setting<double?> MinOverallScore = Setting.Score(
        "thresholds.min_overall_score", "--min-overall-score", "SkillEvalMinOverallScore", null,
        "The overall score below which the check fails. With --ci the default is 0.7.");

    public static readonly Setting<bool> WarningsAsErrors = Setting.Switch(
        "warnings_as_errors",
        "--warnings-as-errors",
        "SkillEvalTreatWarningsAsErrors",
        "Makes every warning an error.");

    public static readonly Setting<IReadOnlyList<DomainEntry>> Domains = new(
        "domains",
        "The domains that some definition must cover: built-in ones by name, extended ones and your own.",
        """
        { "type": "array", "items": { "oneOf": [
          { "type": "string" },
          { "type": "object", "required": ["name"], "additionalProperties": false, "properties": {
            "name": { "type": "string" },
            "extends": { "type": "string" },
            "keywords": { "type": "array", "items": { "type": "string" } } } } ] } }
        """,
        [],
        DomainEntry.ReadList)
    {
        Flag = "--domains",
        Property = "SkillEvalDomains",
    };

    public static readonly Setting<IReadOnlyList<Glob>> Exclude = new(
        "exclude",
        "Globs of files and folders to leave out, relative to the config file.",
        """{ "type": "array", "items": { "type": "string" } }""",
        [],
        node => [.. node.AsList().Select(GlobOf)]);

    public static readonly Setting<IReadOnlyList<Glob>> DiscoveryPatterns = new(
        "discovery_patterns",
        "Globs of further YAML or JSON files to read as suites, relative to the config file.",
        """{ "type": "array", "items": { "type": "string" } }""",
        [],
        node => [.. node.AsList().Select(GlobOf)]);

    public static readonly Setting<IReadOnlyList<SeverityOverride>> Rules = new(
        "rules",
        "The severity of rules by id: for all files, or per glob.",
        """
        { "type": "object", "propertyNames": { "pattern": "^SKE[0-9]{4}$" }, "additionalProperties": { "oneOf": [
          { "enum": ["error", "warning", "info", "off"] },
          { "type": "object", "additionalProperties": { "enum": ["error", "warning", "info", "off"] } } ] } }
        """,
        [],
        SeverityOverride.ReadList);

    public static readonly Setting<string?> Baseline = new(
        "baseline",
        "The baseline file, relative to the config file; from a flag or property, relative to the root.",
        """{ "type": "string" }""",
        null,
        node => Path.Combine(RelativePath.Folder(node.Source.Path), node.AsText()).Replace('\\', '/'))
    {
        Flag = "--baseline",
        Property = "SkillEvalBaseline",
        DefaultText = DefaultBaseline,
    };

    public static readonly Setting<bool> Recursive = Setting.Switch(
        "recursive",
        "--recursive",
        null,
        "Takes every Markdown, text, YAML or JSON file that holds a prompt for an agent.");

    public static readonly Setting<bool> KeepCopies = Setting.Switch(
        "no_dedup", "--no-dedup", null, "Lists linked and identical copies as definitions of their own.");

    public static readonly Setting<bool> SpecOnly = Setting.Switch(
        "spec_only",
        "--spec-only",
        "SkillEvalSpecOnly",
        "Runs only the rules that the Agent Skills specification requires.");

    public static IReadOnlyList<Setting> All =>
    [
        MaxOverlapScore, MinOverallScore, WarningsAsErrors, Domains, Exclude, Rules, ExtraWords.Setting,
        Baseline, Recursive, KeepCopies, SpecOnly, DiscoveryPatterns,
    ];

    /// <summary>A glob that is written in a config file, and so is relative to that file's folder.</summary>
    public static Glob GlobOf(DataNode node) => new(
        node.AsText().Replace('\\', '/'),
        RelativePath.LeavesRoot(node.Source.Path) ? "" : RelativePath.Folder(node.Source.Path));
}
