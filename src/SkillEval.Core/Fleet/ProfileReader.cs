using SkillEval.Core.Model;

namespace SkillEval.Core.Fleet;

/// <summary>
/// Makes the profiles of one definition after another. It reuses its scratch space, so each thread needs its own.
/// </summary>
internal sealed class ProfileReader(Lexicon lexicon)
{
    private const int OpeningWords = 60;

    private readonly List<Lexeme> _body = [];
    private readonly List<Lexeme> _distinct = [];
    private int[] _countsById = [];

    public Profile Read(Definition definition)
    {
        List<Lexeme> head = [];
        var body = _body;
        body.Clear();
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

        var evidence = DomainRelevance.Evidence(lexicon, head, body);
        var domains = DomainRelevance.Of(definition, lexicon, evidence);
        var awareness = new SelfAwareness(evidence[^2] > 0, evidence[^1] > 0);
        lexicon.Read(string.Join(' ', definition.Content.DeclaredDomains), head);
        var purposeTerms = int.MaxValue;
        if (definition.Description == "")
        {
            List<Lexeme> purpose = [.. head];
            var opening = definition.Prose.Passages.Find(passage => passage.Kind != PassageKind.Heading)?.Text ?? "";
            lexicon.Read(opening.Split([". ", ".\n"], 2, StringSplitOptions.None)[0], purpose);
            purposeTerms = Count(purpose).Length;
            head.AddRange(body.Take(OpeningWords));
        }

        return new Profile(definition, Count(head), Count(body), domains, awareness)
        {
            NameTerms = nameTerms,
            PurposeTerms = purposeTerms,
        };
    }

    // Sample dialogues share their scaffolding ("Context:", "user:", "assistant:") with every other sample dialogue.
    private static ReadOnlySpan<char> WithoutExamples(string description) =>
        description.IndexOf("<example>", StringComparison.Ordinal) is > 0 and var start
            ? description.AsSpan(0, start)
            : description;

    private TermCount[] Count(List<Lexeme> words)
    {
        _distinct.Clear();
        foreach (var word in words)
        {
            var id = word.Term.Id;
            if (id >= _countsById.Length)
            {
                Array.Resize(ref _countsById, (id * 2) + 1024);
            }

            if (word.Weight > 0 && ++_countsById[id] == 1)
            {
                _distinct.Add(word);
            }
        }

        var counts = new TermCount[_distinct.Count];
        for (var at = 0; at < counts.Length; at++)
        {
            var word = _distinct[at];
            counts[at] = new TermCount(word, _countsById[word.Term.Id]);
            _countsById[word.Term.Id] = 0;
        }

        return counts;
    }
}
