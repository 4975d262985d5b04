namespace SkillEval.Core.Conflicts;

/// <summary>The topics of some bans. An order on any other open topic can contradict nothing.</summary>
internal sealed class BannedTopics
{
    private readonly HashSet<string> _topics = [];
    private readonly HashSet<string> _starts = [];
    private readonly HashSet<string> _ends = [];
    private readonly BannedTopics? _others;

    /// <param name="others">The topics of further bans.</param>
    public BannedTopics(IEnumerable<Decision> decisions, BannedTopics? others = null)
    {
        _others = others;
        foreach (var decision in decisions.Where(each => each.IsBan && each.Choice is null))
        {
            var topic = decision.Topic;
            _topics.Add(topic);
            _starts.Add(topic);
            _ends.Add(topic);
            for (var space = topic.IndexOf(' '); space >= 0; space = topic.IndexOf(' ', space + 1))
            {
                _starts.Add(topic[..space]);
                _ends.Add(topic[(space + 1)..]);
            }
        }
    }

    public bool Has(string topic) => _topics.Contains(topic) || _others?.Has(topic) == true;

    /// <summary>The topic of an order starts with the term of one of its words, and ends with that of one.</summary>
    public bool MayBeIn(RulePassage passage) =>
        (HasAny(passage, _ends) && HasAny(passage, _starts)) || _others?.MayBeIn(passage) == true;

    private static bool HasAny(RulePassage passage, HashSet<string> terms) =>
        terms.Count > 0 && (HasAny(passage.Tokens, terms) || HasAny(passage.Label, terms));

    private static bool HasAny(List<Token> words, HashSet<string> terms)
    {
        foreach (var word in words)
        {
            if (terms.Contains(word.Term))
            {
                return true;
            }
        }

        return false;
    }
}
