using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>Checks the links in the documents that a skill bundles.</summary>
internal static partial class BundledLinks
{
    /// <summary>With more broken links than this, a document is a copy from a site, and nobody mends them.</summary>
    private const int FewLinks = 3;

    private static readonly Cues s_forElsewhere = new("bundled-for-elsewhere");

    public static IEnumerable<Finding> Check(Inspection it) =>
        Bundle.Of(it.Definition).Where(MayLinkToFiles).SelectMany(file => Check(it, file.Source!));

    // A template's links lead from where it will be put.
    private static bool MayLinkToFiles(BundledFile file) =>
        file is { IsDocument: true, Source: { } source }
        && file.Name.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
        && !s_forElsewhere.AreIn(file.Name)
        && Caution.Occurrences(source.Text, "]").Any(at => LinkToFile().IsMatch(source.Text, at));

    private static IEnumerable<Finding> Check(Inspection skill, SourceText source)
    {
        // A SKILL.md within a skill is checked as a definition.
        if (skill.Context.Names.At(source.Path) is not null)
        {
            return [];
        }

        try
        {
            var placement = new Placement(source.Path, DefinitionKind.Instructions, Host.Any) { Home = skill.Folder };
            var document = skill.Definition.Part(ContentReader.ReadDocument(source), placement);
            var findings = BrokenReference.Check(new Inspection(document, skill.Context)).ToList();
            var isCopied = findings.Count > FewLinks;
            return findings.Select(each => isCopied || IsAddress(each) ? each with { Severity = Severity.Info } : each);
        }
        catch (InputException fault)
        {
            return [Unreadable.From(fault) with { Severity = Severity.Warning }];
        }
    }

    // Only a link to another document is surely meant for the agent to follow.
    private static bool IsAddress(Finding finding) =>
        finding.Subject is not [not '/', ..] target || !target.EndsWith(".md", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\G\](?:\(|: )(?!https?:|#)")]
    private static partial Regex LinkToFile();
}
