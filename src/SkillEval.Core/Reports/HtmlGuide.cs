using System.Text.Json;
using SkillEval.Core.Fleet;
using SkillEval.Core.Grading;
using SkillEval.Core.Policy;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reports;

/// <summary>What the page needs beside the report. It follows from the report, so an old one gets it too.</summary>
internal static class HtmlGuide
{
    public static string Of(RunResult result) => JsonText.Write(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("good_review", ReviewGrading.GoodReview);
        json.WriteNumber("poor_dimension", ReviewGrading.PoorDimension);
        WriteRules(json, result);
        WriteJobs(json, result);
        json.WriteEndObject();
    });

    /// <summary>The jobs of those definitions that are chosen by their description.</summary>
    private static List<JobGroup> JobsOf(RunResult result)
    {
        var rivals = result.Overlaps.Where(pair => pair.Verdict == "warning")
            .SelectMany(pair => pair.Agents, (pair, id) => (Id: id, Other: pair.Agents.First(other => other != id)))
            .ToLookup(each => each.Id, each => each.Other);
        return Jobs.Of(
        [
            .. from agent in result.Agents
               where agent.Kind != "instructions" && agent.Description != ""
               select new Listed(agent.Id, agent.Name, agent.Description, agent.Source, [.. rivals[agent.Id]]),
        ]);
    }

    private static void WriteRules(Utf8JsonWriter json, RunResult result)
    {
        json.WriteStartObject("rules");
        foreach (var rule in RuleCatalog.All.IntersectBy(result.Issues.Select(issue => issue.Rule), rule => rule.Id))
        {
            json.WriteStartObject(rule.Id);
            json.WriteString("title", rule.Title);
            json.WriteString("why", rule.Why);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteJobs(Utf8JsonWriter json, RunResult result)
    {
        json.WriteStartArray("jobs");
        foreach (var job in JobsOf(result))
        {
            json.WriteStartObject();
            json.WriteString("title", job.Title);
            json.WriteStartArray("agents");
            foreach (var id in job.Agents)
            {
                json.WriteStringValue(id);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
