namespace SkillEval.Cli.Editing.Updating;

internal enum FileAction
{
    /// <summary>Upstream has nothing new for it.</summary>
    None,
    Add,
    Change,
    Merge,
    Remove,

    /// <summary>Only the user can say which side wins.</summary>
    Ask,

    /// <summary>The local file stays, and that is settled.</summary>
    Keep,
    Overwrite,
}

/// <summary>What an update does to one file of a skill.</summary>
/// <param name="Name">Its path in the skill.</param>
/// <param name="Local">Null when it is not here.</param>
/// <param name="Upstream">Null when it is not there.</param>
internal sealed record FileUpdate(string Name, FileAction Action, byte[]? Local, LibraryFile? Upstream)
{
    /// <summary>The bytes to write, for an action that writes or might.</summary>
    public byte[]? Result { get; init; }

    /// <summary>Why it is asked about or kept.</summary>
    public string? Reason { get; init; }

    public bool Writes => Action is not (FileAction.None or FileAction.Ask or FileAction.Keep);

    /// <summary>Decides between the local file, the one upstream and the one that both come from.</summary>
    /// <param name="baseHash">Null for a file that upstream did not have then.</param>
    /// <param name="merge">Gives the merged file, or why there is none.</param>
    public static FileUpdate Of(
        string name, string? baseHash, byte[]? local, LibraryFile? upstream, Func<(byte[]? Bytes, string Reason)> merge)
    {
        var update = new FileUpdate(name, FileAction.None, local, upstream);
        var localHash = ContentHash.Of(local);
        var upstreamHash = ContentHash.Of(upstream?.Bytes);
        if (upstreamHash == localHash || upstreamHash == baseHash)
        {
            return update;
        }

        if (upstream is null)
        {
            return localHash == baseHash
                ? update with { Action = FileAction.Remove }
                : update with { Action = FileAction.Keep, Reason = "it is gone upstream, but you have edited it" };
        }

        update = update with { Result = Replacement(local, upstream.Bytes) };
        if (localHash == baseHash)
        {
            return update with { Action = local is null ? FileAction.Add : FileAction.Change };
        }

        var (merged, reason) = (baseHash, local) switch
        {
            (Origin.UnknownHash, null) => (null, "it is only upstream, and no base is known"),
            (Origin.UnknownHash, _) => (null, "it differs from upstream, and no base is known"),
            (null, _) => (null, "upstream has added a file with the name of yours"),
            (_, null) => (null, "you have deleted it, and upstream has changed it"),
            _ => merge(),
        };
        if (merged is null)
        {
            return update with { Action = FileAction.Ask, Reason = reason };
        }

        var isNews = ContentHash.Of(merged) != localHash;
        return update with { Action = isNews ? FileAction.Merge : FileAction.None, Result = merged };
    }

    /// <summary>
    /// A checkout with Windows line ends keeps them. Any other file gets upstream's bytes as they are.
    /// </summary>
    private static byte[] Replacement(byte[]? local, byte[] upstream)
    {
        var isWindowsText = local.AsSpan().IndexOf("\r\n"u8) >= 0 && FileDiff.TextOf("", local) is not null;
        var text = isWindowsText ? TextMerge.TextOf(upstream) : null;
        return text is null ? upstream : TextMerge.InPlaceOf(local!, text);
    }
}
