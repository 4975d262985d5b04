namespace SkillEval.Core.Conflicts;

/// <summary>Puts the words of a clause into the order that <see cref="ClauseReader"/> expects.</summary>
internal static class WordOrder
{
    public static List<Token> Straighten(List<Token> words) =>
        JoinParticle(UndoInversion(MarkStop(MarkRepository(words))));

    /// <summary>"This is a .NET 8 web API" speaks of the repository.</summary>
    private static List<Token> MarkRepository(List<Token> words) =>
        words is [{ Text: "this" } subject, { Text: "is" }, { Text: "a" or "an" }, { Choices: [_, ..] }, ..]
            ? [subject.WithClass(WordClass.Team), .. words[1..]]
            : words;

    /// <summary>"Stop mocking clocks" is "Avoid mocking clocks".</summary>
    private static List<Token> MarkStop(List<Token> words) =>
        words is [{ Text: "stop" } stop, { IsGerund: true }, ..]
            ? [stop.WithClass(WordClass.Against), .. words[1..]]
            : words;

    /// <summary>"On no account may tokens be logged" is "Tokens must not be logged".</summary>
    private static List<Token> UndoInversion(List<Token> words)
    {
        if (words is not [var not, var modal, ..] || !not.Is(WordClass.Not))
        {
            return words;
        }

        var isInverted = modal.Is(WordClass.Modal) || modal.Text == "may";
        var verb = words.FindIndex(word => word.Is(WordClass.Be) || (word.IsImperative && word.Is(WordClass.Use)));
        return isInverted && verb > 2
            ? [.. words[2..verb], not.WithClass(not.Class | WordClass.Modal), .. words[verb..]]
            : words;
    }

    /// <summary>"Keep secrets out of logs" is "Omit secrets in logs".</summary>
    private static List<Token> JoinParticle(List<Token> words)
    {
        var at = words.FindIndex(word => word.Is(WordClass.Off));
        if (at < 2 || !words[0].Is(WordClass.Keep))
        {
            return words;
        }

        var rest = words[(at + 1)..];
        var needsLink = rest is [var next, ..] && !next.Is(WordClass.Link);
        List<Token> link = needsLink ? [words[at].WithClass(WordClass.Place)] : [];
        return [words[0].WithClass(WordClass.Omit), .. words[1..at], .. link, .. rest];
    }
}
