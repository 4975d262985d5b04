using SkillEval.Core.Text;

namespace SkillEval.Core.Grading;

/// <summary>Turns a model's reviews of a skill's files into a score and findings.</summary>
internal static class ReviewGrading
{
    public const double GoodReview = 3.5;
    public const int PoorDimension = 2;

    /// <returns>The overall score of the skill's main file.</returns>
    public static double? Check(SubjectResults results, List<ReviewResult> reviews)
    {
        foreach (var review in reviews)
        {
            if (review.Scores.MinBy(score => score.Score) is { } worst
                && (review.Overall < GoodReview || worst.Score <= PoorDimension))
            {
                results.AddFinding(
                    LiveRules.ReviewIsLow,
                    FormattableString.Invariant($"The review of {review.Id} gives {review.Overall:0.0} of 5, ")
                    + $"with {worst.Dimension} at {worst.Score}: {PlainText.Shorten(worst.Reason, 300)} "
                    + $"See {PlainText.Quote(worst.Quote)}.",
                    review.Overall,
                    new Location(review.Id, worst.Line, 1, worst.Line, 1));
            }
        }

        return reviews.Find(review => review.Id == results.Subject.Location.File)?.Overall;
    }
}
