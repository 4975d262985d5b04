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
        if (definition.Description == "")
        {
            head.AddRange(body.Take(OpeningWords));
        }

        return new Profile(definition, Count(head), Count(body), domains) { NameTerms = nameTerms };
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
