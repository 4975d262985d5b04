using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using SkillEval.Core.Grading;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Text;

namespace SkillEval.Live.Calls;

/// <summary>
/// Replies and finished trials as JSON lines, written as they arrive. Each is found by a hash of all that led to it,
/// so an edited definition, another model or another address is never answered from here.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const int Version = 1;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _saved = [];
    private readonly Dictionary<string, Entry> _ofOtherJournals = [];
    private readonly FileStream? _file;

    /// <summary>A journal that keeps nothing.</summary>
    public Journal()
    {
    }

    /// <summary>A journal that adds to a file.</summary>
    public Journal(string path)
    {
        _file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        _file.Write(_file.Position > 0 ? "\n"u8 : []);
    }

    public int Count => _saved.Count;

    /// <summary>Whether something was found by the key that SkillEval used before the address was part of it.</summary>
    public bool UsedOldKeys { get; private set; }

    public static string Key(params IEnumerable<string?> parts) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part?.Length}:{part}")))), 0, 16);

    /// <summary>
    /// Takes in what a file holds. A kill can cut its last line short, and that one call is then paid for again.
    /// </summary>
    /// <exception cref="InputException">A later version wrote the file.</exception>
    /// <param name="onlyOldKeys">For another run's journal, which may be this run's under the name it once had.</param>
    public void Load(string path, bool onlyOldKeys = false)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } line)
        {
            if (LooseJson.Parse(line)["version"].Number > Version)
            {
                throw new InputException(
                    $"A later SkillEval wrote the journal {path}. Update, or run without --resume.");
            }

            if (Stored.Read<Entry>(line) is { Key: not null } entry)
            {
                var entries = onlyOldKeys ? _ofOtherJournals : _saved;
                entries[entry.Key] = entry;
            }
        }
    }

    /// <param name="oldKey">The key that an earlier version gave it. Nothing is written under such a key.</param>
    public ModelReply? FindReply(string key, string? oldKey = null) =>
        Find(key, oldKey)?.Reply is { Parts: not null } reply ? reply : null;

    public TrialResult? FindTrial(string key, string? oldKey = null) => Find(key, oldKey)?.Trial;

    public void Add(string key, ModelReply reply) => Write(new Entry(Version, key, reply, null));

    public void Add(string key, TrialResult trial) => Write(new Entry(Version, key, null, trial));

    /// <summary>
    /// A later line takes the place of an earlier one, so an empty entry makes a later run ask again.
    /// </summary>
    public void Forget(string key) => Write(new Entry(Version, key, null, null));

    public void Dispose() => _file?.Dispose();

    private Entry? Find(string key, string? oldKey)
    {
        if (_saved.TryGetValue(key, out var entry) || oldKey is null)
        {
            return entry;
        }

        if ((_saved.GetValueOrDefault(oldKey) ?? _ofOtherJournals.GetValueOrDefault(oldKey)) is not { } old)
        {
            return null;
        }

        UsedOldKeys = true;
        Write(old with { Key = key });
        return old;
    }

    private void Write(Entry entry)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(entry, Stored.Json), (byte)'\n'];
        lock (_lock)
        {
            _file?.Write(line);
        }
    }

    private sealed record Entry(int Version, string Key, ModelReply? Reply, TrialResult? Trial);
}
