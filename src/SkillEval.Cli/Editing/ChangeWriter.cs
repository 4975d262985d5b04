using SkillEval.Core.Text;
using SkillEval.Live.Text;

namespace SkillEval.Cli.Editing;

/// <summary>Nothing was written, since a file is no longer what the change was made from.</summary>
internal sealed class StaleChangeException(string message) : Exception(message);

/// <summary>
/// Writes all the files of a change, or none. Copies and a record come first, so a change that a kill has cut short
/// can be taken back by the next run.
/// </summary>
internal sealed class ChangeWriter(string root)
{
    private readonly FileTree _tree = new(root);

    /// <summary>Puts a prepared file in its place. Tests fail here, to see that nothing is lost.</summary>
    public Action<string> Commit { get; init; } = FileSwap.Commit;

    /// <exception cref="StaleChangeException">A file has changed since it was read.</exception>
    /// <exception cref="IOException">A file could not be written. All are as they were.</exception>
    public ChangeRecord Write(string command, IReadOnlyList<string> subjects, IReadOnlyList<StagedFile> files)
    {
        using var onlyWriter = TakeLock();
        foreach (var file in files)
        {
            RequireWritable(file);
        }

        var record = Keep(command, subjects, files);
        try
        {
            Replace(files);
            record = record with { State = ChangeState.Written };
            record.Save(_tree);
            return record;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            RollBack(record);
            throw new IOException($"Nothing was written: {error.Message}", error);
        }
    }

    /// <summary>Takes back the change that a killed run has left half written.</summary>
    /// <returns>Its record, or null when there is none.</returns>
    public ChangeRecord? Recover()
    {
        if (Unfinished() is null)
        {
            return null;
        }

        // The record may be that of a run which is still writing, and which has ended once the lock is ours.
        using var onlyWriter = TakeLock();
        var record = Unfinished();
        if (record is not null)
        {
            RollBack(record);
        }

        return record;
    }

    public ChangeRecord? Unfinished() =>
        ChangeRecord.All(new FileTree(root)).FirstOrDefault() is { State: ChangeState.Writing } record ? record : null;

    private FileStream TakeLock()
    {
        var path = Path.Combine(Stored.Folder(_tree, ChangeRecord.FolderName), "lock");
        if (new FileInfo(path).LinkTarget is not null)
        {
            File.Delete(path);
        }

        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new IOException("Nothing was written, since another skilleval is changing files here.", error);
        }
    }

    private byte[]? OnDisk(string path) => _tree.IsFile(path) ? _tree.ReadBytes(path) : null;

    private void RequireWritable(StagedFile file)
    {
        var isStillNoLink = WritablePath.Resolve(root, file.Path) == file.Path;
        if (!isStillNoLink || !StagedFile.AreSame(OnDisk(file.Path), file.Before))
        {
            throw new StaleChangeException($"{file.Path} has changed since it was read.");
        }

        if (file.Before is not null && new FileInfo(_tree.FullPath(file.Path)).IsReadOnly)
        {
            throw new IOException($"Nothing was written, since {file.Path} is read-only.");
        }
    }

    /// <summary>Copies the files that are about to be replaced, and records that writing has begun.</summary>
    private ChangeRecord Keep(string command, IReadOnlyList<string> subjects, IReadOnlyList<StagedFile> files)
    {
        var recorded = files.Select(file => new RecordedFile(
            file.Path,
            ChangeRecord.HashOf(file.Before),
            ChangeRecord.HashOf(file.After),
            FileSwap.IsProgram(_tree.FullPath(file.Path))));
        var number = ChangeRecord.NextNumber(new FileTree(root));
        var record = new ChangeRecord(
            ChangeRecord.CurrentVersion, number, command, subjects, ChangeState.Writing, [.. recorded]);
        foreach (var file in files.Where(file => file.Before is not null))
        {
            var backup = _tree.FullPath(record.BackupOf(file.Path));
            FileSwap.Prepare(backup, file.Before!, isProgram: false);
            FileSwap.Commit(backup);
        }

        record.Save(_tree);
        return record;
    }

    private void Replace(IReadOnlyList<StagedFile> files)
    {
        var written = files.Where(file => file.After is not null).ToList();
        written.ForEach(file => FileSwap.Prepare(_tree.FullPath(file.Path), file.After!, file.IsProgram));
        written.ForEach(file => Commit(_tree.FullPath(file.Path)));
        foreach (var path in files.Except(written).Select(file => _tree.FullPath(file.Path)))
        {
            File.Delete(path);
            FileSwap.DeleteEmptyFolders(_tree.Root, path);
        }
    }

    /// <summary>Restores the files that hold what the change wrote. One that has been edited since is left.</summary>
    private void RollBack(ChangeRecord record)
    {
        foreach (var file in record.Files)
        {
            var path = _tree.FullPath(WritablePath.Resolve(root, file.Path));
            FileSwap.Discard(path);
            var wasWritten = ChangeRecord.HashOf(OnDisk(file.Path)) == file.After;
            if (wasWritten && record.Original(_tree, file) is { } original)
            {
                FileSwap.Prepare(path, original, file.WasProgram);
                FileSwap.Commit(path);
            }
            else if (wasWritten && File.Exists(path))
            {
                File.Delete(path);
            }

            FileSwap.DeleteEmptyFolders(_tree.Root, path);
        }

        (record with { State = ChangeState.Undone }).Save(_tree);
    }
}
