using System.Globalization;
using SkillEval.Core.Model;

namespace SkillEval.Core.Rules;

/// <summary>Texts and no enum, since the converter for one costs every check a slow start.</summary>
internal static class DeductionCause
{
    /// <summary>The rule's share of its dimension.</summary>
    public const string Check = "check";

    /// <summary>The definition is a template, or is next to empty.</summary>
    public const string Unwritten = "unwritten";

    /// <summary>The rule's finding fails the run.</summary>
    public const string Error = "error";

    public static IEnumerable<string> All => [Check, Unwritten, Error];
}

/// <summary>What one rule takes from a quality score.</summary>
/// <param name="Cause">One of <see cref="DeductionCause"/>.</param>
internal sealed record Deduction(string Rule, string Cause, double Cost);

/// <summary>
/// How well one definition is made, from 0 to 1. It starts from four dimensions, with Skill Lab's weights. A definition
/// that is not written yet, or that has an error, keeps only a part of that, however many checks it passes.
/// </summary>
internal sealed record Quality(double Structure, double Naming, double Description, double Content)
{
    private const double KeptIfUnwritten = 0.4;
    private const double KeptAfterError = 0.65;

    /// <summary>The weights of the dimensions, in the order of the parameters.</summary>
    public static IReadOnlyList<double> Weights { get; } = [0.3, 0.2, 0.25, 0.25];

    /// <summary>All that stands between the score and 1. Older reports have none.</summary>
    public IReadOnlyList<Deduction> Deductions { get => field ?? []; init; }

    public double Score
    {
        get
        {
            double[] dimensions = [Structure, Naming, Description, Content];
            var ofChecks = Math.Round(dimensions.Zip(Weights, (value, weight) => value * weight).Sum(), 3);
            var beyondChecks = Deductions.Where(each => each.Cause != DeductionCause.Check).Sum(each => each.Cost);
            return Math.Round(ofChecks - beyondChecks, 3);
        }
    }

    /// <summary>A score with two decimals. It is rounded down, so that it never seems to meet what it misses.</summary>
    public static string Text(double score) =>
        (Math.Floor(Math.Round(score * 100, 6)) / 100).ToString("0.00", CultureInfo.InvariantCulture);

    /// <summary>The quality of each definition, in the same order.</summary>
    public static Quality[] Of(IReadOnlyList<Definition> definitions, IEnumerable<Finding> findings)
    {
        var byDefinition = findings.SelectMany(finding => finding.Definitions, KeyValuePair.Create)
            .ToLookup(each => each.Value, each => each.Key);
        var ofSkills = new QualityChecks(DefinitionRules.Scored(ofSkills: true));
        var ofOthers = new QualityChecks(DefinitionRules.Scored(ofSkills: false));
        return
        [
            .. definitions.Select(definition =>
                Of(definition.Kind == DefinitionKind.Skill ? ofSkills : ofOthers, [.. byDefinition[definition.Id]])),
        ];
    }

    /// <summary>What each rule takes in all, the costliest first.</summary>
    public IEnumerable<(string Rule, double Cost)> CostsByRule() => Deductions.GroupBy(each => each.Rule)
        .Select(alike => (Rule: alike.Key, Cost: Math.Round(alike.Sum(each => each.Cost), 3)))
        .OrderByDescending(each => each.Cost);

    /// <summary>The quality with the errors of these rules, in place of any that it had.</summary>
    public Quality WithErrors(IEnumerable<string> rules)
    {
        var quality = this with { Deductions = [.. Deductions.Where(each => each.Cause != DeductionCause.Error)] };
        foreach (var rule in rules.Where(CountsErrorOf).Distinct().Order(StringComparer.Ordinal))
        {
            quality = quality.Keeping(KeptAfterError, rule, DeductionCause.Error);
        }

        return quality;
    }

    private static Quality Of(QualityChecks checks, List<Finding> findings)
    {
        var quality = checks.Score(findings);
        if (findings.Exists(finding => finding.Rule == BodyEmpty.Rule))
        {
            quality = quality.Keeping(KeptIfUnwritten, BodyEmpty.Rule.Id, DeductionCause.Unwritten);
        }

        var errors = findings.Where(finding => finding.Severity == Severity.Error);
        return quality.WithErrors(errors.Select(finding => finding.Rule.Id));
    }

    // A gap names the nearest definition, which is not at fault, and a missed score only follows from other findings.
    private static bool CountsErrorOf(string rule) => rule is not ("SKE2004" or "SKE2009");

    private Quality Keeping(double share, string rule, string cause) =>
        this with { Deductions = [.. Deductions, new Deduction(rule, cause, Math.Round(Score * (1 - share), 3))] };
}
