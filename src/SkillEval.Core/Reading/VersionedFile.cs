using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reading;

/// <summary>Reads the JSON files that SkillEval writes for later runs, each of which starts with its version.</summary>
internal static class VersionedFile
{
    /// <param name="latest">The highest version that this SkillEval knows.</param>
    /// <exception cref="InputException">The file is damaged, or from a later version.</exception>
    public static MapNode Read(SourceText source, int latest)
    {
        var root = JsonReader.Read(source).AsMap();
        var version = root.Require("version");
        return version.AsInteger(1) > latest
            ? throw version.Error("The file was written by a later version of SkillEval. Update SkillEval.")
            : root;
    }
}
