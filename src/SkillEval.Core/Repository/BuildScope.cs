using SkillEval.Core.Discovery;
using SkillEval.Core.Text;

namespace SkillEval.Core.Repository;

/// <summary>What <c>dotnet build</c> checks when it is run in a folder.</summary>
internal static class BuildScope
{
    private static readonly string[] s_extensions = [.. DotnetProject.Extensions, ".proj", ".vcxproj"];

    /// <summary>The folders that a project which is built alone leaves to the other projects.</summary>
    /// <param name="own">The project's folder; null when it has nothing there.</param>
    public static IEnumerable<string> FoldersOfOthers(RepositoryFacts facts, string? own) => facts.Ending(s_extensions)
        .Select(RelativePath.Folder)
        .Distinct()
        .Where(folder => own is null || !RelativePath.IsAtOrBelow(folder, own));

    /// <summary>Outside git, a build's root is the nearest folder with a solution.</summary>
    /// <returns>Null when the folder holds no project, or none above it a solution.</returns>
    public static string? RootOutsideGit(string fullPath) => Holds(new FileTree(fullPath), "", s_extensions)
        ? Roots.SelfAndAbove(fullPath).FirstOrDefault(folder => Holds(new FileTree(folder), "", Solution.Extensions))
        : null;

    /// <returns>Null for the root, and for a folder with nothing to build.</returns>
    public static Scope? Of(FileTree tree, string folder)
    {
        var holdsSolution = Holds(tree, folder, Solution.Extensions);
        if (folder == "" || RelativePath.LeavesRoot(folder) || !(holdsSolution || Holds(tree, folder, s_extensions)))
        {
            return null;
        }

        return new Scope([new Target(""), new Target(folder)])
        {
            Above = [.. RelativePath.SelfAndAbove(RelativePath.Folder(folder))],
            Apart = holdsSolution ? [] : [.. FoldersOfOthers(new RepositoryFacts(tree), folder)],
        };
    }

    private static bool Holds(FileTree tree, string folder, string[] extensions) =>
        tree.List(folder).Any(entry => !entry.IsFolder && extensions.Contains(Path.GetExtension(entry.Name)));
}
