namespace SkillEval.Core.Policy;

/// <summary>The score of a whole run, from 0 to 1, with agent-evals' deductions spread over a large fleet.</summary>
internal static class OverallScore
{
    private const double BestOfFailedRun = 0.99;

    public static double Of(int errors, int warnings, int definitions)
    {
        var deductions = (0.2 * errors) + (0.05 * warnings);
        return Math.Round(Math.Max(0, 1 - (deductions / Math.Max(1, definitions / 5.0))), 3);
    }

    /// <summary>
    /// A run can fail on what the offline score leaves out: a live test, a threshold or a warning made an error.
    /// </summary>
    public static double OfFailedRun(double offline, int errors, int definitions) =>
        Math.Min(offline, Math.Min(BestOfFailedRun, Of(errors, warnings: 0, definitions)));
}
