using SkillEval.Core.Model;

namespace SkillEval.Core.Fleet;

/// <summary>How often a term occurs in a text, and the word that first stood for it.</summary>
internal readonly record struct TermCount(Lexeme Word, int Count);

/// <summary>What a definition is about, from one pass over its words.</summary>
/// <param name="Head">The terms that a host sees: name and description, else the start of the prompt.</param>
/// <param name="Domains">The relevance, from 0 to 1, of each domain that has any.</param>
internal sealed record Profile(
    Definition Definition,
    TermCount[] Head,
    TermCount[] Body,
    Dictionary<string, double> Domains,
    SelfAwareness Awareness)
{
    public const double Strong = 0.5;
    public const double Weak = 0.2;

    /// <summary>How many of the first terms of the head come from the name.</summary>
    public int NameTerms { get; init; }

    /// <summary>How many of the first terms of the head say what it is for. The rest are its opening rules.</summary>
    public int PurposeTerms { get; init; }

    public IReadOnlyList<string> StrongDomains => field ??= Between(Strong, 1);

    public NameWords NameWords => field ??= new(Definition);

    public static Profile Of(Definition definition, Lexicon lexicon) => new ProfileReader(lexicon).Read(definition);

    public IReadOnlyList<string> WeakDomains => Between(Weak, Strong);

    private string[] Between(double above, double atMost)
    {
        var names = new string[Domains.Count];
        Domains.Keys.CopyTo(names, 0);
        Array.Sort(names, StringComparer.Ordinal);
        return Array.FindAll(names, name => Domains[name] > above && Domains[name] <= atMost);
    }
}
