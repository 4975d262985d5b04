namespace SkillEval.Cli.Editing.Updating;

/// <summary>What an update would do to one skill.</summary>
/// <param name="Origin">Where it is from, with all that could be found out about its base.</param>
/// <param name="Target">The revision to go to.</param>
internal sealed record SkillUpdate(Origin Origin, Revision Target, IReadOnlyList<FileUpdate> Files)
{
    /// <summary>Whether the skill is not here yet.</summary>
    public bool IsInstall { get; init; }

    /// <summary>Why the skill as a whole is left as it is.</summary>
    public string? Remark { get; init; }

    public string? OldVersion { get; init; }

    public string? NewVersion { get; init; }

    /// <summary>Why each of the files that cannot be taken is not, by its path in the skill.</summary>
    public IReadOnlyDictionary<string, string> LeftOut { get; init; } = new Dictionary<string, string>();

    /// <summary>The skills beside it that the library has gained since.</summary>
    public IReadOnlyList<string> NewSkills { get; init; } = [];

    /// <summary>The folders of identical copies for other hosts, which get the same files.</summary>
    public IReadOnlyList<string> Copies { get; init; } = [];

    public string Name => Origin.Name;

    public bool IsOutOfDate => Files.Any(file => file.Action != FileAction.None);

    public bool IsMajor => IsOutOfDate
        && (Versions.IsMajorStep(OldVersion, NewVersion) || Versions.IsMajorStep(Origin.Release, Target.Release));

    /// <summary>The origin to record once these files are written; null when the record should stay as it is.</summary>
    public Origin? OriginAfter(IReadOnlyCollection<FileUpdate> written)
    {
        bool IsOpen(FileUpdate file) => file.Action == FileAction.Ask || (file.Writes && !written.Contains(file));
        var isAnySettled = Files.Any(file => file.Action != FileAction.None && !IsOpen(file));
        if (Remark is not null || (IsOutOfDate && !isAnySettled && Origin.Files is not null))
        {
            return null;
        }

        // A file that is still open keeps its old base, so that the next run takes it up again.
        Dictionary<string, string> hashes = [];
        foreach (var file in Files)
        {
            if ((IsOpen(file) ? BaseHashOf(Origin, file.Name) : ContentHash.Of(file.Upstream?.Bytes)) is { } hash)
            {
                hashes[file.Name] = hash;
            }
        }

        return Origin with { Commit = Target.Commit, Release = Target.Release, Files = hashes };
    }

    public static string? BaseHashOf(Origin origin, string file) =>
        origin.Files is null ? Origin.UnknownHash : origin.Files.GetValueOrDefault(file);
}
