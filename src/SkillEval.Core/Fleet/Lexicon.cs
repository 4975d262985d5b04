using System.Collections.Concurrent;
using SkillEval.Core.Language;

namespace SkillEval.Core.Fleet;

/// <summary>A stem that several words may share. Terms are compared by reference.</summary>
internal sealed class Term(string stem)
{
    public string Stem { get; } = stem;
}

/// <summary>A domain's keyword, as the singular forms of its words.</summary>
internal sealed record Keyword(int Domain, string[] Words);

/// <param name="Ends">The keywords whose last word this is.</param>
internal sealed record Word(string Text, string Singular, Term Term, float Weight, Keyword[] Ends);

/// <summary>Every word of a fleet, each worked out once however often it occurs.</summary>
internal sealed class Lexicon
{
    private readonly ConcurrentDictionary<string, Word> _words = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Word>.AlternateLookup<ReadOnlySpan<char>> _bySpan;
    private readonly ConcurrentDictionary<string, Term> _terms = new(StringComparer.Ordinal);
    private readonly ILookup<string, Keyword> _keywords;

    public Lexicon(IReadOnlyList<DomainEntry> domains)
    {
        Domains = domains;
        _bySpan = _words.GetAlternateLookup<ReadOnlySpan<char>>();
        _keywords = domains
            .SelectMany((domain, index) => domain.Keywords.Select(keyword =>
                new Keyword(index, [.. WordSplitter.Words(keyword).Select(Stemmer.Singular)])))
            .Where(keyword => keyword.Words.Length > 0)
            .ToLookup(keyword => keyword.Words[^1]);
    }

    public IReadOnlyList<DomainEntry> Domains { get; }

    /// <summary>Appends the words of a text to a list.</summary>
    public void Read(ReadOnlySpan<char> text, List<Word> words)
    {
        foreach (var span in new WordSplitter(text, stackalloc char[WordSplitter.Longest]))
        {
            words.Add(_bySpan.TryGetValue(span, out var word) ? word : _words.GetOrAdd(span.ToString(), Describe));
        }
    }

    private Word Describe(string text)
    {
        var (singular, stem) = (Stemmer.Singular(text), Stemmer.Stem(text));
        var term = _terms.GetOrAdd(stem, _ => new Term(stem));
        return new Word(text, singular, term, CommonWords.Weight(text, stem), [.. _keywords[singular]]);
    }
}
