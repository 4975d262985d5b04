using SkillEval.Core.Configuration;
using SkillEval.Core.Model;

namespace SkillEval.Core.Fleet;

/// <summary>How hard it is for a host to tell two definitions apart, from 0 to 1.</summary>
internal static class OverlapScore
{
    private const double SameBody = 0.97;
    private const double SynonymsBonus = 0.3;
    private const double SeriesFactor = 0.3;
    private const double OwnSubjectFactor = 0.5;
    private const double HandOffFactor = 0.6;
    private const double SharedPrefixFactor = 0.7;

    /// <summary>Below this cosine two descriptions have nothing in common but chance words.</summary>
    private const double Related = 0.2;

    /// <param name="head">The cosine of their names and descriptions.</param>
    /// <param name="body">The cosine of their bodies.</param>
    public static double Of(Profile a, Profile b, double head, double body)
    {
        var score = OfTexts(a, b, head, body);
        var first = a.Definition;
        var second = b.Definition;
        var hasOneBody = body >= SameBody && OneHoldsTheOther(first, second);
        if (head < Related && !hasOneBody)
        {
            return Math.Round(score, 3);
        }

        var relation = a.NameWords.RelationTo(b.NameWords);
        score = relation switch
        {
            NameRelation.Series => score * SeriesFactor,
            _ when hasOneBody => Math.Max(score, 0.9 * body * body),
            NameRelation.Synonyms => score + ((1 - score) * SynonymsBonus),
            NameRelation.OwnSubject => score * OwnSubjectFactor,
            NameRelation.SharedPrefix => score * SharedPrefixFactor,
            _ => score,
        };
        var handsOff = score > Overlap.Noticeable && (HandsOff(first, second) || HandsOff(second, first));
        return Math.Round(Math.Min(1, handsOff ? score * HandOffFactor : score), 3);
    }

    private static double OfTexts(Profile a, Profile b, double head, double body)
    {
        var shared = a.StrongDomains.Count(b.StrongDomains.Contains);
        var domains = shared / (double)Math.Max(1, a.StrongDomains.Count + b.StrongDomains.Count - shared);

        // Texts on neighbouring subjects have cosines of up to 0.5. The power keeps those under the default threshold.
        var text = Math.Pow((0.75 * head) + (0.25 * body), 1.6);
        var score = (0.9 * text) + (0.1 * domains * Math.Min(1, 4 * Math.Max(head, body)));
        return score + ((1 - score) * DeclaredClaim(a.Definition, b.Definition));
    }

    // Wrappers made from one template have nearly the same words, but differ in the file that each points to.
    private static bool OneHoldsTheOther(Definition a, Definition b) =>
        a.Content.Prompt.Contains(b.Content.Prompt, StringComparison.Ordinal)
        || b.Content.Prompt.Contains(a.Content.Prompt, StringComparison.Ordinal);

    // To declare a domain is to claim it. One shared domain is too broad to tell; several mean the same work.
    private static double DeclaredClaim(Definition a, Definition b)
    {
        var ofA = a.Content.DeclaredDomains;
        var ofB = b.Content.DeclaredDomains;
        if (ofA.Count == 0 || ofB.Count == 0)
        {
            return 0;
        }

        var shared = ofA.Select(DomainEntry.Normalize).Intersect(ofB.Select(DomainEntry.Normalize)).Count();
        return (shared > 1 ? 0.45 : 0.08) * shared / Math.Min(ofA.Count, ofB.Count);
    }

    private static bool HandsOff(Definition from, Definition to) =>
        ((string[])[to.Name, to.Id]).Any(name => Names(from.Description, name) || Names(from.Content.Prompt, name));

    // A name of one plain word counts only where the text marks it as a name.
    private static bool Names(string text, string name)
    {
        static bool IsPartOfName(char c) => char.IsLetterOrDigit(c) || c is '-' or '_';
        var isPlain = !name.AsSpan().ContainsAny('-', '_');
        for (var at = text.IndexOf(name, StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf(name, at + 1, StringComparison.Ordinal))
        {
            var before = at == 0 ? ' ' : text[at - 1];
            var after = text.AsSpan(at + name.Length);
            var isWhole = !IsPartOfName(before) && (after.IsEmpty || !IsPartOfName(after[0]));
            var isMarked = "`@/$".Contains(before) || after.StartsWith(" agent") || after.StartsWith(" skill");
            if (isWhole && (!isPlain || isMarked))
            {
                return true;
            }
        }

        return false;
    }
}
