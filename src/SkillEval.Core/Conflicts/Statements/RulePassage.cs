using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>A passage that may hold rules, with all that it takes to read its statements.</summary>
/// <param name="Label">For a table cell, the first cell of its row.</param>
internal sealed record RulePassage(Passage Passage, List<Token> Tokens, List<Token> Label, Context Context)
{
    /// <summary>The words without which no clause is a ban or a preference.</summary>
    private const WordClass Opposing = WordClass.Negative | WordClass.Off | WordClass.Instead | WordClass.Prefer
        | WordClass.Preferred | WordClass.Choose;

    /// <summary>
    /// Whether it has no ban, preference, amount or known choice. Only a ban can contradict such a passage.
    /// </summary>
    public bool OnlyRequires(FileScope file)
    {
        var words = Label.Count == 0 ? Tokens : [.. Label, .. Tokens];
        var hasNumber = false;
        foreach (var word in words)
        {
            if (word.Is(Opposing) || word.Choices.Length > 0 || word.Text is "stop" or "not" or "never")
            {
                return false;
            }

            hasNumber |= word.Number is not null;
        }

        return !Context.IsUnderBan && !(hasNumber && HasMeasure(words, file));
    }

    public List<PlainStatement> ReadStatements(Definition definition)
    {
        List<PlainStatement> statements = [];
        var context = Context;
        var label = Label;
        var firstOfPrevious = 0;
        foreach (var sentence in Tokens.Split(WordClass.Stop))
        {
            if (statements.Count > firstOfPrevious && Exceptions.Qualifies(sentence))
            {
                statements.RemoveRange(firstOfPrevious, statements.Count - firstOfPrevious);
            }

            firstOfPrevious = statements.Count;
            var reader = new SentenceReader(definition, Passage, sentence);
            context = reader.Read(label, context);
            statements.AddRange(reader.Statements);
            label = [];
        }

        return statements;
    }

    /// <summary>Whether some word could make a setting of a number.</summary>
    private static bool HasMeasure(List<Token> words, FileScope file) =>
        words.Exists(word =>
            word.Unit is not null || word.Is(WordClass.Measure | WordClass.Bound) || file.IsNumberCue(word));
}
