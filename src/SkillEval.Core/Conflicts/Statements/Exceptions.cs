namespace SkillEval.Core.Conflicts;

/// <summary>
/// Sees where an author has made an exception. A rule that has one is not plain, and is not compared.
/// </summary>
internal static class Exceptions
{
    private const WordClass Leeway = WordClass.Exception | WordClass.Allowed | WordClass.Override;

    /// <summary>Whether a passage takes back part of the one before it: "Exception: tests", "However, …".</summary>
    public static bool Retracts(List<Token> text)
    {
        var isLabelledSo = text is [{ Text: "exception" or "exceptions" }, var mark, ..]
            && mark.Is(WordClass.Colon | WordClass.Dash);
        return isLabelledSo || text.Find(IsWord)?.Is(WordClass.Retraction) == true;
    }

    /// <summary>
    /// Whether a text that belongs to a rule, as its next sentence or an item under it does, takes back part of it:
    /// "Generators are exempt", "Tests may".
    /// </summary>
    public static bool Qualifies(List<Token> text)
    {
        var opensWithException = text.Find(IsWord) is { } first && (first.Is(WordClass.Exception) || IsLimiting(first));
        return Retracts(text) || opensWithException || GivesLeeway(text);
    }

    /// <summary>"Never use X; tests may".</summary>
    public static bool AnyAfterFirstClause(List<Token> sentence) =>
        sentence.Has(WordClass.Dash) && sentence.Split(WordClass.Dash).Skip(1).Any(Qualifies);

    public static bool SpeaksOfOverriding(List<Token> sentence) =>
        sentence.Has(WordClass.Override) && sentence.Has(WordClass.RuleWord);

    /// <summary>What "These rules apply to the samples" limits them to. "…to all code" limits nothing.</summary>
    public static List<Token> StatedScope(List<Token> sentence)
    {
        var at = sentence.FindIndex(token => token.Is(WordClass.Applies));
        if (at < 1 || !sentence[..at].Has(WordClass.Pronoun | WordClass.RuleWord))
        {
            return [];
        }

        var words = sentence[(at + 1)..].Content();
        var isCondition = sentence[at].Text.Split(' ').Intersect(["only", "when", "if"]).Any();
        return isCondition ? words : words.FindAll(word => word.NamesTarget || word.NamesCase);
    }

    private static bool IsWord(Token token) => !token.Is(WordClass.Filler | WordClass.Punctuation);

    private static bool GivesLeeway(List<Token> text)
    {
        var classes = WordClass.None;
        var permits = false;
        foreach (var word in text)
        {
            if (IsWord(word))
            {
                classes |= word.Class;
                permits |= word.Text is "may" or "otherwise" || IsLimiting(word);
            }
        }

        var isNegated = (classes & (WordClass.Not | WordClass.No)) != 0;
        return isNegated
            ? (classes & (WordClass.Exception | WordClass.Override)) != 0
            : permits || (classes & Leeway) != 0;
    }

    /// <summary>"Only" may narrow the rule before it, while "no other" and "nothing else" stress it.</summary>
    private static bool IsLimiting(Token word) => word.Text == "only";
}
