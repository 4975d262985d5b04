using SkillEval.Core.Text;

namespace SkillEval.Cli.MSBuild;

/// <summary>Asks the disk again what a check asked of it.</summary>
internal static class InputCheck
{
    /// <summary>Files up to this size share a buffer, since collecting garbage in MSBuild's heap is slow.</summary>
    private const int UsualFile = 80_000;

    public static bool AllHold(IReadOnlyList<Input> inputs)
    {
        var byPath = inputs.GroupBy(input => input.Path).ToArray();
        byte[] Check(int index, ParallelLoopState loop, byte[] buffer)
        {
            if (!AllHold(byPath[index].Key, byPath[index], buffer))
            {
                loop.Stop();
            }

            return buffer;
        }

        return Parallel.For(0, byPath.Length, () => new byte[UsualFile], Check, localFinally: _ => { }).IsCompleted;
    }

    public static FileSystemInfo[] List(string folder)
    {
        try
        {
            return new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    // All the questions about one folder share one listing.
    private static bool AllHold(string path, IEnumerable<Input> inputs, byte[] buffer)
    {
        FileSystemInfo[]? entries = null;
        foreach (var input in inputs)
        {
            var hash = input.Query switch
            {
                Input.Content => HashOfFile(path, buffer),
                Input.Closed => IsClosed(path) ? Input.Unreadable : "",
                _ when TreeQuery.Parse(input.Query) is { } query => TreeSearch.HashOf(path, query),
                _ => HashOfNames(input.Query, entries ??= List(path)),
            };
            if (hash != input.Hash)
            {
                return false;
            }
        }

        return true;
    }

    private static string HashOfNames(string query, FileSystemInfo[] entries)
    {
        var names = new List<string>();
        foreach (var entry in entries)
        {
            if (Input.Selects(query, entry.Name, entry is DirectoryInfo))
            {
                names.Add(entry.Name);
            }
        }

        return Input.HashOf(names);
    }

    private static bool IsClosed(string folder)
    {
        try
        {
            Directory.GetFileSystemEntries(folder);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Directory.Exists(folder);
        }
    }

    private static string HashOfFile(string path, byte[] buffer)
    {
        try
        {
            // A named pipe has no length either, and to open one would block.
            var file = new FileInfo(path);
            if (file.Length == 0)
            {
                return Input.HashOf(Array.Empty<byte>());
            }

            // The length of a link is its own, and the stream's is that of its target.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1);
            var length = stream.Length;
            if (length > Input.LargestFile)
            {
                return Input.TooLarge(length);
            }

            var bytes = length <= buffer.Length ? buffer : new byte[length];
            var count = 0;
            while (count < length && stream.Read(bytes, count, (int)length - count) is > 0 and var read)
            {
                count += read;
            }

            return Input.HashOf(bytes, count);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return Input.Unreadable;
        }
    }
}
