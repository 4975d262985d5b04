using Microsoft.Build.Framework;

namespace SkillEval.Tasks;

/// <summary>Makes a temporary folder that is deleted when the build ends.</summary>
public sealed class MakeBuildFolder : BuildTask
{
    [Output]
    public string Folder { get; set; } = "";

    public override bool Execute()
    {
        Folder = Make(BuildEngine4);
        return true;
    }

    internal static string Make(IBuildEngine4 build)
    {
        var folder = Directory
            .CreateDirectory(Path.Combine(Path.GetTempPath(), $"skilleval-build-{Guid.NewGuid():N}"))
            .FullName;
        build.RegisterTaskObject(
            folder,
            new Remover(folder),
            RegisteredTaskObjectLifetime.Build,
            allowEarlyCollection: false);
        return folder;
    }

    private sealed class Remover(string folder) : IDisposable
    {
        public void Dispose()
        {
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is a temporary folder, and no later build looks at it.
            }
        }
    }
}
