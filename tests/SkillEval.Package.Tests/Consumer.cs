using System.Text.Json;

namespace SkillEval.Package.Tests;

/// <summary>A temporary git repository whose projects use the packed package.</summary>
internal sealed class Consumer : IDisposable
{
    private readonly List<string> _projects = [];
    private bool _restored;

    public Consumer(string name = "repo")
    {
        Folder = new TempFolder(name)
            .With(".git/HEAD", "ref: refs/heads/main\n")
            .With("nuget.config", Packages.NuGetConfig);
    }

    public static string Reference =>
        $"""<PackageReference Include="SkillEval.Sdk" Version="{Packages.Version}" PrivateAssets="all" />""";

    public TempFolder Folder { get; }

    /// <summary>Environment variables for every command.</summary>
    public Dictionary<string, string> Variables { get; } = new() { ["NUGET_PACKAGES"] = Packages.Cache };

    public Consumer With(string path, string text)
    {
        Folder.With(path, text);
        return this;
    }

    /// <summary>Adds a C# project that references the package.</summary>
    public Consumer WithProject(string path, string properties = "", string items = "") =>
        WithProjectFile(
            path,
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                {(
                properties.Contains("<TargetFrameworks>", StringComparison.Ordinal)
                    ? ""
                    : "<TargetFramework>net10.0</TargetFramework>")}
                {properties}
              </PropertyGroup>
              <ItemGroup>{Reference}{items}</ItemGroup>
            </Project>
            """
        );

    /// <summary>Adds a project that has SkillEval as its only SDK. It compiles nothing, so it builds fast.</summary>
    public Consumer WithSdkProject(string path, string properties = "", string items = "") => WithProjectFile(path, $"""
        <Project Sdk="SkillEval.Sdk/{Packages.Version}">
          <PropertyGroup>{properties}</PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>
        """);

    /// <summary>Adds a project, and lists it in the solution at the root.</summary>
    public Consumer WithProjectFile(string path, string text)
    {
        _projects.Add(path);
        _restored = false;
        var listed = _projects.Distinct().Select(project => $"""<Project Path="{project}" Type="C#" />""");
        return With(path, text).With("All.slnx", $"<Solution>{string.Concat(listed)}</Solution>");
    }

    /// <summary>Builds the solution. The log says when the engine starts.</summary>
    public Outcome Build(params string[] args)
    {
        string[] restore = _restored ? ["--no-restore"] : [];
        _restored = true;
        return Run(["build", "All.slnx", "-tl:off", "-v:n", "-p:UseSharedCompilation=false", .. restore, .. args]);
    }

    public Outcome Run(params string[] args) => Dotnet.Run(Folder.Root, args, Variables);

    public JsonElement Report(string name) => JsonElement.Parse(Folder.Read($".skilleval/reports/{name}"));

    public void Dispose() => Folder.Dispose();
}
