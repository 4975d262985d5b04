using System.Globalization;
using System.Text.RegularExpressions;

namespace SkillEval.Core.Rules;

/// <summary>A version number in a text, with the words that say what it is the version of.</summary>
/// <param name="Lead">The text before it, less the marks and filler between a name and its number.</param>
internal sealed partial record VersionClaim(Claim Number, string Lead, int Major)
{
    private const int Reach = 80;

    /// <summary>Whether it is the least that will do, as in "18+".</summary>
    public bool IsLowerBound { get; private init; }

    /// <summary>Whether "v" or a dot shows that the number is a version.</summary>
    public bool IsSurelyVersion { get; private init; }

    /// <summary>The last word of the lead.</summary>
    public string Name => Lead[(Lead.AsSpan().LastIndexOfAny(" \n`(,") + 1)..];

    public static IEnumerable<VersionClaim> In(TextUnit unit)
    {
        foreach (var match in VersionNumber().Matches(unit.Text).Take(Caution.MostPlaces))
        {
            var before = unit.Text[Math.Max(0, match.Index - Reach)..match.Index];
            var startsCell = unit.Passage?.RowHead is not null && !before.Any(char.IsLetterOrDigit);
            before = startsCell ? $"{unit.Passage!.RowHead!.Text} {before}" : before;
            var link = Link().Match(before);
            var number = new Claim(unit, match.Index, match.Index + match.Length);
            var major = int.Parse(match.Groups["major"].Value, CultureInfo.InvariantCulture);
            var isPartOfName = link.Length == 0 && !match.Value.Contains('.') && !before.EndsWith('#');
            if (!isPartOfName && !UpperBound().IsMatch(link.Value + number.After) && !GoesOn().IsMatch(number.After))
            {
                yield return new VersionClaim(number, before[..link.Index], major)
                {
                    IsLowerBound = link.ValueSpan.ContainsAny('>', '≥') || OrLater().IsMatch(number.After),
                    IsSurelyVersion = match.Value.Contains('.') || link.Value.EndsWith('v'),
                };
            }
        }
    }

    /// <summary>Whether the lead ends in one of the names, as a whole word.</summary>
    public bool IsOf(IReadOnlyList<string> names)
    {
        for (var at = 0; at < names.Count; at++)
        {
            var start = Lead.Length - names[at].Length;
            var startsWord = start == 0 || (start > 0 && Lead[start - 1] is ' ' or '\n' or '`' or '(' or '/' or '"');
            if (startsWord && Lead.EndsWith(names[at], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"(?<![\d.])(?<major>[0-9]{1,3})(?>(?:\.(?:[0-9]+|x+|\*))*)(?![\w%]|-[0-9]|[-–/]\s?[0-9])")]
    private static partial Regex VersionNumber();

    [GeneratedRegex(@"(?:[\s:`(@^~<>≥≤-]|[<>=]=|\b(?:[Vv]ersion|is)\b)*v?$", RegexOptions.RightToLeft)]
    private static partial Regex Link();

    [GeneratedRegex(@"^`?(?: SDK| LTS)?(?:\+| \(?(?:or|and) (?:later|newer|higher|above|up|greater))")]
    private static partial Regex OrLater();

    [GeneratedRegex(@"^[\s`(]*[<≤]|^\W*(?:or|and) (?:earlier|older|lower|below)")]
    private static partial Regex UpperBound();

    // One of several, as in "8, 9 and 10".
    [GeneratedRegex(@"^`?,? ?(?:[,/&]|and|or|to|through) ?`?v?[0-9]")]
    private static partial Regex GoesOn();
}
