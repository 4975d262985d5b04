using System.Collections.Immutable;

namespace SkillEval.Core.Text;

/// <summary>Files that a <see cref="FileTree"/> shows in place of those on disk, to try a change unwritten.</summary>
/// <param name="files">
/// The bytes of each file by its path from the root, with no link in the path. Null stands for a deleted file.
/// </param>
internal sealed class Overlay(ImmutableSortedDictionary<string, byte[]?> files)
{
    public static Overlay None { get; } =
        new(ImmutableSortedDictionary.Create<string, byte[]?>(StringComparer.Ordinal));

    public ImmutableSortedDictionary<string, byte[]?> Files => files;

    public Overlay With(string path, byte[]? bytes) => new(files.SetItem(path, bytes));

    /// <summary>The files below a folder, by their path from it.</summary>
    public IEnumerable<(string Path, byte[]? Bytes)> Below(string folder) =>
        from file in files
        where file.Key != folder && RelativePath.IsAtOrBelow(file.Key, folder)
        select (RelativePath.From(folder, file.Key), file.Value);

    public bool HasFolder(string folder) => Below(folder).Any(file => file.Bytes is not null);

    /// <summary>What a folder holds, given what it holds on disk.</summary>
    public FolderEntry[] Over(string folder, FolderEntry[] onDisk)
    {
        var entries = onDisk.ToDictionary(entry => entry.Name);
        foreach (var (path, bytes) in Below(folder))
        {
            var name = path.Split('/')[0];
            if (bytes is not null)
            {
                entries.TryAdd(name, new FolderEntry(name, IsFolder: name != path, IsLink: false));
            }
            else if (name == path)
            {
                entries.Remove(name);
            }
        }

        return [.. entries.Values.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }
}
