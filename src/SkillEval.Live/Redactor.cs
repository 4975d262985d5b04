using System.Text;
using System.Text.RegularExpressions;
using SkillEval.Core.Grading;

namespace SkillEval.Live;

/// <summary>Keeps secrets out of all that is stored or shown: those that the run knows, and common token shapes.</summary>
internal sealed partial class Redactor(IEnumerable<string> secrets)
{
    private const string Mark = "[REDACTED]";

    // A shorter value is a placeholder such as "none", and hiding it would mangle ordinary words.
    private const int MinLength = 8;

    private readonly string[] _secrets =
    [
        .. secrets.Where(secret => secret.Length >= MinLength)
            .SelectMany(secret => new[] { secret, Convert.ToBase64String(Encoding.UTF8.GetBytes(secret)).TrimEnd('=') })
            .Distinct()
            .OrderByDescending(secret => secret.Length),
    ];

    public static bool NamesSecret(string variable) => SecretName().IsMatch(variable);

    public string Redact(string text) => TokenShape().Replace(_secrets.Aggregate(text, Without), Mark);

    public Step Redact(Step step) =>
        step with { Input = Redact(step.Input), Output = Redact(step.Output), Stderr = OrNull(step.Stderr) };

    public TrialResult Redact(TrialResult trial) => trial with
    {
        Prompt = Redact(trial.Prompt),
        Problem = OrNull(trial.Problem),
        Checks = [.. trial.Checks.Select(check => check with { Expectation = Redact(check.Expectation), Evidence = Redact(check.Evidence) })],
        Transcript = trial.Transcript with
        {
            Steps = [.. trial.Transcript.Steps.Select(Redact)],
            Response = Redact(trial.Transcript.Response),
            Error = OrNull(trial.Transcript.Error),
        },
    };

    /// <summary>Takes out the start and the end of a secret as well, since text may have been cut in the middle of it.</summary>
    private static string Without(string text, string secret)
    {
        text = text.Replace(secret, Mark, StringComparison.Ordinal);
        for (var length = Math.Min(secret.Length - 1, 200); length >= 2 * MinLength; length--)
        {
            text = text.Replace(secret[..length], Mark, StringComparison.Ordinal).Replace(secret[^length..], Mark, StringComparison.Ordinal);
        }

        return text;
    }

    private string? OrNull(string? text) => text is null ? null : Redact(text);

    [GeneratedRegex("KEY|TOKEN|SECRET|PASSWORD|PASSWD|CREDENTIAL|CONNECTION_?STRING", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    [GeneratedRegex(
        @"\b(?:sk-(?:ant|proj)-[\w-]{20,}|sk-[A-Za-z0-9]{32,}|gh[pousr]_[A-Za-z0-9]{30,}|github_pat_\w{30,}"
        + @"|AKIA[0-9A-Z]{16}|AIza[\w-]{35}|xox[baprs]-[\w-]{20,})")]
    private static partial Regex TokenShape();
}
