using System.Text.RegularExpressions;

namespace SkillEval.Core.Tests;

public partial class Manual
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var pages = Directory.GetFiles(Checkout.At("docs"), "*.md", SearchOption.AllDirectories)
            .Concat([Checkout.At("README.md"), Checkout.At("AGENTS.md"), Checkout.At("benchmarks/README.md")]);
        var links = pages
            .SelectMany(
                page => Link().Matches(Code().Replace(File.ReadAllText(page), "")), (page, link) => (page, link))
            .ToList();

        var broken =
            from each in links
            let path = each.link.Groups["path"].Value
            let target = path == "" ? each.page : Path.GetFullPath(path, Path.GetDirectoryName(each.page))
            let anchor = each.link.Groups["anchor"].Value
            where !Path.Exists(target) || (anchor != "" && !AnchorsOf(target).Contains(anchor))
            select $"{Path.GetFileName(each.page)}: {each.link.Value}";

        Assert.True(links.Count > 100);
        Assert.Empty(broken);
    }

    [Fact]
    public void The_readme_lists_every_page()
    {
        var readme = File.ReadAllText(Checkout.At("README.md"));
        Assert.All(Directory.GetFiles(Checkout.At("docs"), "*.md"), page =>
            Assert.Contains($"(docs/{Path.GetFileName(page)})", readme));
    }

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#').Trim().ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(?:#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?ms)^(?<fence>`{3,}).*?^\k<fence>$|`[^`\n]*`")]
    private static partial Regex Code();
}
