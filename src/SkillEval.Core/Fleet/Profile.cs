using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet;

/// <summary>How often a term occurs in a text, and the word that first stood for it.</summary>
internal sealed class TermCount(Word word)
{
    public Word Word { get; } = word;

    public int Count { get; set; }
}

/// <summary>What a definition is about, from one pass over its words.</summary>
/// <param name="Head">The terms that a host sees: name and description, or the start of the prompt in their place.</param>
/// <param name="Domains">The relevance, from 0 to 1, of each domain that has any.</param>
internal sealed record Profile(
    Definition Definition, TermCount[] Head, TermCount[] Body, SortedDictionary<string, double> Domains)
{
    public const double Strong = 0.5;
    public const double Weak = 0.2;

    private const int OpeningWords = 60;

    /// <summary>How many of the first terms of the head come from the name.</summary>
    public int NameTerms { get; init; }

    /// <summary>How many of the first terms of the head say what it is for. The rest are its opening rules.</summary>
    public int PurposeTerms { get; init; }

    public IReadOnlyList<string> StrongDomains => field ??= [.. Domains.Keys.Where(name => Domains[name] > Strong)];

    public IReadOnlyList<string> WeakDomains => [.. Domains.Keys.Where(name => Domains[name] is > Weak and <= Strong)];

    public static Profile Of(Definition definition, Lexicon lexicon)
    {
        List<Word> head = [];
        List<Word> body = [];
        lexicon.Read(definition.Name, head);
        var nameTerms = Count(head).Length;
        lexicon.Read(WithoutExamples(definition.Description), head);
        foreach (var skill in definition.Content.Skills)
        {
            lexicon.Read(skill, definition.Description == "" ? head : body);
        }

        foreach (var passage in definition.Prose.Passages)
        {
            lexicon.Read(passage.Text, body);
        }

        var domains = DomainRelevance.Of(definition, lexicon, head, body);
        lexicon.Read(string.Join(' ', definition.Content.DeclaredDomains), head);
        var purposeTerms = int.MaxValue;
        if (definition.Description == "")
        {
            List<Word> purpose = [.. head];
            var opening = definition.Prose.Passages.Find(passage => passage.Kind != PassageKind.Heading)?.Text ?? "";
            lexicon.Read(opening.Split([". ", ".\n"], 2, StringSplitOptions.None)[0], purpose);
            purposeTerms = Count(purpose).Length;
            head.AddRange(body.Take(OpeningWords));
        }

        return new Profile(definition, Count(head), Count(body), domains) { NameTerms = nameTerms, PurposeTerms = purposeTerms };
    }

    // Sample dialogues share their scaffolding ("Context:", "user:", "assistant:") with every other sample dialogue.
    private static ReadOnlySpan<char> WithoutExamples(string description) =>
        description.IndexOf("<example>", StringComparison.Ordinal) is > 0 and var start ? description.AsSpan(0, start) : description;

    private static TermCount[] Count(List<Word> words)
    {
        Dictionary<Term, TermCount> counts = [];
        foreach (var word in words)
        {
            if (word.Weight > 0)
            {
                if (!counts.TryGetValue(word.Term, out var count))
                {
                    counts[word.Term] = count = new TermCount(word);
                }

                count.Count++;
            }
        }

        return [.. counts.Values];
    }
}
