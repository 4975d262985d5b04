namespace SkillEval.Core.Text;

/// <summary>
/// What is known of each word, worked out on first sight and then found without allocating or locking. Every word of
/// every file passes through one, and a concurrent dictionary takes several times as long to look up a span.
/// </summary>
internal sealed class WordTable<T>(Func<string, T> describe)
    where T : class
{
    private readonly Lock _adding = new();

    /// <summary>Random, so that no file can be written to make its words collide.</summary>
    private readonly uint _seed = (uint)Random.Shared.Next();

    private readonly List<Entry> _entries = [];
    private Entry?[] _slots = new Entry?[8192];

    public T this[ReadOnlySpan<char> word]
    {
        get
        {
            var hash = _seed;
            foreach (var letter in word)
            {
                hash = (hash ^ letter) * 0x9E3779B1;
                hash ^= hash >> 15;
            }

            return Find(word, hash) ?? Add(word.ToString(), hash);
        }
    }

    private T? Find(ReadOnlySpan<char> word, uint hash)
    {
        var slots = _slots;
        for (var at = hash; slots[at & (slots.Length - 1)] is { } entry; at++)
        {
            if (entry.Hash == hash && word.SequenceEqual(entry.Word))
            {
                return entry.Value;
            }
        }

        return null;
    }

    private T Add(string word, uint hash)
    {
        var entry = new Entry(word, hash, describe(word));
        lock (_adding)
        {
            // Where two threads meet a word at once, both get the value of the first.
            if (Find(word, hash) is { } first)
            {
                return first;
            }

            _entries.Add(entry);
            Put(_slots, entry);
            if (_entries.Count * 2 > _slots.Length)
            {
                // The common words came first, and so keep the slots that are looked at first.
                var larger = new Entry?[_slots.Length * 4];
                _entries.ForEach(each => Put(larger, each));
                Volatile.Write(ref _slots, larger);
            }

            return entry.Value;
        }
    }

    private static void Put(Entry?[] slots, Entry entry)
    {
        var at = entry.Hash;
        while (slots[at & (slots.Length - 1)] is not null)
        {
            at++;
        }

        Volatile.Write(ref slots[at & (slots.Length - 1)], entry);
    }

    /// <summary>It never changes or leaves its slot, so a reader needs no lock.</summary>
    private sealed record Entry(string Word, uint Hash, T Value);
}
