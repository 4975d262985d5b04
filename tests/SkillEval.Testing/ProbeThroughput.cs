using System.Diagnostics;

namespace SkillEval.Testing;

/// <summary>
/// The benchmark of a live run: 240 calls of 300 ms at concurrency 8, against the time that they must take.
/// </summary>
internal static class ProbeThroughput
{
    private const int Calls = 240;
    private const int Concurrency = 8;

    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(300);

    /// <summary>The ratios for the whole process, and for the time from the first request to the last reply.</summary>
    /// <param name="tool">The command that starts <c>skilleval</c>.</param>
    public static (double Process, double Calls) Measure(string[] tool, string provider)
    {
        using var server = new ScriptedServer(ScriptedAgents.KeepsToScope) { Latency = Latency };
        using var folder = new TempFolder();
        foreach (var domain in (string[])["backend", "databases", "frontend", "mobile", "security"])
        {
            folder.With($"agents/{domain}.md", ScriptedAgents.Definition(domain));
        }

        string[] arguments =
        [
            .. tool[1..], "test", "--provider", provider, "--base-url", server.Url, "--api-key-env", "SCRIPTED_KEY",
            "--concurrency", $"{Concurrency}", "--format", "json", "-o", "report.json",
        ];
        var start = new ProcessStartInfo(tool[0], arguments)
        {
            WorkingDirectory = folder.Root,
            RedirectStandardError = true,
        };
        start.Environment["SCRIPTED_KEY"] = ScriptedServer.Key;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var log = process.StandardError.ReadToEnd();
        process.WaitForExit();
        var (ideal, requests) = (Latency * Calls / Concurrency, server.Requests);
        Assert.True(process.ExitCode == 0 && requests.Count == Calls && server.PeakConcurrency == Concurrency, log);
        return (clock.Elapsed / ideal, (requests[^1].At + Latency - requests[0].At) / ideal);
    }
}
