using System.Globalization;
using SkillEval.Core.Configuration;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Fleet;

/// <summary>A domain that the config lists and no definition is strong in.</summary>
internal sealed record Gap(DomainEntry Domain, Definition? Closest, double Score)
{
    public bool IsUncovered => Score < Profile.Weak;
}

internal static class Gaps
{
    public static readonly Rule Rule = new(
        "SKE2004", "domain-gap", Severity.Warning, "gap", "A domain that the config lists has no strong owner.")
    {
        Why = "Requests in that domain go to whichever definition happens to be nearest. Add an agent or skill for it, "
            + "declare it under `domains` in the one that owns it, or take it off the list.",
        Bad = "# skilleval.yaml, in a repository with one agent for web APIs\ndomains: [backend, mobile]",
        Good = "# skilleval.yaml, in a repository with one agent for web APIs\ndomains: [backend]",
    };

    public static List<Gap> Find(IReadOnlyList<DomainEntry> required, IReadOnlyList<Profile> profiles) =>
    [
        .. required.Select(domain =>
        {
            var best = profiles.MaxBy(profile => profile.Domains.GetValueOrDefault(domain.Name));
            var score = best?.Domains.GetValueOrDefault(domain.Name) ?? 0;
            return new Gap(domain, score > 0 ? best!.Definition : null, score);
        }).Where(gap => gap.Score <= Profile.Strong),
    ];

    public static Finding Report(Gap gap, Definition fallback)
    {
        var closest = gap.Closest is null
            ? ""
            : string.Create(
                CultureInfo.InvariantCulture,
                $" The closest is {PlainText.Quote(gap.Closest.Id)}, at {gap.Score:0.00}.");
        var location = gap.Domain.Location ?? (gap.Closest ?? fallback).Location;
        var message = $"No definition is strong in the domain {PlainText.Quote(gap.Domain.Name)}.{closest} "
            + "Add one, or take the domain off the list.";
        return Rule.At(location, message) with
        {
            Subject = gap.Domain.Name,
            Score = gap.Score,
            Definitions = gap.Closest is null ? [] : [gap.Closest.Id],
        };
    }
}
