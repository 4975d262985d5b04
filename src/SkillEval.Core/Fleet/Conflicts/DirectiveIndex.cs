using SkillEval.Core.Fleet.Conflicts.Clashes;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Directives filed by what they are about, so that each is compared with the few that could contradict it.</summary>
internal sealed class DirectiveIndex
{
    /// <summary>A rule is held against at most this many others under one key, which keeps the work linear.</summary>
    private const int MostPerKey = 32;

    private readonly Dictionary<string, List<Directive>> _bans = [];
    private readonly Dictionary<string, List<Directive>> _demands = [];
    private readonly Dictionary<string, List<Directive>> _settings = [];

    public void Add(Directive directive)
    {
        var byTerm = directive.IsBan ? _bans : _demands;
        ForEachTerm(directive, term => File(byTerm, term, directive));
        ForEachSetting(directive, key => File(_settings, key, directive));
    }

    /// <summary>Adds to a set the directives that were filed last under the keys of this one.</summary>
    public void Find(Directive directive, HashSet<Directive> found)
    {
        var byTerm = directive.IsBan ? _demands : _bans;
        if (byTerm.Count > 0)
        {
            ForEachTerm(directive, term => Take(byTerm, term, found));
        }

        ForEachSetting(directive, key => Take(_settings, key, found));
    }

    // A ban is about one thing. A demand may use that thing anywhere in its words.
    private static void ForEachTerm(Directive directive, Action<string> visit)
    {
        if (directive.IsBan)
        {
            foreach (var anchor in OppositePolarity.Anchors(directive))
            {
                visit(anchor);
            }

            return;
        }

        Array.ForEach(directive.Words, word => visit(word.Term));
        if (directive.Action is { } action)
        {
            visit(action);
        }
    }

    private static void ForEachSetting(Directive directive, Action<string> visit)
    {
        foreach (var word in (Token?[])[directive.Verb, .. directive.Words])
        {
            if (word?.Word.Choice is { } set && !directive.IsBan)
            {
                visit(set.Name);
            }
        }

        if (directive.Quantity is { } quantity)
        {
            Array.ForEach(quantity.Subject, word => visit("=" + word.Term));
            visit(quantity.Value.Text.StartsWith("net", StringComparison.Ordinal) ? "=.net" : "=" + quantity.Value.Term);
        }

        if (RivalNames.Of(directive) is var (_, job))
        {
            visit("~" + job[^1].Term);
        }

        if (RivalForms.Of(directive) is var (thing, _))
        {
            visit("@" + thing[^1].Term);
        }

        if (directive.Sequence is { } sequence)
        {
            Array.ForEach([.. sequence.Earlier, .. sequence.Later], word => visit("<" + word.Term));
        }

        if (ReversedPreference.Sides(directive) is var (wanted, rejected))
        {
            Array.ForEach([.. wanted, .. rejected], word => visit(">" + word.Term));
        }
    }

    private static void File(Dictionary<string, List<Directive>> index, string key, Directive directive) =>
        (index.TryGetValue(key, out var filed) ? filed : index[key] = []).Add(directive);

    private static void Take(Dictionary<string, List<Directive>> index, string key, HashSet<Directive> found)
    {
        if (index.TryGetValue(key, out var filed))
        {
            for (var i = Math.Max(0, filed.Count - MostPerKey); i < filed.Count; i++)
            {
                found.Add(filed[i]);
            }
        }
    }
}
