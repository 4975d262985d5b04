using System.Text;
using SkillEval.Cli.Authoring;
using SkillEval.Core.Model;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Drafting;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>Has a model write the body and the suite of a new skill, in place of their placeholders.</summary>
internal sealed class SkillDrafter(PlanSeries series, Func<FileTree, Analysis> analyse)
{
    /// <param name="files">The text of each file with its placeholders, by its path from the root.</param>
    /// <returns>The same files, and what the body would bring that holds it back. There is then no new suite.</returns>
    /// <exception cref="UnfinishedException">The model gave no body, or no suite.</exception>
    public async Task<(Dictionary<string, string> Files, ChangeReview Review)> DraftAsync(
        string root, SkillDraft draft, Dictionary<string, string> files)
    {
        StagedChange Stage() => files.Aggregate(
            new StagedChange(root), (change, file) => change.With(file.Key, Encoding.UTF8.GetBytes(file.Value)));

        // The outline is the state before, so that only what the model writes can be objected to.
        var check = new ChangeCheck(analyse(Stage().Tree), analyse);
        var outline = files[draft.Path];
        var body = await BodyGenerator.DraftAsync(series, series.InputOf(check.Before).With([]), draft.Path, outline);
        var frontMatter = outline[..FrontMatter.Find(new SourceText(draft.Path, outline))!.Body];
        files = new(files) { [draft.Path] = $"{frontMatter}\n{body}" };

        var review = check.Review(Stage());
        if (review.Objections.Count == 0)
        {
            var skill = review.After.Definitions.FirstOrDefault(each => each.Path == draft.Path)
                ?? throw new InputException(
                    $"{draft.Path} would lie where the check does not look. Choose another --dir.");
            var input = series.InputOf(review.After).With([]);
            files[draft.SuitePath] = (await SuiteGenerator.DraftAsync(series, input, skill, draft.SuitePath)).Text;
        }

        return (files, review);
    }
}
