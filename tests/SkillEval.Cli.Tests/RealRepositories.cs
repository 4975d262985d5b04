using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.Schema;
using NJsonSchema;

namespace SkillEval.Cli.Tests;

public class RealRepositories
{
    [Theory]
    [InlineData("cline__cline", 22)]
    [InlineData("dotnet__efcore", 18)]
    [InlineData("dotnet__msbuild", 34)]
    [InlineData("github__awesome-copilot", 699)]
    [InlineData("thinkwright__agent-evals/agents", 4)]
    [InlineData("wshobson__agents", 457)]
    public async Task Reports_are_valid_repeatable_and_free_of_false_conflicts(string repository, int definitions)
    {
        var path = Checkout.Shared($"corpus/{repository}");
        using var folder = new TempFolder();

        var report = Ran.In(folder.Root, "check", path, "--ci", "--report-dir", "first").Json;
        Ran.In(folder.Root, "check", path, "--ci", "--report-dir", "second");

        Assert.Equal(definitions, report.GetProperty("agents").GetArrayLength());
        var rules = report
            .GetProperty("issues")
            .EnumerateArray()
            .Select(issue => issue.GetProperty("rule").GetString())
            .ToList();
        Assert.DoesNotContain("SKE2001", rules);
        Assert.True(rules.Count(rule => rule == "SKE2003") <= Math.Max(1, definitions / 5));

        string WithoutTime(string file) => Regex.Replace(folder.Read(file), @"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", "");
        Assert.All(Directory.GetFiles(folder.At("first")).Select(Path.GetFileName), name =>
            Assert.True(WithoutTime($"first/{name}") == WithoutTime($"second/{name}"), $"{name} differs between runs.")
        );

        var sarif = await JsonSchema.FromFileAsync(
            Checkout.Shared("schemas/sarif-schema-2.1.0.json"),
            TestContext.Current.CancellationToken);
        Assert.Empty(sarif.Validate(folder.Read("first/skilleval-check.sarif")));
        var junit = new XmlSchemaSet();
        junit.Add(null, Checkout.Shared("schemas/junit-10.xsd"));
        XDocument
            .Load(folder.At("first/TEST-skilleval-check.xml"))
            .Validate(junit, (_, fault) => Assert.Fail(fault.Message));
    }
}
