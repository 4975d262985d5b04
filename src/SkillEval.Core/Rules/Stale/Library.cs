using SkillEval.Core.Conflicts;
using SkillEval.Core.Repository;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>A line of libraries.txt: a library's names, and the packages that show it in use.</summary>
internal sealed record Library(IReadOnlyList<string> Spellings, IReadOnlyList<string> PackageIds)
{
    public static IReadOnlyList<Library> Known { get; } =
    [
        .. from section in EmbeddedText.Sections("Rules/Stale/libraries.txt").Values
           from line in section
           let sides = line.Split('=', StringSplitOptions.TrimEntries)
           select new Library(sides[0].Split('|'), EmbeddedText.Entries([sides[1]])),
    ];

    /// <summary>The libraries of each known choice that has at least two.</summary>
    public static IReadOnlyList<List<Library>> Families { get; } =
    [
        .. Topic.ReadAll([], word => word)
            .Select(topic => Known.Where(each => topic.Spellings.Any(value => value[0] == each.Name)).ToList())
            .Where(family => family.Count > 1),
    ];

    public string Name => Spellings[0];

    /// <summary>A library whose package has the same name.</summary>
    public static Library OfPackage(string id) => new([id], [id]);

    public bool IsNamedIn(string text) => Spellings.Any(text.Contains);

    public bool Includes(Package package) => PackageIds.Any(id => Matches(id, package));

    public bool GivesVersion(Package package) => Matches(PackageIds[0], package);

    private static bool Matches(string id, Package package) =>
        id.EndsWith('*')
            ? package.Id.StartsWith(id[..^1], StringComparison.OrdinalIgnoreCase)
            : package.Id.Equals(id, StringComparison.OrdinalIgnoreCase);
}
