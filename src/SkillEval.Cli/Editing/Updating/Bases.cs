using SkillEval.Core.Text;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Finds a skill's files as they were upstream when they were last taken, for a three-way merge.</summary>
internal sealed class Bases(FileTree tree, Library library)
{
    private const string FolderName = "upstream";

    /// <summary>Keeps the files of a library that has no history to find them in later.</summary>
    public static void Keep(FileTree tree, IEnumerable<LibraryFile> files)
    {
        foreach (var file in files)
        {
            AtomicFile.Write(Path.Combine(Stored.Folder(tree, FolderName), ContentHash.Of(file.Bytes)!), file.Bytes);
        }
    }

    /// <summary>
    /// Adds the commit and the hashes to an origin that has only the hash of its folder, if any has it.
    /// </summary>
    public Origin Complete(Origin origin, string folder)
    {
        if (origin is not { Files: null, FolderHash: { } wanted })
        {
            return origin;
        }

        foreach (var revision in library.History(folder).DefaultIfEmpty(new Revision()))
        {
            if (library.Read(revision, folder).Files is var files && SkillsLock.IsHashOf(wanted, files))
            {
                var hashes = files.ToDictionary(file => file.Key, file => ContentHash.Of(file.Value.Bytes)!);
                return origin with { Commit = revision.Commit, Files = hashes };
            }
        }

        return origin;
    }

    /// <returns>Null when it is neither kept here nor in the library's history.</returns>
    public byte[]? Find(Origin origin, string folder, string name, string hash)
    {
        var kept = $"{Stored.FolderName}/{FolderName}/{hash}";
        if (hash.All(char.IsAsciiHexDigit) && tree.IsFile(kept) && ContentHash.Of(tree.ReadBytes(kept)) == hash)
        {
            return tree.ReadBytes(kept);
        }

        // A file that an earlier update had to leave is from a commit before the recorded one.
        var recorded = library.Read(new Revision(origin.Commit), origin.SourcePath ?? folder);
        return library.History(RelativePath.Join(folder, name))
            .Select(revision => library.Read(revision, folder))
            .Prepend(recorded)
            .Select(files => files.Files.GetValueOrDefault(name)?.Bytes)
            .FirstOrDefault(bytes => ContentHash.Of(bytes) == hash);
    }
}
