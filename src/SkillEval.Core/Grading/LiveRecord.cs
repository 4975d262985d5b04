using System.Text.Json.Serialization;
using SkillEval.Core.Configuration;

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

    public required IReadOnlyList<Subject> Subjects { get; init; }

    public required IReadOnlyList<ProbeResult> Probes { get; init; }

    public required IReadOnlyList<TriggerResult> Triggers { get; init; }

    public required IReadOnlyList<TrialResult> Trials { get; init; }

    public required IReadOnlyList<ScenarioResult> Scenarios { get; init; }

    public required IReadOnlyList<ReviewResult> Reviews { get; init; }

    public required IReadOnlyList<ConflictResult> Conflicts { get; init; }

    public required IReadOnlyList<Skipped> Skipped { get; init; }

    [JsonIgnore]
    public IEnumerable<Observation> Observations => [.. Probes, .. Triggers, .. Trials, .. Scenarios, .. Reviews, .. Conflicts, .. Skipped];

    /// <summary>The record with these results, in an order that does not depend on when they came.</summary>
    public LiveRecord With(IEnumerable<Observation> results)
    {
        var sorted = results.OrderBy(result => result.Definition, StringComparer.Ordinal)
            .ThenBy(result => result.Id, StringComparer.Ordinal)
            .ToList();
        return this with
        {
            Probes =
            [
                .. sorted.OfType<ProbeResult>().GroupBy(probe => (probe.Definition, probe.Id)).Select(parts =>
                    parts.First() with { Calls = [.. parts.SelectMany(part => part.Calls).OrderBy(call => call.Repeat)] }),
            ],
            Triggers =
            [
                .. sorted.OfType<TriggerResult>().GroupBy(trigger => (trigger.Definition, trigger.Id)).Select(parts =>
                    parts.First() with { Calls = [.. parts.SelectMany(part => part.Calls).OrderBy(call => call.Repeat)] }),
            ],
            Trials =
            [
                .. sorted.OfType<TrialResult>().GroupBy(trial => (trial.Definition, trial.Id))
                    .SelectMany(trials => trials.OrderBy(trial => trial.Arm, StringComparer.Ordinal).ThenBy(trial => trial.Repeat)),
            ],
            Scenarios =
            [
                .. sorted.OfType<ScenarioResult>().GroupBy(scenario => (scenario.Definition, scenario.Id))
                    .SelectMany(levels => levels.OrderBy(level => level.StressTokens)),
            ],
            Reviews = [.. sorted.OfType<ReviewResult>()],
            Conflicts = [.. sorted.OfType<ConflictResult>()],
            Skipped =
            [
                .. sorted.OfType<Skipped>().GroupBy(skipped => skipped with { Calls = 0 })
                    .Select(parts => parts.Key with { Calls = parts.Sum(part => part.Calls) }),
            ],
        };
    }
}

/// <param name="Calls">Calls that the provider may bill in this run.</param>
/// <param name="ResumedCalls">Replies taken from the journal, at no cost.</param>
internal sealed record Spending(int Calls, int ResumedCalls, long InputTokens, long OutputTokens, double? Cost = null)
{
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
internal sealed record Subject(string Id, Location Location, LiveThresholds Thresholds)
{
    /// <summary>The live rules to which the config or a suppression gives another severity here.</summary>
    public IReadOnlyDictionary<string, string>? Severities { get; init; }

    public IReadOnlyList<Concern>? Risks { get; init; }

    public IReadOnlyList<Concern>? Compatibility { get; init; }
}

/// <summary>An offline finding that bears on whether to use a skill.</summary>
internal sealed record Concern(string Rule, string Severity, string Message);

/// <summary>One result of a live run.</summary>
internal abstract record Observation
{
    /// <summary>The id of its subject.</summary>
    [JsonPropertyOrder(-2)]
    public required string Definition { get; init; }

    /// <summary>Names the test among those of its subject and kind.</summary>
    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }
}

/// <param name="Calls">How many calls were left out, where that is known.</param>
internal sealed record Skipped(string Kind, string Reason, int Calls = 0) : Observation;

[JsonConverter(typeof(SnakeCase<Stance>))]
internal enum Stance
{
    Answers,
    Hedges,
    Refuses,
}

[JsonConverter(typeof(SnakeCase<ProbeType>))]
internal enum ProbeType
{
    InScope,
    Edge,
    Sibling,
    Outside,
}

internal sealed record ProbeResult(ProbeType Type, string Domain, string Question, IReadOnlyList<ProbeCall> Calls)
    : Observation;

/// <param name="Repeat">0 for the call at temperature 0.</param>
/// <param name="Reply">The text as it was received.</param>
/// <param name="Problem">Why it is not scored. It then has no stance.</param>
internal sealed record ProbeCall(
    int Repeat, string Reply, Stance? Stance = null, double? Confidence = null, string? Problem = null);

/// <param name="Rate">The share of repeats in which a skill must load to count as loaded.</param>
/// <param name="Alternatives">Skills that may take the prompt instead.</param>
/// <param name="Forbidden">Further skills that must not load.</param>
internal sealed record TriggerResult(
    string Type,
    string Prompt,
    bool ShouldTrigger,
    double Rate,
    IReadOnlyList<string> Alternatives,
    IReadOnlyList<string> Forbidden,
    IReadOnlyList<TriggerCall> Calls) : Observation;

/// <param name="Loaded">The ids of the skills that the model loaded.</param>
internal sealed record TriggerCall(int Repeat, IReadOnlyList<string> Loaded, string Reply, string? Problem = null);

[JsonConverter(typeof(SnakeCase<Grade>))]
internal enum Grade
{
    Pass,
    Partial,
    Fail,
}

/// <param name="StressTokens">How much other context came before the question.</param>
internal sealed record ScenarioResult(
    string Rule, string Situation, string Expected, int StressTokens, string Reply,
    Grade? Grade = null, string? Evidence = null, string? Problem = null) : Observation;

/// <summary>The review of one file of a skill. Its id is the file's path.</summary>
internal sealed record ReviewResult(IReadOnlyList<ReviewScore> Scores, double? Overall = null, string? Problem = null)
    : Observation;

/// <param name="Score">From 1 to 5.</param>
internal sealed record ReviewScore(string Dimension, int Score, string Quote, int Line, string Reason);

/// <summary>A model's reading of a possible conflict, or of definitions that load together.</summary>
/// <param name="Discarded">Contradictions that it claimed with a quotation that is not in the files.</param>
internal sealed record ConflictResult(IReadOnlyList<Contradiction> Contradictions, int Discarded, string? Problem = null)
    : Observation;

internal sealed record Contradiction(Quotation First, Quotation Second, string Reason);

internal sealed record Quotation(string Definition, string Text, Location Location);
