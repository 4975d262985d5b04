using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Where a copied skill is from, and what it was there when it was last taken.</summary>
/// <param name="Source">A git URL, or a folder from the root.</param>
/// <param name="Path">The skill's folder here, from the root.</param>
internal sealed record Origin(string Name, string Source, string Path)
{
    /// <summary>Stands for the hash of a file whose last version upstream is not known.</summary>
    public const string UnknownHash = "unknown";

    /// <summary>The tag, branch or commit that the user has pinned.</summary>
    public string? Ref { get; init; }

    /// <summary>The skill's folder in the library.</summary>
    public string? SourcePath { get; init; }

    public string? Commit { get; init; }

    /// <summary>The tag or branch by which the commit was found.</summary>
    public string? Release { get; init; }

    /// <summary>The hash that each file had upstream. Null when none is known.</summary>
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    /// <summary>The hash of the whole folder, which is all that <c>skills-lock.json</c> keeps.</summary>
    public string? FolderHash { get; init; }

    public string PathOf(string file) => RelativePath.Join(Path, file);
}
