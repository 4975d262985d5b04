using SkillEval.Core.Reports;

namespace SkillEval.Cli.Authoring;

/// <summary>Compares the findings of two runs.</summary>
internal static class FindingDiff
{
    /// <summary>The findings that the others do not have, or not as often.</summary>
    public static List<IssueResult> Except(
        IEnumerable<IssueResult> issues,
        Func<IssueResult, string> key,
        IEnumerable<IssueResult> others,
        Func<IssueResult, string> keyOfOthers)
    {
        var known = others.ToLookup(keyOfOthers);
        return [.. issues.ToLookup(key).SelectMany(alike => alike.Skip(known[alike.Key].Count()))];
    }

    /// <summary>Line numbers and counts change when other lines do, so a finding is known by its words.</summary>
    public static string Key(IssueResult issue, string file) =>
        $"{issue.Rule} {file} {string.Concat(issue.Message.Where(c => !char.IsAsciiDigit(c) && c != ','))}";
}
