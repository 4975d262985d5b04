namespace SkillEval.Live.Sandboxes;

/// <summary>Temporary folders that are deleted together when a run ends.</summary>
internal sealed class ScratchFolders : IDisposable
{
    private readonly List<Workspace> _made = [];

    public Workspace Make()
    {
        var workspace = new Workspace();
        lock (_made)
        {
            _made.Add(workspace);
        }

        return workspace;
    }

    public void Dispose() => _made.ForEach(workspace => workspace.Dispose());
}
