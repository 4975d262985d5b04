namespace SkillEval.Benchmarks;

/// <summary>The installed tool's <c>check</c>, with all default rules and fleet analysis.</summary>
internal static class ToolRows
{
    private const string Peer = "skill-check@1.2.0";

    public static IEnumerable<Row> AgainstSkillCheck(Rig rig)
    {
        var root = rig.WithRealSkills("tool");
        var peer = rig.NewRepository("peer");
        string[] npm = OperatingSystem.IsWindows() ? ["cmd", "/c", "npm"] : ["npm"];
        new Invocation(peer, [.. npm, "install", "--prefix", peer, "--ignore-scripts", "--no-audit", "--no-fund", Peer])
            .Run();
        var package = Path.Combine(peer, "node_modules", "skill-check");
        var manifest = System.Text.Json.JsonElement.Parse(File.ReadAllText(Path.Combine(package, "package.json")));
        var script = Path.Combine(package, manifest.GetProperty("bin").GetProperty("skill-check").GetString()!);
        var theirs = new Invocation(
            root, "node", script, "check", "skills", "--format", "json", "--no-security-scan", "--no-open")
        {
            WorstExitCode = 1,
            Prints = "SKILL.md",
        };
        var count = Directory.GetFiles(rig.Skills, "SKILL.md", SearchOption.AllDirectories).Length;
        yield return Row.Ratio(
            $"`check` of {count} skills, against {Peer}", rig.Alternate(Check(rig, root), theirs), 1);
    }

    public static IEnumerable<Row> Scale(Rig rig)
    {
        var fleet = new Fleet(rig);
        Invocation Of(int count) =>
            Check(rig, fleet.Write($"fleet-{count}", count)) with { Prints = $"\"definitions\": {count}," };

        var times = rig.Alternate(Of(10_000), Of(1_000));
        yield return Row.Ratio("`check` of 10,000 definitions, against 1,000, in 500 MB", times, 12) with
        {
            MaxBytes = 500L << 20,
        };
    }

    private static Invocation Check(Rig rig, string root) =>
        new(root, rig.Tool, "check", ".", "--format", "json") { WorstExitCode = 1, Prints = "\"overall_score\"" };
}
