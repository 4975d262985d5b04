using System.Text.Json;
using System.Xml.Linq;

namespace SkillEval.Cli.Tests;

public class Notices
{
    private const string FileName = "THIRD-PARTY-NOTICES.md";
    private const string Header = "| Package | Licence | Copyright |\n|---|---|---|\n";

    [Fact]
    public void Every_package_in_the_engine_is_listed_with_the_text_of_its_licence()
    {
        var assets = JsonElement.Parse(
            File.ReadAllText(Checkout.At("artifacts/obj/SkillEval.Cli/project.assets.json")));
        var folder = assets.GetProperty("packageFolders").EnumerateObject().First().Name;
        var packages = assets.GetProperty("targets").EnumerateObject().First().Value.EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Where(library => library.Value.TryGetProperty("runtime", out _))
            .Select(library => Directory.GetFiles(Path.Combine(folder, library.Name.ToLowerInvariant()), "*.nuspec")[0])
            .Select(path =>
                XDocument.Load(path).Descendants().ToLookup(node => node.Name.LocalName, node => node.Value))
            .Select(nuspec => (
                Id: nuspec["id"].First(),
                Licence: nuspec["license"].Single(),
                Holder: nuspec["copyright"].Concat(nuspec["authors"]).First()))
            .OrderBy(package => package.Id, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var text = File.ReadAllText(Checkout.At(FileName));
        var start = text.IndexOf(Header, StringComparison.Ordinal) + Header.Length;

        var rows = packages.Select(package => $"| {package.Id} | {package.Licence} | {package.Holder} |\n");
        Generated.AssertCurrent(
            FileName, text[..start] + string.Concat(rows) + text[text.IndexOf("\n## ", StringComparison.Ordinal)..]);
        Assert.Contains(packages, package => package.Id == "Markdig");
        Assert.All(packages, package => Assert.Contains($"\n## {package.Licence}\n", text));
    }
}
