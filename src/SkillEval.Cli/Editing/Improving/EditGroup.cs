using SkillEval.Core.Text;
using SkillEval.Live.Improving;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Edits that are kept or refused together, such as the two halves of moving a passage.</summary>
internal sealed record EditGroup(IReadOnlyList<TextEdit> Edits)
{
    /// <summary>A shorter line, such as a fence or a list's bullet, is in two edits by chance.</summary>
    private const int ShortestTellingLine = 20;

    public string Title => Edits.Select(edit => edit.Reason.Trim()).Where(reason => reason != "").Distinct().ToList()
        is [_, ..] reasons
            ? PlainText.Shorten(string.Join(' ', reasons), 400)
            : $"An edit of {PlainText.Shorten(Edits[0].File)}.";

    /// <summary>
    /// Joins the edits of which one takes up what another removes, or names a file that another makes.
    /// </summary>
    public static List<EditGroup> Of(IReadOnlyList<TextEdit> edits)
    {
        List<List<int>> groups = [];
        foreach (var (index, edit) in edits.Index())
        {
            var linked = groups.FindAll(group => group.Exists(i => Needs(edit, edits[i]) || Needs(edits[i], edit)));
            var place = linked is [] ? groups.Count : groups.IndexOf(linked[0]);
            groups.RemoveAll(linked.Contains);
            groups.Insert(place, [.. linked.SelectMany(group => group).Append(index).Order()]);
        }

        return groups.ConvertAll(group => new EditGroup([.. group.Select(i => edits[i])]));
    }

    /// <summary>Whether it is meant to mend a test, which it says by the test's label or by its words.</summary>
    public bool Claims(string label, string prompt) => Edits.Any(edit =>
        edit.Mends?.Contains(label) == true
        || edit.Reason.Split([' ', ',', '.', ':', ';', '(', ')']).Contains(label)
        || edit.Reason.Contains(prompt, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">One of the edits cannot be made.</exception>
    public StagedChange ApplyTo(StagedChange change, OwnFiles files) => Edits.Aggregate(change, files.Apply);

    private static bool Needs(TextEdit edit, TextEdit other)
    {
        var removed = edit.Old.Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.Length >= ShortestTellingLine && !edit.New.Contains(line, StringComparison.Ordinal));
        var name = RelativePath.Name(other.File);
        var namesNewFile = other.Old == "" && name != "" && edit.New.Contains(name, StringComparison.Ordinal);
        return namesNewFile || removed.Any(line => other.New.Contains(line, StringComparison.Ordinal));
    }
}
