using System.Diagnostics;
using System.Text.RegularExpressions;
using SkillEval.Core.Reading;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests.Authoring;

public class Workflows
{
    private const string GitHubFile = ".github/workflows/skilleval.yml";
    private const string Reference = """<GlobalPackageReference Include="SkillEval.Sdk" Version="1.0.0" />""";

    public static TheoryData<string, string, string> Services => new()
    {
        { "github", GitHubFile, "github-actions.yml" },
        { "azure", "azure-pipelines.skilleval.yml", "azure-pipelines.yml" },
        { "gitlab", ".gitlab-ci.yml", "gitlab-ci.yml" },
    };

    private static string Written(string service, string path, string props = "", string config = "")
    {
        using var repo = TwoSkills().With("Directory.Packages.props", props).With("skilleval.yaml", config);
        Assert.Equal(0, Ran.In(repo.Root, "init", "--ci", service).ExitCode);
        return repo.Read(path);
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void A_sample_is_what_init_writes_where_the_package_is_used(string service, string path, string sample)
    {
        var withPackage = Written(service, path, Reference);
        var withTool = Written(service, path, $"<!-- {Reference} -->", "probes: { provider: openai }");

        Generated.AssertCurrent($"samples/ci/{sample}", withPackage);
        Assert.Matches("(?s)ANTHROPIC_API_KEY.*dotnet build.*-t:EvalProbes", withPackage);
        Assert.Matches("(?s)OPENAI_API_KEY.*skilleval check.*skilleval test", withTool);
        Assert.All([withPackage, withTool], text =>
        {
            Assert.Null(DataReader.Read(new(path, text)).Fault);
            Assert.DoesNotMatch(@"\{\{\w+\}\}", text);
            Assert.Matches(@"(?is)cache.*paths?: \S*\.skilleval\b(?!/)", text);
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("true")]
    [InlineData("False")]
    public void The_nightly_command_is_one_that_the_tool_takes(string resume)
    {
        var line = Regex.Match(Written("github", GitHubFile), "run: skilleval (test .*)").Groups[1].Value;
        using var repo = TwoSkills();

        var args = line.Replace("\"${RESUME:-false}\"", resume == "" ? "false" : resume).Split(' ');

        Assert.Contains("Plan: ", Ran.In(repo.Root, [.. args, "--dry-run"]).Output);
    }

    [Theory]
    [InlineData("github", GitHubFile)]
    [InlineData("azure", "azure-pipelines.skilleval.yml")]
    [InlineData("gitlab", ".gitlab-ci.yml")]
    public void A_tool_manifest_is_used_where_there_is_one(string service, string path)
    {
        using var repo = TwoSkills().With("dotnet-tools.json", """{ "tools": { "skilleval.cli": {} } }""");
        Ran.In(repo.Root, "init", "--ci", service);
        Assert.Matches("(?s)dotnet tool restore.*dotnet skilleval check.*dotnet skilleval test", repo.Read(path));
        Assert.DoesNotContain("--global", repo.Read(path));
    }

    [Fact]
    public void Init_does_not_ask_for_a_package_that_is_there()
    {
        using var repo = TwoSkills().With("Directory.Packages.props", Reference);
        Assert.DoesNotContain("GlobalPackageReference", Ran.In(repo.Root, "init").Output);
    }

    [Fact]
    public void Only_the_check_uploads_to_code_scanning_and_it_may_read_the_run()
    {
        var jobs = Written("github", GitHubFile).Split("\n  nightly:");

        Assert.Matches("(?s)actions: read.*security-events: write.*upload-sarif", jobs[0]);
        Assert.DoesNotContain("upload-sarif", jobs[1]);
    }

    [Fact]
    public void Each_action_has_one_version_in_the_template_and_in_our_own_workflow()
    {
        var all = Written("github", GitHubFile) + File.ReadAllText(Checkout.At(".github/workflows/build.yml"));

        var uses = Regex.Matches(all, @"uses: (\S+)").Select(match => match.Groups[1].Value).Distinct().ToList();

        Assert.Contains("actions/checkout@v6", uses);
        Assert.Distinct(uses.Select(action => action.Split('@')[0]));
    }

    [Fact]
    public void A_pipeline_file_of_gitlab_that_is_there_stays_and_is_to_include_ours()
    {
        using var repo = TwoSkills().With(".gitlab-ci.yml", "build: { script: make }\n");

        var output = Ran.In(repo.Root, "init", "--ci", "gitlab").Output;

        Assert.Equal("build: { script: make }\n", repo.Read(".gitlab-ci.yml"));
        Assert.Contains("skilleval-nightly:", repo.Read(".gitlab-ci.skilleval.yml"));
        Assert.Contains("local: .gitlab-ci.skilleval.yml", output);
    }

    [Fact]
    public void Those_for_github_pass_actionlint()
    {
        var program = Checkout.Program("actionlint/bin/actionlint");
        using var folder = new TempFolder()
            .With("tool.yml", Written("github", GitHubFile))
            .With("package.yml", Written("github", GitHubFile, Reference));
        string[] files = [folder.At("tool.yml"), folder.At("package.yml"), Checkout.At(".github/workflows/build.yml")];

        using var lint = Process.Start(new ProcessStartInfo(program, files) { RedirectStandardOutput = true });
        var complaints = lint.StandardOutput.ReadToEnd();
        lint.WaitForExit();

        Assert.Equal(("", 0), (complaints, lint.ExitCode));
    }
}
