using SkillEval.Core.Reading;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests.Authoring;

/// <summary><c>init</c> and <c>new</c>.</summary>
public class Starting
{
    [Fact]
    public void A_new_user_gets_from_an_empty_folder_to_a_plan()
    {
        using var repo = new TempFolder();
        string[][] steps =
        [
            ["init"],
            ["new", "cut-release"],
            ["new", "2048"],
            ["check", "--warnings-as-errors"],
            ["test", "--dry-run"],
        ];
        var results = Array.ConvertAll(steps, args => Ran.In(repo.Root, args));
        Assert.All(results, result => Assert.True(result.ExitCode == 0, result.Output + result.Error));
        Assert.Contains("2 definitions: 0 errors, 0 warnings, 2 infos", results[3].Output);
        var qualities = Ran.In(repo.Root, "check", "--ci").Json.GetProperty("agents").EnumerateArray();
        Assert.Equal([true, true], qualities.Select(each => each.GetProperty("quality_score").GetDouble() < 0.5));
        Assert.Contains("cut-release", results[4].Output);
    }

    [Theory]
    [InlineData("github", ".github/workflows/skilleval.yml")]
    [InlineData("azure", "azure-pipelines.skilleval.yml")]
    public void Init_writes_a_workflow_and_overwrites_nothing(string ci, string path)
    {
        using var repo = TwoSkills().With("agent-evals.yaml", "domains: []").With("Directory.Packages.props", "");
        var output = Ran.In(repo.Root, "init", "--ci", ci).Output;
        Assert.Contains("<GlobalPackageReference Include=\"SkillEval.Sdk\"", output);
        Assert.Contains("Kept agent-evals.yaml", output);
        Assert.False(File.Exists(repo.At("skilleval.yaml")));
        Assert.Contains("skilleval check", repo.Read(path));
        Assert.Null(DataReader.Read(new(path, repo.Read(path))).Fault);
    }

    [Fact]
    public void Every_suggestion_in_the_config_is_valid_once_uncommented()
    {
        using var repo = TwoSkills();
        Ran.In(repo.Root, "init");
        repo.With(
            "skilleval.yaml",
            System.Text.RegularExpressions.Regex.Replace(repo.Read("skilleval.yaml"), "(?m)(?<=^ *)# (?=[a-z ])", ""));
        Assert.Contains("SKE1303", Ran.In(repo.Root, "check").Output);
    }

    [Theory]
    [InlineData("publish-version", "")]
    [InlineData("dunning", "Chases customers for payment when money is overdue.")]
    public void New_stops_at_a_skill_on_the_same_ground(string name, string description)
    {
        using var repo = TwoSkills();
        var stopped = Ran.In(repo.Root, "new", name, "--description", description);
        Assert.Equal((1, false), (stopped.ExitCode, Directory.Exists(repo.At($"skills/{name}"))));
        Assert.Contains(description == "" ? "release" : "invoices", stopped.Output);
        Assert.Equal(0, Ran.In(repo.Root, "new", name, "--description", description, "--force").ExitCode);
        Assert.Contains($"name: {name}\n", repo.Read($"skills/{name}/SKILL.md"));
    }

    [Theory]
    [InlineData("release", "already exists")]
    [InlineData("../up", "not valid")]
    public void New_refuses_even_with_force(string name, string cause)
    {
        using var repo = TwoSkills();
        var refused = Ran.In(repo.Root, "new", name, "--force");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(cause, refused.Error);
    }

    [Fact]
    public void New_skills_follow_the_house_rules_of_the_sample()
    {
        using var repo = new TempFolder();
        var sample = Checkout.At("samples/house-rules");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
        {
            repo.With(Path.GetRelativePath(sample, file), File.ReadAllBytes(file));
        }

        Assert.Contains("house pattern", Ran.In(repo.Root, "new", "funnel").Error);
        Assert.All(["measure-funnel", "utility-tidy"], name =>
            Assert.Equal(0, Ran.In(repo.Root, "new", name).ExitCode));
        Assert.Contains("\nphase: measure\n", repo.Read("skills/measure-funnel/SKILL.md"));
        Assert.Empty(Checked.Folder(repo.Root).Problems);

        repo.With("skills/measure-funnel/references/TEMPLATE.md", "## One\n## Two\n");
        Assert.Equal("SKE1303", Assert.Single(Checked.Folder(repo.Root).Problems).Rule.Id);
    }
}
