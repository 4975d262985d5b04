using System.Collections.Immutable;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>One file of a change.</summary>
/// <param name="Path">From the root, with no link in it.</param>
/// <param name="Before">What was read from it; null for a new file.</param>
/// <param name="After">Null for a file to delete.</param>
internal sealed record StagedFile(string Path, byte[]? Before, byte[]? After)
{
    /// <summary>Whether it is to be a program. If not, a file keeps the mode that it has.</summary>
    public bool IsProgram { get; init; }

    public string Action => (Before, After) switch
    {
        (null, _) => "added",
        (_, null) => "removed",
        _ => "changed",
    };

    public static bool AreSame(byte[]? first, byte[]? second) =>
        first is null || second is null ? first == second : first.AsSpan().SequenceEqual(second);
}

/// <summary>Edits that are not yet written, and the view of the repository as they would leave it.</summary>
internal sealed class StagedChange
{
    private readonly DiskSnapshot _disk;
    private readonly ImmutableSortedDictionary<string, StagedFile> _files;

    public StagedChange(string root)
        : this(new DiskSnapshot(root), ImmutableSortedDictionary.Create<string, StagedFile>(StringComparer.Ordinal))
    {
    }

    private StagedChange(DiskSnapshot disk, ImmutableSortedDictionary<string, StagedFile> files)
    {
        _disk = disk;
        _files = files;
    }

    public string Root => _disk.Root;

    public IReadOnlyList<StagedFile> Files => [.. _files.Values];

    /// <summary>The staged copy, for a check or a live test to read.</summary>
    public FileTree Tree => field ??= new FileTree(Root)
    {
        Overlay = _files.Values.Aggregate(Overlay.None, (overlay, file) => overlay.With(file.Path, file.After)),
    };

    /// <summary>A file as the change leaves it; null when there is none.</summary>
    /// <exception cref="InputException">It cannot be read, or may not be written.</exception>
    public byte[]? Read(string path)
    {
        var real = WritablePath.Resolve(Root, path);
        return _files.TryGetValue(real, out var file) ? file.After : _disk.Read(real);
    }

    /// <param name="bytes">Null deletes the file.</param>
    /// <exception cref="InputException">The file cannot be read, or may not be written.</exception>
    public StagedChange With(string path, byte[]? bytes, bool isProgram = false)
    {
        var real = WritablePath.Resolve(Root, path);
        var file = new StagedFile(real, _disk.Read(real), bytes)
        {
            IsProgram = isProgram || _files.GetValueOrDefault(real)?.IsProgram == true,
        };
        return new(_disk, StagedFile.AreSame(file.Before, bytes) ? _files.Remove(real) : _files.SetItem(real, file));
    }

    /// <summary>Remembers each file as it was first read, which is what a write must still find there.</summary>
    private sealed class DiskSnapshot(string root)
    {
        private readonly FileTree _tree = new(root);
        private readonly Dictionary<string, byte[]?> _read = [];

        public string Root => _tree.Root;

        public byte[]? Read(string path)
        {
            if (!_read.TryGetValue(path, out var bytes))
            {
                bytes = _read[path] = _tree.IsFile(path) ? _tree.ReadBytes(path) : null;
            }

            return bytes;
        }
    }
}
