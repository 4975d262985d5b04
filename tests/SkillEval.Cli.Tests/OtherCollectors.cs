using System.Diagnostics;

namespace SkillEval.Cli.Tests;

public class OtherCollectors
{
    [Fact]
    public void A_check_runs_with_a_collector_that_works_in_segments()
    {
        var elsewhere = OperatingSystem.IsMacOS() ? "libclrgc.dylib" : "libclrgc.so";
        Assert.Equal(0, Check("DOTNET_GCName", OperatingSystem.IsWindows() ? "clrgc.dll" : elsewhere));
    }

    [Fact]
    public void A_check_runs_in_a_heap_of_128_MB() => Assert.Equal(0, Check("DOTNET_GCHeapHardLimit", "8000000"));

    private static int Check(string variable, string value)
    {
        using var folder = new TempFolder().With("AGENTS.md", "Use Dapper.\n");
        var tool = Path.Combine(AppContext.BaseDirectory, "skilleval.dll");
        var start = new ProcessStartInfo("dotnet", [tool, "check", folder.Root])
        {
            RedirectStandardOutput = true,
            Environment = { [variable] = value },
        };
        using var process = Process.Start(start)!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode;
    }
}
