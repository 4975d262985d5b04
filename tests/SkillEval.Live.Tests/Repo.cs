using System.Text.Json;
using SkillEval.Cli.Commands;
using SkillEval.Cli.Shell;

namespace SkillEval.Live.Tests;

/// <summary>How a command ended.</summary>
internal sealed record Ran(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public JsonElement Live => Json.GetProperty("live");

    /// <summary>The rule of each live finding.</summary>
    public string[] Rules =>
        [.. Json.All("issues").Select(issue => issue.Text("rule"))
            .Where(rule => rule.StartsWith("SKE3", StringComparison.Ordinal))];

    public Ran Exits(int code)
    {
        Assert.True(
            ExitCode == code, $"Exit code {ExitCode}, not {code}.\n{Error}\n{Output[..Math.Min(Output.Length, 6000)]}");
        return this;
    }

    public JsonElement Scores(string id) =>
        Json.All("agents").Single(agent => agent.Text("id") == id).GetProperty("live_scores");
}

internal static class JsonPaths
{
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (node, name) => node.GetProperty(name));

    public static List<JsonElement> All(this JsonElement json, string path) => [.. json.At(path).EnumerateArray()];

    public static string Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double? Number(this JsonElement json, string path) => json.At(path).Deserialize<double?>();
}

/// <summary>
/// A scratch repository and a scripted server. Commands run in this process, and see only the variables given here.
/// </summary>
internal sealed class Repo(Func<Asked, Answer> script = null) : IDisposable
{
    public const string SystemPath = "/usr/bin:/bin";

    public TempFolder Folder { get; } = new();

    public ScriptedServer Server { get; } = new(script ?? ScriptedAgents.KeepsToScope);

    public Dictionary<string, string> Variables { get; } = new()
    {
        ["ANTHROPIC_API_KEY"] = ScriptedServer.Key,
        ["OPENAI_API_KEY"] = ScriptedServer.Key,
        ["AZURE_OPENAI_API_KEY"] = ScriptedServer.Key,
    };

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>Answers the questions of a command. With none, there is no terminal.</summary>
    public Typist Typist { get; set; }

    public Repo With(string path, string text)
    {
        Folder.With(path, text);
        return this;
    }

    public Repo WithAgents(params string[] domains) =>
        domains.Aggregate(this, (repo, domain) => repo.With($"agents/{domain}.md", ScriptedAgents.Definition(domain)));

    public Repo WithSkill(string name, string body = "Write HELLO-7 to greeting.txt.") =>
        With($"skills/{name}/SKILL.md", $"---\nname: {name}\ndescription: Does the {name} work. Use when asked for "
            + $"it.\n---\n{body}\n");

    /// <summary>Runs <c>skilleval test</c> against the server, with the default kinds and a JSON report.</summary>
    public Ran Night(params string[] args) => Run(["test", "--base-url", Server.Url, "--format", "json", .. args]);

    /// <summary>The same without conflicts, unless the arguments name the kinds.</summary>
    public Ran Test(params string[] args) =>
        Night(args.Contains("--kind") ? args : ["--kind", "probes,triggers,scenarios", .. args]);

    /// <summary>Runs task cases once each in bubblewrap.</summary>
    public Ran Tasks(params string[] args)
    {
        Checkout.Require(File.Exists("/usr/bin/bwrap"), "bubblewrap is not installed");
        Variables.TryAdd("PATH", SystemPath);
        return Test(["--kind", "tasks", "--sandbox", "bubblewrap",
            .. args.Contains("--repeats") ? [] : (string[])["--repeats", "1"], .. args]);
    }

    public Ran Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error, Folder.Root)
        {
            Variable = name => Variables.GetValueOrDefault(name),
            Clock = Clock,
            Ask = Typist is null ? null : question => question.Read(Typist.Next()),
        };
        var exitCode = CommandLine.Run(args, terminal);
        return new Ran(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>The text of every file that is there now.</summary>
    public Dictionary<string, string> Files() => Directory.GetFiles(Folder.Root, "*", SearchOption.AllDirectories)
        .ToDictionary(path => Path.GetRelativePath(Folder.Root, path).Replace('\\', '/'), File.ReadAllText);

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }
}
