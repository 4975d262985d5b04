using SkillEval.Core.Engine;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Fixing;

/// <summary>The safe fixes of a scope, as one step for each file.</summary>
/// <param name="ReadOnly">The files that are left as they are.</param>
internal sealed record FixProposal(Proposal Proposal, IReadOnlyList<FileChange> Changes, IReadOnlyList<string> ReadOnly)
{
    /// <summary>One fix can uncover another, as when a misspelt "name" proves to differ from its folder.</summary>
    private const int MostPasses = 5;

    public static FixProposal Of(Analysis analysis, Func<FileTree, Analysis> analyse)
    {
        var start = new StagedChange(analysis.Tree.Root);
        var staged = start;
        List<FileChange> changes = [];
        HashSet<string> readOnly = [];
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var found = Fixer.Plan(pass == 0 ? analysis : analyse(staged.Tree));
            var isReadOnly = found.ToLookup(change => new FileInfo(start.Tree.FullPath(change.Target)).IsReadOnly);
            readOnly.UnionWith(isReadOnly[true].Select(change => change.Path));

            // A file that was saved while it was being checked has fixes for another text.
            var next = isReadOnly[false].Where(change => StagedFile.AreSame(staged.Read(change.Target), change.Before));
            var count = changes.Count;
            changes.AddRange([.. next]);
            staged = changes.Skip(count).Aggregate(staged, (all, change) => all.With(change.Target, change.After));
            if (changes.Count == count)
            {
                break;
            }
        }

        var steps = changes.GroupBy(change => change.Target).Select(passes => new Step(
            passes.Key,
            passes.First().Findings[0].Location.File,
            change => change.With(passes.Key, passes.Last().After)));
        return new FixProposal(new Proposal("fix", [], start, [.. steps]), changes, [.. readOnly]);
    }

    /// <summary>The fixes that were not held back.</summary>
    public List<FileChange> In(ChangeOutcome outcome) =>
        [.. Changes.Where(change => outcome.Review.Change.Files.Any(file => file.Path == change.Target))];
}
