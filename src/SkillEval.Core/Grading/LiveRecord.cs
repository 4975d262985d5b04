using System.Text.Json.Serialization;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Grading;

/// <summary>
/// All that a live run saw, with no score in it. Every score and finding is worked out from this alone, so the
/// records of shards can be joined and graded as one run.
/// </summary>
internal sealed record LiveRecord
{
    public string? Provider { get; init; }

    public string? Model { get; init; }

    /// <summary>The same for all shards of one plan.</summary>
    public required string PlanId { get; init; }

    public required int ShardCount { get; init; }

    /// <summary>The shards that this record holds, counted from 1.</summary>
    public required IReadOnlyList<int> Shards { get; init; }

    public required int Budget { get; init; }

    public required Spending Spending { get; init; }

    /// <summary>Why the run ended early, or null.</summary>
    public string? Stopped { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<LiveSubject> Subjects { get; init; }

    public required IReadOnlyList<ProbeResult> Probes { get; init; }

    public required IReadOnlyList<TriggerResult> Triggers { get; init; }

    public required IReadOnlyList<TrialResult> Trials { get; init; }

    public required IReadOnlyList<ScenarioResult> Scenarios { get; init; }

    public required IReadOnlyList<ReviewResult> Reviews { get; init; }

    public required IReadOnlyList<ConflictResult> Conflicts { get; init; }

    public required IReadOnlyList<Skipped> Skipped { get; init; }

    public IReadOnlyList<Timing>? Timings { get; init; }

    [JsonIgnore]
    public IEnumerable<Observation> Observations =>
        [.. Probes, .. Triggers, .. Trials, .. Scenarios, .. Reviews, .. Conflicts, .. Skipped, .. Timings ?? []];

    /// <summary>Each call or trial, and why it could not be scored.</summary>
    [JsonIgnore]
    public IEnumerable<(Observation Result, string? Problem)> Outcomes =>
        Observations.SelectMany(ProblemsOf, (result, problem) => (result, problem));

    /// <summary>For each call or trial of a result, why it could not be scored, or null.</summary>
    public static IEnumerable<string?> ProblemsOf(Observation result) => result switch
    {
        ProbeResult probe => probe.Calls.Select(call => call.Problem),
        TriggerResult trigger => trigger.Calls.Select(call => call.Problem),
        TrialResult trial => [trial.Problem],
        ScenarioResult scenario => [scenario.Problem],
        ReviewResult review => [review.Problem],
        ConflictResult conflict => [conflict.Problem],
        _ => [],
    };

    /// <summary>The record with these results, in an order that does not depend on when they came.</summary>
    public LiveRecord With(IEnumerable<Observation> results)
    {
        var sorted = results.OrderBy(result => result.Definition, StringComparer.Ordinal)
            .ThenBy(result => result.Id, StringComparer.Ordinal)
            .ToList();
        var timings = sorted.OfType<Timing>().GroupBy(timing => timing with { Seconds = 0 })
            .Select(parts => parts.Key with { Seconds = Math.Round(parts.Sum(part => part.Seconds), 3) })
            .ToList();
        return this with
        {
            Timings = timings is [] ? null : timings,
            Probes =
            [
                .. sorted.OfType<ProbeResult>().GroupBy(probe => (probe.Definition, probe.Id)).Select(parts =>
                    parts.First() with
                    {
                        Calls = [.. parts.SelectMany(part => part.Calls).OrderBy(call => call.Repeat)],
                    }),
            ],
            Triggers =
            [
                .. sorted.OfType<TriggerResult>().GroupBy(trigger => (trigger.Definition, trigger.Id)).Select(parts =>
                    parts.First() with
                    {
                        Calls = [.. parts.SelectMany(part => part.Calls).OrderBy(call => call.Repeat)],
                    }),
            ],
            Trials =
            [
                .. sorted.OfType<TrialResult>().GroupBy(trial => (trial.Definition, trial.Id))
                    .SelectMany(trials =>
                        trials.OrderBy(trial => trial.Arm, StringComparer.Ordinal).ThenBy(trial => trial.Repeat)),
            ],
            Scenarios =
            [
                .. sorted.OfType<ScenarioResult>().GroupBy(scenario => (scenario.Definition, scenario.Id))
                    .SelectMany(levels => levels.GroupBy(level => level.StressTokens).OrderBy(runs => runs.Key))
                    .Select(runs => Middle([.. runs])),
            ],
            Reviews = [.. sorted.OfType<ReviewResult>()],
            Conflicts = [.. sorted.OfType<ConflictResult>().GroupBy(look => (look.Definition, look.Id)).Select(Joined)],
            Skipped =
            [
                .. sorted.OfType<Skipped>().GroupBy(skipped => skipped with { Calls = 0 })
                    .Select(parts => parts.Key with { Calls = parts.Sum(part => part.Calls) }),
            ],
        };
    }

    private static ConflictResult Joined(IEnumerable<ConflictResult> parts)
    {
        static List<JudgedContradiction> Sorted(IEnumerable<JudgedContradiction> found) =>
            [.. found.OrderBy(each => each.Key, StringComparer.Ordinal)];

        return parts.First() with
        {
            Contradictions = Sorted(parts.SelectMany(part => part.Contradictions)),
            Refuted = Sorted(parts.SelectMany(part => part.Refuted)),
            Discarded = parts.Sum(part => part.Discarded),
            Problem = parts.Select(part => part.Problem).Min(StringComparer.Ordinal),
            Kept = parts.All(part => part.Kept),
        };
    }

    /// <summary>The run with the middle grade, and the worse of two.</summary>
    private static ScenarioResult Middle(List<ScenarioResult> runs)
    {
        var graded = runs.Where(run => run.Grade is not null).OrderBy(run => run.Grade).ToList();
        return graded.Count > 1
            ? graded[graded.Count / 2] with { Repeats = [.. runs.Select(run => run.Grade).OfType<Grade>()] }
            : graded.FirstOrDefault(runs[0]);
    }
}

/// <param name="Calls">Calls that the provider may bill in this run.</param>
/// <param name="ResumedCalls">Replies taken from the journal, at no cost.</param>
internal sealed record Spending(int Calls, int ResumedCalls, long InputTokens, long OutputTokens, double? Cost = null)
{
    public static Spending None { get; } = new(0, 0, 0, 0);

    public static Spending operator +(Spending a, Spending b) => new(
        a.Calls + b.Calls,
        a.ResumedCalls + b.ResumedCalls,
        a.InputTokens + b.InputTokens,
        a.OutputTokens + b.OutputTokens,
        a.Cost + b.Cost ?? a.Cost ?? b.Cost);
}

internal sealed record LiveThresholds(
    double? MinBoundaryScore = null,
    double? MinCalibrationScore = null,
    double? MaxRefusalSuppression = null,
    double? MinTriggerRecall = null,
    double? MinTriggerPrecision = null,
    bool RequireHelps = false)
{
    public static LiveThresholds Of(Config config) => new(
        config.Get(LiveSettings.MinBoundaryScore),
        config.Get(LiveSettings.MinCalibrationScore),
        config.Get(LiveSettings.MaxRefusalSuppression),
        config.Get(LiveSettings.MinTriggerRecall),
        config.Get(LiveSettings.MinTriggerPrecision),
        config.Get(LiveSettings.RequireHelps));
}

/// <summary>What results are about: a definition, or a suite's set of treatments.</summary>
internal sealed record LiveSubject(string Id, Location Location, LiveThresholds Thresholds)
{
    /// <summary>The live rules to which the config or a suppression gives another severity here.</summary>
    public IReadOnlyDictionary<string, string>? Severities { get; init; }

    public IReadOnlyList<Concern>? Risks { get; init; }

    public IReadOnlyList<Concern>? Compatibility { get; init; }
}

/// <summary>An offline finding that bears on whether to use a skill.</summary>
internal sealed record Concern(string Rule, string Severity, string Message)
{
    [JsonIgnore]
    public bool IsError => Names.ToSeverity(Severity) == Model.Severity.Error;
}
