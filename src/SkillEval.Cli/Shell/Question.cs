namespace SkillEval.Cli.Shell;

/// <summary>A question with fixed answers.</summary>
/// <param name="Answers">Words with different first letters. The first is the safe one, which Enter gives.</param>
internal sealed record Question(string Text, params string[] Answers)
{
    /// <summary>The answer that typed text stands for, or null. "Yes" and "no" do for "all" and "none".</summary>
    public string? Read(string typed)
    {
        var word = typed.Trim().ToLowerInvariant();
        if (word is "y" or "yes" && Answers.Contains("all"))
        {
            return "all";
        }

        return Array.Find(Answers, answer => answer.StartsWith(word, StringComparison.Ordinal));
    }
}
