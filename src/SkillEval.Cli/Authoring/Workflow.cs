using System.Text.RegularExpressions;
using SkillEval.Core.Configuration;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Cli.Authoring;

/// <summary>
/// The CI workflows that <c>init</c> writes, and that <c>samples/ci</c> shows. A line of a template that starts with
/// <c>{{tool}}</c> or <c>{{package}}</c> is only for repositories that use that one.
/// </summary>
internal static partial class Workflow
{
    public static readonly string[] Services = ["github", "azure", "gitlab"];

    /// <summary>Where the jobs go when GitLab's own file is taken. That file must then include this one.</summary>
    public const string GitLabInclude = ".gitlab-ci.skilleval.yml";

    private const string GitLabFile = ".gitlab-ci.yml";

    private const string TestWithTool =
        "{{skilleval}} test --trust-config --report-dir skilleval-reports --resume=\"${RESUME:-false}\"";

    private const string TestWithPackage =
        "dotnet msbuild -restore -t:EvalProbes -p:SkillEvalOutputPath=\"$PWD/skilleval-reports\""
        + " -p:SkillEvalResume=\"${RESUME:-false}\"";

    private const string InstallGlobally = "dotnet tool install --global SkillEval.Cli --version {{version}}";

    private static readonly string[] ToolManifests = ["dotnet-tools.json", ".config/dotnet-tools.json"];

    private static readonly string[] FilesForAllProjects =
        ["Directory.Build.props", "Directory.Packages.props", "agents.proj"];

    public static string PathOf(string service, FileTree tree) => service switch
    {
        "github" => ".github/workflows/skilleval.yml",
        "azure" => "azure-pipelines.skilleval.yml",
        _ when SourceText.TryRead(tree, GitLabFile)?.Text.Contains("skilleval-check:") == false => GitLabInclude,
        _ => GitLabFile,
    };

    public static string Render(string service, FileTree tree, Config config)
    {
        var usesPackage = UsesPackage(tree);
        var (kept, dropped) = usesPackage ? ("{{package}}", "{{tool}}") : ("{{tool}}", "{{package}}");
        var lines = EmbeddedText.Read($"Authoring/Templates/{service}.txt", typeof(Workflow).Assembly)
            .Split('\n')
            .Where(line => !line.StartsWith(dropped, StringComparison.Ordinal));
        var key = config.Get(LiveSettings.ApiKeyEnv) ?? ModelAccess.ProviderOf(config).KeyVariable ?? "MODEL_API_KEY";
        var hasManifest = ToolManifests.Select(file => SourceText.TryRead(tree, file)?.Text ?? "")
            .Any(text => text.Contains("\"SkillEval.Cli\"", StringComparison.OrdinalIgnoreCase));
        return string.Join('\n', lines)
            .Replace(kept, "")
            .Replace("{{test}}", usesPackage ? TestWithPackage : TestWithTool)
            .Replace("{{install}}", hasManifest ? "dotnet tool restore" : InstallGlobally)
            .Replace("{{skilleval}}", hasManifest ? "dotnet skilleval" : "skilleval")
            .Replace("{{key}}", key)
            .Replace("{{image}}", DockerSandbox.DefaultImage)
            .Replace("{{version}}", RunResults.Version)
            .Replace("{{branch}}", MainBranch(tree));
    }

    /// <summary>Whether every project has the package. A target fails on a solution in which one lacks it.</summary>
    public static bool UsesPackage(FileTree tree) =>
        FilesForAllProjects
            .Select(file => SourceText.TryRead(tree, file)?.Text ?? "")
            .Any(text => PackageReference().IsMatch(Comment().Replace(text, "")));

    // A branch with no commit yet is named only in HEAD.
    private static string MainBranch(FileTree tree)
    {
        var isOnMaster = SourceText.TryRead(tree, ".git/HEAD")?.Text.Trim() == "ref: refs/heads/master";
        var hasMaster = isOnMaster || tree.Exists(".git/refs/heads/master");
        return hasMaster && !tree.Exists(".git/refs/heads/main") ? "master" : "main";
    }

    [GeneratedRegex(@"<(?:(?:Global)?PackageReference|Project)\s[^>]*[""']SkillEval\.Sdk\b", RegexOptions.IgnoreCase)]
    private static partial Regex PackageReference();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
