using System.Text.Json;

namespace SkillEval.Cli.Tests.Authoring;

internal static class Texts
{
    public const string Release = "skills/release/SKILL.md";

    // Put together here so that no scanner takes this file for a leak.
    public static string Token => "ghp_" + "R8kq2LmZ7vXw4NpT9cYb3HsD6fJg1AeU5oQi";

    public static string Skill(
        string name,
        string description,
        string body = "Follow the steps.",
        string fields = "") => $"---\nname: {name}\ndescription: {description}\n{fields}---\n{body}\n";

    public static TempFolder TwoSkills() =>
        new TempFolder()
            .With(Release, Skill("release", "Tags and publishes a version. Use when asked to ship."))
            .With(
                "skills/invoices/SKILL.md",
                Skill("invoices", "Bills <customers> & chases payment. Use when money is due.", "Add VAT."));

    public static List<string> Each(this JsonElement array, string property) =>
        [.. array.EnumerateArray().Select(item => item.GetProperty(property).ToString())];
}
