namespace SkillEval.Benchmarks;

/// <summary>What the package adds to <c>dotnet build</c>, against the same build with the check turned off.</summary>
internal static class BuildRows
{
    private const int Definitions = 20;
    private const int Projects = 50;
    private const int Files = 20_000;

    public static IEnumerable<Row> NoChange(Rig rig)
    {
        var root = rig.WithRealSkills("no-change");
        rig.Write(Path.Combine(root, "App.csproj"), Project(rig));
        yield return Row.Ratio("A no-change build of a project with the real skills", Compare(rig, root), 1.10);
    }

    public static IEnumerable<Row> AfterEdit(Rig rig)
    {
        var root = new Fleet(rig).Write("edit", Definitions);
        var edits = 0;
        var file = Directory.GetFiles(root, "SKILL.md", SearchOption.AllDirectories).Min(StringComparer.Ordinal)!;
        rig.Write(Path.Combine(root, "App.csproj"), Project(rig));
        var times = Compare(rig, root, () => File.AppendAllText(file, $"\nThis is revision {++edits}.\n"));
        yield return Row.Difference($"A build after editing one of {Definitions} definitions", times, 0.3);
    }

    public static IEnumerable<Row> Solution(Rig rig)
    {
        var root = new Fleet(rig).Write("solution", Definitions);
        var paths = Enumerable.Range(1, Projects).Select(number => $"src/P{number}/P{number}.csproj").ToList();
        paths.ForEach(path => rig.Write(Path.Combine(root, path), Project(rig)));
        rig.Write(
            Path.Combine(root, "All.slnx"),
            $"<Solution>{string.Concat(paths.Select(path => $"<Project Path=\"{path}\" />"))}</Solution>");
        yield return Row.Ratio($"A no-change build of a solution with {Projects} projects", Compare(rig, root), 1.10);
    }

    public static IEnumerable<Row> Large(Rig rig)
    {
        var root = new Fleet(rig).Write("large", Definitions);
        for (var number = 0; number < Files; number++)
        {
            rig.Write(Path.Combine(root, $"web/area{number / 200}/part{number / 10}/page{number}.ts"), "");
        }

        // Each of these makes the check search the whole repository.
        rig.Write(Path.Combine(root, "AGENTS.md"), "This is a .NET 10 service. Start at `part7/page70.ts`.\n");
        rig.Write(Path.Combine(root, "src/App/App.csproj"), Project(rig));
        rig.Write(Path.Combine(root, "All.slnx"), """<Solution><Project Path="src/App/App.csproj" /></Solution>""");
        yield return Row.Ratio($"A no-change build in a repository of {Files:N0} files", Compare(rig, root), 1.15);
    }

    private static string Project(Rig rig) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
          <ItemGroup>
            <PackageReference Include="SkillEval.Sdk" Version="{rig.Version}" PrivateAssets="all" />
          </ItemGroup>
        </Project>
        """;

    private static Timings Compare(Rig rig, string root, Action? edit = null)
    {
        Invocation Build(params string[] more) => rig.Dotnet(root, ["build", "-tl:off", .. more]);

        // An error finding would end the build early, so those that the skills have go into a baseline.
        Build("-t:EvalBaseline").Run();
        Build().Run();
        return File.Exists(Path.Combine(root, ".skilleval/reports/skilleval-check.json"))
            ? rig.Alternate(
                Build("--no-restore") with { Prepare = edit },
                Build("--no-restore", "-p:SkillEvalEnabled=false") with { Prepare = edit })
            : throw new InvalidOperationException($"The build in {root} did not run the check.");
    }
}
