using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Suites;

/// <summary>Reads <c>*.skill-test.yml</c>, a superset of skill-eval-runner's format. Every key must be known.</summary>
internal static class SkillTestFormat
{
    public const string DryRun = "dry-run";

    public static readonly string[] Runners =
        ["builtin", "claude-code", "codex", "gemini", "copilot", "command", DryRun];

    private static readonly string[] Inherited =
    [
        "description", "tags", "workspace", "setup_files", "setup_commands", "teardown_commands", "env",
        "timeout_seconds", "max_turns", "mocks", "hooks",
    ];

    public static string[] SuiteKeys { get; } =
    [
        "$schema", "schema_version", "name", "generated_by", "skill", "instructions", "trace", "adapter", "runner",
        "command", "sandbox", "sandbox_config", "docker_image", "repeats", "baseline", "min_pass_rate", "distractors",
        "control", "treatments", "tests", "triggers", "scenarios", .. Inherited,
    ];

    public static string[] TestKeys { get; } = ["name", "prompt", "turns", "assertions", .. Inherited];

    public static Suite Read(SuiteFile file, MapNode root)
    {
        root.Only(SuiteKeys);
        if (root["schema_version"] is { } version && version.AsText() is not ("1" or "1.0"))
        {
            throw version.Error("This SkillEval reads schema_version 1.0. Update it, or change the version.");
        }

        var provider = root["adapter"] is { } adapter ? ProviderOf(adapter) : null;
        var suite = file.Start(Suite.OwnFormat, null, root.Text("name"));
        suite = suite with
        {
            SkillFolder = root["skill"] is { } skill ? SkillAt(file, skill).Folder : suite.SkillFolder,
            Cases = Distinct(root, "tests", test => Case(file, root, test)),
            Triggers = [.. root.Maps("triggers").Select((trigger, index) => Trigger(root, trigger, index))],
            Scenarios = Distinct(root, "scenarios", scenario => ScenarioOf(root, scenario)),
            Instructions = root["scenarios"] is null ? null : file.Existing(root.Require("instructions")),
            Trace = root["trace"] is { } trace ? file.Existing(trace) : null,
            Treatments = Treatments(file, root),
            Distractors = [.. root.Items("distractors").Select(distractor => SkillAt(file, distractor))],
            Baseline = (root["control"] ?? root["baseline"])?.AsBoolean() ?? true,
            Repeats = root.Repeats("repeats"),
            MinPassRate = root["min_pass_rate"]?.AsNumber(0, 1) ?? 1,
            Templates = Templates(root),
            Runner = root["runner"]?.AsChoice(Runners) ?? ImpliedRunner(root, provider),
            Provider = provider == DryRun ? null : provider,
            Sandbox = root["sandbox"]?.AsChoice(SandboxLimits.Kinds),
            Image = root["docker_image"]?.AsFilledText(),
            Limits = root["sandbox_config"] is { } limits ? SandboxLimits.Read(limits) : null,
            Private = file.Answers,
        };
        if (suite is { Cases: [], Triggers: [], Scenarios: [] })
        {
            throw root.Error("The suite is empty. Give it tests, triggers or scenarios.");
        }

        var needsSkill = suite.Triggers.Count > 0 || suite is { Cases: [_, ..], Treatments: [] };
        return needsSkill && suite.SkillFolder is null
            ? throw root.Error("\"skill\" is missing. Give the path of the SKILL.md under test.")
            : suite;
    }

    /// <summary>
    /// The adapters of skill-eval-runner call a provider's API, although two are named as agent CLIs are.
    /// </summary>
    public static string ProviderOf(DataNode adapter) =>
        adapter.AsChoice(DryRun, "claude", "codex", "openai-compat") switch
        {
            "claude" => "anthropic",
            "codex" => "openai",
            "openai-compat" => "openai-compatible",
            _ => DryRun,
        };

    private static string? ImpliedRunner(MapNode root, string? provider) => provider switch
    {
        DryRun => DryRun,
        _ when root["command"] is not null => "command",
        _ => null,
    };

    private static List<T> Distinct<T>(MapNode root, string key, Func<MapNode, T> read)
    {
        HashSet<string> names = [];
        return
        [
            .. root.Maps(key).Select(item => item["name"] is not { } name || names.Add(name.AsText())
                ? read(item)
                : throw name.Error($"Two {key} are named {PlainText.Quote(name.AsText())}. Rename one.")),
        ];
    }

    private static TaskCase Case(SuiteFile file, MapNode root, MapNode test)
    {
        test.Only(TestKeys);
        IEnumerable<DataNode> Both(string key) => root.Items(key).Concat(test.Items(key));
        DataNode? Nearest(string key) => test[key] ?? root[key];

        if (test["prompt"] is not null && test["turns"] is { } turns)
        {
            throw turns.Error("A test has a prompt or turns, not both. Make the prompt the first turn.");
        }

        var prompts = test.Prompts("prompt");
        return new TaskCase(test.Require("name").AsFilledText(), prompts[0], test.Location)
        {
            FollowUps = prompts[1..],
            Tags = Tags(root, test),
            Repository = Nearest("workspace")?.AsChoice("empty", "repository") == "repository" ? "" : null,
            Files = [.. Both("setup_files").Select(fixture => FixtureOf(file, fixture.AsMap()))],
            Setup = [.. Both("setup_commands").Select(command => command.AsFilledText())],
            Teardown = [.. test.Texts("teardown_commands"), .. root.Texts("teardown_commands")],
            Environment = test.Section("env").AsVariables().Concat(root.Section("env").AsVariables())
                .DistinctBy(variable => variable.Key)
                .ToDictionary(),
            TimeoutSeconds = Nearest("timeout_seconds")?.AsSeconds(),
            MaxTurns = Nearest("max_turns")?.AsInteger(1, 1000),
            Mocks = [.. test.Maps("mocks").Concat(root.Maps("mocks")).Select(Mock)],
            Hooks = [.. Hook.ReadAll(root), .. Hook.ReadAll(test)],
            Assertions = test.Maps("assertions").SelectMany(each => SkillTestAssertions.Read(file, each)).ToList()
                is [_, ..] assertions ? assertions : throw test.Error("The test has no assertions, so it cannot fail."),
        };
    }

    private static List<string> Tags(MapNode root, MapNode item) => [.. root.Texts("tags").Union(item.Texts("tags"))];

    private static Fixture FixtureOf(SuiteFile file, MapNode map)
    {
        if (map.Only("src", "dest", "content").Field("content") is { } content)
        {
            return new Fixture(map.Require("dest").AsWorkspacePath(), null, content.Value.AsText());
        }

        var source = file.Existing(map.Require("src"));
        return new Fixture(map["dest"]?.AsWorkspacePath() ?? RelativePath.Name(source), source);
    }

    private static ToolMock Mock(MapNode map)
    {
        map.Only("tool", "when", "result", "error", "times", "description", "parameters");
        var result = map.Need("result", "error");
        return new ToolMock(
            map.Require("tool").AsFilledText(),
            result is ScalarNode text ? text.Value : result.AsJson(),
            Fails: map["result"] is null,
            map["when"]?.AsRegex(),
            map["times"]?.AsInteger(1))
        {
            Description = map["description"]?.AsText(),
            Parameters = map["parameters"]?.AsMap().AsJson(),
        };
    }

    private static TriggerPrompt Trigger(MapNode root, MapNode map, int index)
    {
        map.Only("name", "prompt", "type", "should_trigger", "tags");
        var type = map["type"]?.AsChoice("explicit", "implicit", "contextual", "negative");
        var trigger = TriggerPrompt.Of(
            map.Text("name") ?? $"trigger-{index + 1}",
            map.Require("prompt").AsFilledText(),
            map["should_trigger"]?.AsBoolean() ?? type != "negative",
            map.Location);
        return trigger with { Type = type ?? trigger.Type, Tags = Tags(root, map) };
    }

    private static Scenario ScenarioOf(MapNode root, MapNode map) => new(
        map.Only("name", "situation", "expected", "rule", "file", "tags").Require("name").AsFilledText(),
        map.Require("situation").AsFilledText(),
        map.Require("expected").AsFilledText(),
        map["rule"]?.AsText(),
        map["file"]?.AsWorkspacePath(),
        Tags(root, map),
        map.Location);

    private static List<Treatment> Treatments(SuiteFile file, MapNode root) =>
    [
        .. root.Section("treatments").Fields.Select(treatment =>
        {
            var map = treatment.Value.AsMap().Only("description", "skills", "instructions", "setup_files", "hooks");
            return new Treatment(
                treatment.Name,
                [.. map.Items("skills").Select(skill => SkillAt(file, skill))],
                map["instructions"]?.AsText())
            {
                Files = [.. map.Maps("setup_files").Select(fixture => FixtureOf(file, fixture))],
                Hooks = Hook.ReadAll(map),
            };
        }),
    ];

    private static SkillSource SkillAt(SuiteFile file, DataNode node)
    {
        var path = file.Existing(node);
        var folder = RelativePath.Name(path).Equals("SKILL.md", StringComparison.OrdinalIgnoreCase)
            ? RelativePath.Folder(path)
            : path;
        return file.IsSkill(folder)
            ? new SkillSource(file.FullName(folder), folder)
            : throw node.Error($"{PlainText.Quote(node.AsText())} is neither a SKILL.md nor a folder that holds one.");
    }

    private static CommandTemplates? Templates(MapNode root)
    {
        var command = root.Text("runner") == "command" ? root.Require("command") : root["command"];
        return command switch
        {
            null => null,
            ScalarNode both => new CommandTemplates(both.AsFilledText(), both.Value),
            _ => new CommandTemplates(
                command.AsMap().Only("with_skill", "without_skill").Require("with_skill").AsFilledText(),
                command.AsMap().Require("without_skill").AsFilledText()),
        };
    }
}
