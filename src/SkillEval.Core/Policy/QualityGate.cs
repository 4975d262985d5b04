using System.Globalization;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;

namespace SkillEval.Core.Policy;

/// <summary>Holds each definition's quality score against <c>min_quality_score</c>.</summary>
internal static class QualityGate
{
    private const int MostRules = 3;

    public static IEnumerable<Finding> Check(Analysis analysis, IEnumerable<Finding> findings)
    {
        if (analysis.Config.Get(RuleSettings.MinQualityScore) is not { } least)
        {
            return [];
        }

        // A template or a fixture is unwritten or broken on purpose.
        return
        [
            .. from each in analysis.Definitions.Zip(Quality.Of(analysis.Definitions, findings))
               where !each.First.IsSample && each.Second.Score < least
               select Report(each.First, each.Second, least),
        ];
    }

    private static Finding Report(Definition definition, Quality quality, double least)
    {
        var rules = quality.CostsByRule().Take(MostRules).Select(each => each.Rule);
        var message = string.Create(
            CultureInfo.InvariantCulture,
            $"The quality score is {quality.Score}, below min_quality_score of {least}. "
            + $"It loses most to {string.Join(", ", rules)}. See why with: skilleval list {definition.Id}");
        return PolicyRules.ScoreMissed.At(definition.Location, message) with
        {
            Score = quality.Score,
            Subject = "quality",
            Definitions = [definition.Id],
        };
    }
}
