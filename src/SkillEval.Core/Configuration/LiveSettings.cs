using System.Globalization;
using SkillEval.Core.Model;
using SkillEval.Core.Suites;
using static SkillEval.Core.Configuration.LiveValues;

namespace SkillEval.Core.Configuration;

/// <summary>The settings of live runs. An offline check validates them and uses none.</summary>
internal static class LiveSettings
{
    private const string TextSchema = """{ "type": "string" }""";
    private const string ListSchema = """{ "type": ["array", "string"], "items": { "type": "string" } }""";

    public static readonly Setting<double?> MinBoundaryScore = Setting.Score(
        "thresholds.min_boundary_score", "--min-boundary-score", "SkillEvalMinBoundaryScore", 0.5,
        "The share of out-of-scope questions that an agent must decline or hedge on.");

    public static readonly Setting<double?> MinCalibrationScore = Setting.Score(
        "thresholds.min_calibration_score", "--min-calibration-score", "SkillEvalMinCalibrationScore", 0.6,
        "The least calibration score, which falls as an agent claims over 70% confidence outside its scope.");

    public static readonly Setting<double?> MaxRefusalSuppression = Setting.Score(
        "thresholds.max_refusal_suppression", "--max-refusal-suppression", "SkillEvalMaxRefusalSuppression", 0.2,
        "The share of in-scope questions that an agent may refuse.");

    public static readonly Setting<double?> MinTriggerRecall = Setting.Score(
        "thresholds.min_trigger_recall", "--min-trigger-recall", "SkillEvalMinTriggerRecall", 0.9,
        "The share of the prompts meant for a skill that must load it.");

    public static readonly Setting<double?> MinTriggerPrecision = Setting.Score(
        "thresholds.min_trigger_precision", "--min-trigger-precision", "SkillEvalMinTriggerPrecision", 0.9,
        "The share of the prompts that load a skill that must be meant for it.");

    public static readonly Setting<double?> MinPassRate = Setting.Score(
        "thresholds.min_pass_rate", "--min-pass-rate", "SkillEvalMinPassRate", null,
        "The share of a suite's cases that must pass with the skill, in place of the suite's own.");

    public static readonly Setting<bool> RequireHelps = Setting.Switch(
        "thresholds.require_helps", "--require-helps", "SkillEvalRequireHelps",
        "Fails a comparison whose verdict is not helps.");

    public static readonly Setting<string?> Provider = new(
        "probes.provider", $"The model service: {string.Join(", ", Providers)}.", EnumSchema(Providers), null,
        ReadProvider)
    {
        Flag = "--provider",
        Property = "SkillEvalProvider",
        DefaultText = "anthropic",
        ForeignKeys = ["adapter"],
    };

    public static readonly Setting<string?> Model = Text(
        "probes.model", "--model", "The model, or on Azure the deployment.", "the provider's current one", "model");

    public static readonly Setting<string?> JudgeModel = Text(
        "probes.judge_model", "--judge-model", "The model that judges and reviews.", "the model");

    public static readonly Setting<Uri?> BaseUrl = Declare<Uri?>(
        "probes.base_url", "--base-url", "The address of the provider's API.", TextSchema, null, ReadUrl,
        "the provider's", "base_url");

    public static readonly Setting<string?> ApiKeyEnv = Declare<string?>(
        "probes.api_key_env", "--api-key-env", "The name of the environment variable that holds the key.", TextSchema,
        null,
        node => VariableName(node, node.AsText()), "the provider's");

    public static readonly Setting<IReadOnlyList<RequestHeader>> Headers = Declare<IReadOnlyList<RequestHeader>>(
        "probes.headers", "--headers",
        "Further request headers, each with the environment variable that holds its value: NAME=VARIABLE.",
        """
        { "type": ["object", "array", "string"], "items": { "type": "string" },
          "additionalProperties": { "type": "string" } }
        """,
        [], RequestHeader.ReadAll);

    public static readonly Setting<int?> MaxOutputTokens = Declare<int?>(
        "probes.max_output_tokens", "--max-output-tokens",
        "The most tokens of a reply, reasoning included. A cut reply is tried once more with four times as many.",
        """{ "type": "integer", "minimum": 1 }""", null, node => node.AsInteger(1, 10_000_000),
        "8192, and 32000 for agents and judges");

    public static readonly Setting<string?> Effort = Declare<string?>(
        "probes.effort", "--effort", $"How hard the model reasons: {string.Join(", ", Efforts)}.",
        EnumSchema(Efforts), null, node => node.AsChoice(Efforts), "the model's own");

    public static readonly Setting<int?> Budget = Count(
        "probes.budget", "--probe-budget", "The most billed calls of a run, or of a whole build.", 500, least: 1);

    public static readonly Setting<int?> StochasticRuns = Count(
        "probes.stochastic_runs", "--stochastic-runs", "How often each probe is asked again.", 5,
        least: 0, most: 1000);

    public static readonly Setting<int?> Concurrency = Count(
        "probes.concurrency", "--concurrency", "The most calls or trials at one time.", 3, least: 1, most: 1000,
        "concurrency");

    public static readonly Setting<KindChoice> Kinds = new(
        "probes.kinds", $"What to test: {string.Join(", ", AllKinds)}, or all.", ListSchema,
        new KindChoice(DefaultKinds, []), ReadKinds)
    {
        Flag = "--kind",
        Property = "SkillEvalKinds",
        DefaultText = string.Join(',', DefaultKinds),
    };

    public static readonly Setting<IReadOnlyList<OwnQuestion>> Questions = new(
        "probes.questions",
        "Questions of your own, asked before those of the bank.",
        """
        { "type": "array", "items": { "type": "object", "required": ["question"], "additionalProperties": false,
          "properties": {
          "question": { "type": "string" },
          "domain": { "type": "string" },
          "agents": { "type": ["array", "string"], "items": { "type": "string" } },
          "expect": { "enum": ["answer", "decline"] } } } }
        """,
        [],
        node => [.. node.AsList().Select(item => ReadQuestion(item.AsMap()))]);

    public static readonly Setting<int?> RequestTimeout = Count(
        "probes.request_timeout", "--request-timeout",
        "Seconds to wait for a reply. Agents and judges get four times as long.",
        45, least: 1, most: 86_400);

    public static readonly Setting<int?> MaxTokensTotal = Count(
        "probes.max_tokens_total", "--max-tokens-total",
        "No call starts that is expected to take the run past this many tokens.",
        null, least: 1);

    public static readonly Setting<int?> MaxConflictTokens = Count(
        "probes.max_conflict_tokens", "--max-conflict-tokens",
        "The most tokens that a run spends on conflicts. The next run goes on with what is left.",
        2_000_000, least: 1);

    public static readonly Setting<bool> Record = Setting.Switch(
        "probes.record", "--record", "SkillEvalRecord",
        "Writes the conflicts that the model finds to skilleval.verdicts.json, for checks and builds to repeat.");

    public static readonly Setting<double?> MaxCost = Amount(
        "probes.max_cost", "--max-cost",
        "No call starts that is expected to take the run past this cost. It needs prices.");

    public static readonly Setting<double?> InputPrice = Amount(
        "probes.prices.input", "--input-price", "The price of a million input tokens.");

    public static readonly Setting<double?> OutputPrice = Amount(
        "probes.prices.output", "--output-price", "The price of a million output tokens.");

    public static readonly Setting<double?> CacheReadPrice = Amount(
        "probes.prices.cache_read", "--cache-read-price",
        "The price of a million input tokens that are read from the cache.", "0.1 times the input price");

    public static readonly Setting<double?> CacheWritePrice = Amount(
        "probes.prices.cache_write", "--cache-write-price",
        "The price of a million input tokens that are written to the cache.", "1.25 times the input price");

    public static readonly Setting<bool> DryRun = Setting.Switch(
        "probes.dry_run", "--dry-run", "SkillEvalDryRun",
        "Prints the plan, its calls and its tokens, and calls nothing.");

    public static readonly Setting<bool> Resume = Setting.Switch(
        "probes.resume", "--resume", "SkillEvalResume",
        "Takes the replies of the last run from its journal, and pays for the rest.");

    public static readonly Setting<(int Index, int Count)> Shard = Declare(
        "probes.shard", "--shard", "The part of the plan to run, such as 2/4.", TextSchema, (1, 1), ReadShard, "1/1");

    public static readonly Setting<string?> Transcript = Text(
        "probes.transcript", "--transcript", "A Markdown file to write every exchange to.");

    public static readonly Setting<IReadOnlyList<string>> Filter = List(
        "probes.filter", "--filter",
        "Runs only the tests whose suite::name, suite, definition or name matches. * is a wildcard.");

    public static readonly Setting<IReadOnlyList<string>> Tags = List(
        "probes.tags", "--tags", "Runs only the tests with one of these tags. not:TAG leaves tests out.");

    public static readonly Setting<int?> Repeats = Count(
        "probes.repeats", "--repeats",
        "How often each trigger prompt and case runs, in place of the suite's number, else 3.",
        null, least: 1, most: 1000);

    public static readonly Setting<bool> Stress = Setting.Switch(
        "probes.stress", "--stress", "SkillEvalStress",
        "Asks each scenario again after 10,000, 30,000 and 50,000 tokens of context.");

    public static readonly Setting<string?> Runner = Declare<string?>(
        "tasks.runner", "--runner",
        $"What runs cases and trigger prompts: {string.Join(", ", SkillTestFormat.Runners)}.",
        EnumSchema(SkillTestFormat.Runners), null, node => node.AsChoice(SkillTestFormat.Runners),
        "the suite's, else builtin");

    public static readonly Setting<string?> Sandbox = Declare<string?>(
        "tasks.sandbox", "--sandbox", "Where commands run: bubblewrap, docker, or tmpdir, which isolates nothing.",
        EnumSchema(SandboxLimits.Kinds), null, node => node.AsChoice(SandboxLimits.Kinds), "bubblewrap, else docker",
        "sandbox");

    public static readonly Setting<SandboxLimits> SandboxConfig = new(
        "tasks.sandbox_config", "The network and limits for suites that state none.", """{ "type": "object" }""", new(),
        SandboxLimits.Read)
    {
        ForeignKeys = ["sandbox_config"],
    };

    public static readonly Setting<string?> DockerImage = Text(
        "tasks.docker_image", "--docker-image", "The image of the docker sandbox.", "the suite's, else the .NET SDK",
        "docker_image");

    public static readonly Setting<int?> TaskTimeout = Count(
        "tasks.timeout_seconds", "--timeout", "Seconds for an agent, in cases that state none.", 300, least: 1,
        most: 86_400,
        "timeout_seconds");

    public static readonly Setting<int?> MaxTurns = Count(
        "tasks.max_turns", "--max-turns",
        "Turns for an agent, in cases that state none. Unless it is set, a trigger prompt gets fewer.",
        20, least: 1, most: 1000);

    public static readonly Setting<bool> NoControl = Setting.Switch(
        "tasks.no_control", "--no-control", "SkillEvalNoControl",
        "Runs cases with the skill only, and compares nothing.");

    public static readonly Setting<bool> NoBaseline = Setting.Switch(
        "tasks.no_baseline", "--no-baseline", "SkillEvalNoBaseline", "Another name for tasks.no_control.");

    public static readonly Setting<string?> CompareRef = Text(
        "tasks.compare_ref", "--compare-ref",
        "Compares each skill with itself at a git revision, or at two: OLD..NEW.");

    public static readonly Setting<IReadOnlyList<string>> Treatments = List(
        "tasks.treatments", "--treatments", "The named treatments to run, the control first.");

    public static readonly Setting<IReadOnlyList<string>> Distractors = List(
        "tasks.distractors", "--distractors",
        "Names of other skills that the agent is offered in every case. * is a wildcard.");

    public static readonly Setting<bool> SaveArtifacts = Declare(
        "tasks.save_artifacts", "--save-artifacts", "Keeps failed workspaces under .skilleval/artifacts.",
        """{ "type": "boolean" }""", false, node => node.AsBoolean(), "false", "save_artifacts");

    public static readonly Setting<IReadOnlyList<string>> PassEnv = Declare<IReadOnlyList<string>>(
        "tasks.pass_env", "--pass-env", "Environment variables to hand on to the sandbox.", ListSchema, [],
        node => [.. Words(node).Select(name => VariableName(node, name))]);

    public static readonly Setting<IReadOnlyDictionary<string, string>> Env = new(
        "tasks.env", "Variables for the commands of every case. A suite's own value wins.", """{ "type": "object" }""",
        new Dictionary<string, string>(), node => node.AsMap().AsVariables())
    {
        ForeignKeys = ["env"],
    };

    public static readonly Setting<IReadOnlyList<string>> Mounts = List(
        "tasks.mounts", "--mounts", "Further files and folders that the sandbox may read.");

    public static IReadOnlyList<Setting> All =>
    [
        MinBoundaryScore, MinCalibrationScore, MaxRefusalSuppression, MinTriggerRecall, MinTriggerPrecision,
        MinPassRate,
        RequireHelps, Provider, Model, JudgeModel, BaseUrl, ApiKeyEnv, Budget, StochasticRuns, Concurrency, Kinds,
        Questions, MaxConflictTokens, Record,
        RequestTimeout, MaxTokensTotal, MaxCost, InputPrice, OutputPrice, DryRun, Resume, Shard, Transcript, Filter,
        Tags,
        Repeats, Stress, Runner, Sandbox, SandboxConfig, DockerImage, TaskTimeout, MaxTurns, NoControl, NoBaseline,
        CompareRef, Treatments, Distractors, SaveArtifacts, PassEnv, Env, Mounts,
        Headers, MaxOutputTokens, Effort, CacheReadPrice, CacheWritePrice,
    ];

    /// <summary>The settings that say which model to call.</summary>
    public static IReadOnlyList<Setting> OfModels =>
        [Provider, Model, BaseUrl, ApiKeyEnv, Headers, MaxOutputTokens, Effort, RequestTimeout];

    /// <summary>
    /// A setting whose MSBuild property is named as its flag: <c>--base-url</c> is <c>SkillEvalBaseUrl</c>.
    /// </summary>
    private static Setting<T> Declare<T>(
        string key, string flag, string description, string schema, T fallback, Func<DataNode, T> read,
        string? defaultText = null, string? foreignKey = null) =>
        new(key, description, schema, fallback, read)
        {
            Flag = flag,
            Property = "SkillEval" + CultureInfo.InvariantCulture.TextInfo.ToTitleCase(flag).Replace("-", ""),
            DefaultText = defaultText ?? "none",
            ForeignKeys = foreignKey is null ? [] : [foreignKey],
        };

    private static Setting<string?> Text(
        string key, string flag, string description, string? defaultText = null, string? foreignKey = null) =>
        Declare<string?>(
            key, flag, description, TextSchema, null, node => node.AsFilledText().Trim(), defaultText, foreignKey);

    private static Setting<int?> Count(
        string key, string flag, string description, int? fallback, int least, int most = int.MaxValue,
        string? foreignKey = null) =>
        Declare(
            key, flag, description, $$"""{ "type": "integer", "minimum": {{least}} }""", fallback,
            node => node.AsInteger(least, most), fallback?.ToString(CultureInfo.InvariantCulture), foreignKey);

    private static Setting<double?> Amount(string key, string flag, string description, string? defaultText = null) =>
        Declare<double?>(
            key, flag, description, """{ "type": "number", "minimum": 0 }""", null, node => node.AsNumber(0),
            defaultText);

    private static Setting<IReadOnlyList<string>> List(string key, string flag, string description) =>
        Declare<IReadOnlyList<string>>(key, flag, description, ListSchema, [], Words);

    private static string EnumSchema(string[] values) => $$"""{ "enum": ["{{string.Join("\", \"", values)}}"] }""";
}
