namespace SkillEval.Testing;

/// <summary>A scratch folder that is deleted with the test.</summary>
internal sealed class TempFolder : IDisposable
{
    private readonly string _top = Directory.CreateTempSubdirectory("skilleval-test-").FullName;

    public TempFolder(string name = "repo") => Root = Directory.CreateDirectory(Path.Combine(_top, name)).FullName;

    public string Root { get; }

    public string At(string relative) => Path.GetFullPath(relative, Root);

    public string Read(string relative) => File.ReadAllText(At(relative));

    public TempFolder With(string relative, string text) => With(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public TempFolder With(string relative, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(relative)));
        File.WriteAllBytes(At(relative), bytes);
        return this;
    }

    /// <summary>
    /// The bytes of every file but those of git and of our own records, as text that can be compared.
    /// </summary>
    public SortedDictionary<string, string> Snapshot()
    {
        var files = Directory.GetFiles(Root, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Where(file => file.Key.Split('/')[0] is not (".git" or ".skilleval"))
            .ToDictionary(
                file => file.Key, file => System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(file.Value)));
        return new(files, StringComparer.Ordinal);
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(_top, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows a build node may still hold a file. The folder is temporary either way.
        }
    }
}
