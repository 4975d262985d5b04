using System.Text;
using SkillEval.Core.Configuration;
using SkillEval.Core.Text;
using SkillEval.Live.Calls;
using SkillEval.Live.Planning;
using SkillEval.Live.Text;

namespace SkillEval.Live.Running;

/// <param name="Note">What the user should know about it.</param>
internal sealed record OpenJournal(Journal Journal, string? Note = null);

/// <summary>
/// Keeps one journal for each folder, set of kinds and shard, so that one run does not wipe out another's.
/// </summary>
internal static class JournalFile
{
    public const string OldKeysNote = "Some results come from the journal of an earlier SkillEval, which does not say "
        + "what address and files they are from. Run without --resume if those have changed.";

    private const string AfreshNote = "There was no journal to resume from, so the run started afresh.";

    public static OpenJournal Open(Schedule schedule, string? buildFolder)
    {
        var first = schedule.Plans[0].Input;
        var resumes = first.Config.Get(LiveSettings.Resume);
        var files =
            from plan in schedule.Plans
            from place in plan.Subjects.Values
            select plan.Input.Tree.FullPath(place.File);
        var top = first.Tree.PathOf(Roots.CommonFolder([.. files.DefaultIfEmpty(first.Tree.Root)]));
        var kinds = first.Config.Get(LiveSettings.Kinds).Wanted;
        var name = Journal.Key(kinds.Order(StringComparer.Ordinal).Append(top))[..12];
        try
        {
            var folder = Stored.Folder(first.Tree, "journal");
            var ending = $"-{schedule.ShardIndex}of{schedule.ShardCount}.jsonl";
            var path = Path.Combine(folder, name + ending);
            var ofBuild = buildFolder is null ? [] : Register(Path.Combine(buildFolder, "journals"), path);
            var journal = Start(path, continues: resumes || ofBuild.Contains(path));
            foreach (var earlier in ofBuild.Append(path).Distinct().Where(File.Exists))
            {
                journal.Load(earlier);
            }

            // The name follows from the default kinds, which an upgrade may have changed.
            var isAfresh = resumes && journal.Count == 0;
            foreach (var other in isAfresh ? Directory.GetFiles(folder, $"*{ending}") : [])
            {
                journal.Load(other, onlyOldKeys: true);
            }

            return new OpenJournal(journal, isAfresh ? AfreshNote : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unkept(error);
        }
    }

    /// <summary>The journal of work that is not a test run, under a name of its own.</summary>
    public static OpenJournal Open(FileTree tree, string name, bool continues)
    {
        try
        {
            var path = Path.Combine(Stored.Folder(tree, "journal"), $"{Journal.Key(name)[..12]}.jsonl");
            var journal = Start(path, continues);
            journal.Load(path);
            return new OpenJournal(journal, continues && journal.Count == 0 ? AfreshNote : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unkept(error);
        }
    }

    private static Journal Start(string path, bool continues)
    {
        var isLink = new FileInfo(path).LinkTarget is not null;
        if (!continues || isLink)
        {
            File.Delete(path);
        }

        return new Journal(path);
    }

    private static OpenJournal Unkept(Exception error) =>
        new(new Journal(), $"No journal could be kept, so this run cannot be resumed: {error.Message}");

    /// <summary>Adds a journal to those of the build, and gives the earlier ones.</summary>
    private static string[] Register(string list, string path)
    {
        var earlier = File.Exists(list) ? Encoding.UTF8.GetString(RegularFile.Read(list, Limits.FileBytes)) : "";
        File.AppendAllText(list, $"{path}\n");
        return earlier.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
