using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace SkillEval.Core.Text;

internal sealed record FolderEntry(string Name, bool IsFolder, bool IsLink);

/// <summary>
/// The files at and around a root, by their path from it. A check reads the disk through this class alone, so that
/// <see cref="Inputs"/> tells a build everything that the result depends on.
/// </summary>
/// <param name="recordsInputs">Only builds need the record, and making it costs a hash of every file.</param>
internal sealed class FileTree(string root, bool recordsInputs = false)
{
    private readonly ConcurrentDictionary<string, FolderEntry[]> _listings = new();
    private readonly ConcurrentDictionary<string, ILookup<string, FolderEntry>> _byName = new();
    private readonly ConcurrentDictionary<(string Path, string Query), Input> _inputs = new();
    private readonly ConcurrentDictionary<string, string> _closed = new();
    private readonly ConcurrentDictionary<string, string> _textLinks = new();
    private TreeIndex? _index;
    private object? _indexLock;

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    public bool RecordsInputs => recordsInputs;

    /// <summary>The files that are read from memory. It is null but for a change that is being tried.</summary>
    public Overlay? Overlay { get; init; }

    public IEnumerable<Input> Inputs =>
        recordsInputs && _index is not null ? _index.Join(_inputs.Values) : _inputs.Values;

    /// <summary>All files and folders by name. The first use lists every folder.</summary>
    public TreeIndex Index => LazyInitializer.EnsureInitialized(ref _index, ref _indexLock, () => new(this, All));

    public string FullPath(string path) => path.Length == 0 ? Root : Path.GetFullPath(ThroughTextLinks(path), Root);

    /// <summary>From now on, the path and all below it are read from the target. See <see cref="TextLinks"/>.</summary>
    public void Redirect(string path, string target) => _textLinks[path] = target;

    public bool IsRedirected(string path) => ThroughTextLinks(path) != path;

    /// <summary>Why a folder that is there cannot be listed; null when it can.</summary>
    public string? WhyClosed(string folder)
    {
        All(folder);
        if (_closed.TryGetValue(folder, out var cause))
        {
            Record(FullPath(folder), Input.Closed, () => Input.Unreadable);
        }

        return cause;
    }

    public string PathOf(string fullPath) =>
        Path.GetRelativePath(Root, fullPath) is not "." and var path
            ? path.Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/')
            : "";

    /// <summary>Everything in a folder, in ordinal order. A folder that is missing or closed to us is empty.</summary>
    public IReadOnlyList<FolderEntry> List(string folder) => List(folder, Input.AllNames);

    /// <summary>
    /// The folders, and the files that could be definitions. Adding a source file does not change it.
    /// </summary>
    public IReadOnlyList<FolderEntry> ListCandidates(string folder) => List(folder, Input.CandidateNames);

    /// <summary>The entry with exactly this name.</summary>
    public FolderEntry? Entry(string folder, string name) =>
        Array.Find(Named(folder, name), entry => entry.Name == name);

    /// <summary>Whether the path exists with exactly this letter case, on every platform.</summary>
    public bool Exists(string path) => Spell(path) == path;

    /// <summary>Whether the system finds a folder there, following links and its own rules for letter case.</summary>
    public bool IsFolder(string path) =>
        Directory.Exists(Probe(path)) || Overlay?.HasFolder(PlaceInOverlay(path)) == true;

    /// <summary>Whether the system finds a file there, by its own rules for letter case.</summary>
    public bool IsFile(string path) => IsOverlaid(path, out var bytes) ? bytes is not null : File.Exists(Probe(path));

    /// <summary>The path as it is spelled on disk, found without regard to case; null when there is none.</summary>
    public string? Spell(string path)
    {
        var found = "";
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var alike = segment == ".." ? [new(segment, true, false)] : Named(found, segment);
            if (alike.Length == 0)
            {
                return null;
            }

            found = RelativePath.Join(
                found,
                Array.Exists(alike, entry => entry.Name == segment) ? segment : alike[0].Name);
        }

        return found;
    }

    /// <summary>Where a file lies once every link on the way to it is followed.</summary>
    public string RealPath(string path) =>
        Path.GetRelativePath(Links.RealPath(Root), Links.RealPath(FullPath(path)))
            .Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The real path, or the path itself where that cannot be told.</summary>
    public string PlaceInOverlay(string path)
    {
        try
        {
            return RealPath(path) is not "." and var real ? real : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }

    /// <exception cref="InputException">The file cannot be read, or is past the size limit.</exception>
    public byte[] ReadBytes(string path)
    {
        var fullPath = FullPath(path);
        try
        {
            if (IsOverlaid(path, out var overlaid))
            {
                return overlaid ?? throw new FileNotFoundException();
            }

            var bytes = RegularFile.Read(fullPath, Limits.FileBytes);
            Record(fullPath, Input.Content, () => Input.HashOf(bytes));
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var hash = error is FileTooLargeException large ? Input.TooLarge(large.Length) : Input.Unreadable;
            Record(fullPath, Input.Content, () => hash);
            var cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "it is gone, or is a link that leads nowhere.",
                UnauthorizedAccessException => "access is denied.",
                _ => error.Message.Replace(fullPath, path, StringComparison.Ordinal),
            };
            throw new InputException($"The file cannot be read: {cause}", Location.StartOf(path))
            {
                IsPastSizeLimit = error is FileTooLargeException,
            };
        }
    }

    private bool IsOverlaid(string path, out byte[]? bytes)
    {
        bytes = null;
        return Overlay is not null && Overlay.Files.TryGetValue(PlaceInOverlay(path), out bytes);
    }

    private string ThroughTextLinks(string path)
    {
        foreach (var link in _textLinks.IsEmpty ? [] : RelativePath.SelfAndAbove(path))
        {
            if (_textLinks.TryGetValue(link, out var target))
            {
                return target + path[link.Length..];
            }
        }

        return path;
    }

    /// <summary>Records that the result depends on whether a path exists, and gives its full path.</summary>
    private string Probe(string path)
    {
        var fullPath = Path.TrimEndingDirectorySeparator(FullPath(path));
        if (recordsInputs && fullPath != Root && Path.GetDirectoryName(fullPath) is { } folder)
        {
            Named(PathOf(folder), Path.GetFileName(fullPath));
        }

        return fullPath;
    }

    private FolderEntry[] List(string folder, string query) => Record(
        folder, query, Array.FindAll(All(folder), entry => Input.Selects(query, entry.Name, entry.IsFolder)));

    private FolderEntry[] Named(string folder, string name)
    {
        var byName = _byName.GetOrAdd(folder, _ =>
            All(folder).ToLookup(entry => entry.Name, StringComparer.OrdinalIgnoreCase));
        return Record(folder, Input.Named(name), [.. byName[name]]);
    }

    private FolderEntry[] All(string folder) => _listings.GetOrAdd(folder, Enumerate);

    private FolderEntry[] Enumerate(string folder) =>
        Overlay?.Over(PlaceInOverlay(folder), EnumerateOnDisk(folder)) ?? EnumerateOnDisk(folder);

    private FolderEntry[] Record(string folder, string query, FolderEntry[] entries)
    {
        if (recordsInputs)
        {
            Record(FullPath(folder), query, () => Input.HashOf(entries.Select(entry => entry.Name).ToList()));
        }

        return entries;
    }

    private void Record(string fullPath, string query, Func<string> hash)
    {
        if (recordsInputs)
        {
            _inputs.GetOrAdd((fullPath, query), _ => new Input(fullPath, query, hash()));
        }
    }

    private FolderEntry[] EnumerateOnDisk(string folder)
    {
        try
        {
            FolderEntry[] entries =
            [
                .. new FileSystemEnumerable<FolderEntry>(
                    FullPath(folder),
                    (ref entry) => new(
                        entry.FileName.ToString(),
                        entry.IsDirectory,
                        (entry.Attributes & FileAttributes.ReparsePoint) != 0),
                    new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false }),
            ];
            Array.Sort(entries, (a, b) => string.CompareOrdinal(a.Name, b.Name));
            return entries;
        }
        catch (ArgumentException)
        {
            // No folder has such a name.
            return [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (Directory.Exists(FullPath(folder)))
            {
                _closed[folder] = error is UnauthorizedAccessException ? "access is denied." : "the system refuses.";
            }

            return [];
        }
    }
}
