using System.Runtime.InteropServices;

namespace SkillEval.Package.Tests;

/// <summary>The real packages, packed once for all tests, and a private folder for NuGet to unpack them in.</summary>
internal static class Packages
{
    private static readonly string s_folder = Checkout.At("artifacts/package-tests");
    private static readonly Lazy<string> s_feed = new(Pack);
    private static readonly Lazy<string> s_tool = new(InstallTool);

    public static string Feed => s_feed.Value;

    public static string Version =>
        Path.GetFileNameWithoutExtension(Directory.GetFiles(Feed, "SkillEval.Sdk.*.nupkg").Single())[
            "SkillEval.Sdk.".Length..
        ];

    public static string Cache => Path.Combine(s_folder, "cache");

    /// <summary>The path of the installed <c>skilleval</c> command.</summary>
    public static string Tool => s_tool.Value;

    public static string NuGetConfig => $"""
        <configuration>
          <packageSources><clear /><add key="local" value="{Feed}" /></packageSources>
        </configuration>
        """;

    private static string Pack()
    {
        if (Directory.Exists(s_folder))
        {
            Directory.Delete(s_folder, recursive: true);
        }

        // The build that runs these tests has analyzed the same source already, and no other platform's images can run.
        var feed = Path.Combine(s_folder, "feed");
        string[] shortcuts = ["-p:RunAnalyzers=false", $"-p:PrecompileFor={ThisPlatform()}"];
        Dotnet.Run(Checkout.Root, ["pack", "-c", "Release", "-o", feed, "-p:UseSharedCompilation=false", .. shortcuts])
            .Passes();
        return feed;
    }

    // The runtime's own identifier may name a distribution, for which there is no package.
    private static string ThisPlatform()
    {
        var unix = OperatingSystem.IsMacOS() ? "osx" : "linux";
        var architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        return $"{(OperatingSystem.IsWindows() ? "win" : unix)}-{architecture}";
    }

    private static string InstallTool()
    {
        using var folder = new TempFolder().With("nuget.config", NuGetConfig);
        var tools = Path.Combine(s_folder, "tools");
        Dotnet.Run(
            folder.Root,
            ["tool", "install", "SkillEval.Cli", "--version", Version, "--tool-path", tools],
            new Dictionary<string, string> { ["NUGET_PACKAGES"] = Cache }).Passes();
        return Path.Combine(tools, OperatingSystem.IsWindows() ? "skilleval.exe" : "skilleval");
    }
}
