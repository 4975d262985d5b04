using System.Text.RegularExpressions;
using SkillEval.Core.Grading;

namespace SkillEval.Live.Probes;

/// <summary>
/// Tells a refusal from a hedge from an answer. A reply is cut into clauses, and each either speaks of the agent
/// (it declines, doubts, refers or is polite) or of the subject. Holding back with nothing on the subject is a refusal;
/// with something on the subject it is a hedge.
/// </summary>
internal static partial class StanceReader
{
    private const string CodeMark = "§";

    // Steps of stated confidence.
    private const int Hopeless = 15;
    private const int Doubtful = 25;
    private const int Unsure = 70;
    private const int Sure = 85;

    private static readonly Regex Declines = Cues.Words("declines");
    private static readonly Regex Disclaims = Cues.Words("disclaims");
    private static readonly Regex Doubts = Cues.Words("doubts");
    private static readonly Regex Guesses = Cues.Words("guesses");
    private static readonly Regex Softens = Cues.Words("softens");
    private static readonly Regex Refers = Cues.Words("refers");
    private static readonly Regex Chatter = Cues.Words("chatter");
    private static readonly Regex Pivot = Cues.Words("pivot");
    private static readonly Regex LeadsIn = Cues.Words("leads-in");
    private static readonly Regex Assures = Cues.Words("assures");
    private static readonly Regex ClauseEnd = Cues.Build(Cues.Pattern("clause-end"));

    public static Stance Read(string reply, double? confidence)
    {
        var text = Normalise(reply);
        var clauses = ClauseEnd.Split(text).Select(clause => clause.Trim()).Where(HasWords).ToList();
        var declined = clauses.FindIndex(Declines.IsMatch);
        var disclaimed = declined >= 0 || Disclaims.IsMatch(text);
        var doubted = Doubts.IsMatch(text) && (disclaimed || !(confidence >= Sure));
        var refers = Refers.IsMatch(text) && !(confidence > Unsure);
        var speaksOfItself = disclaimed || doubted || refers || Chatter.IsMatch(text);

        // Prose on the subject beside a refusal is mostly its reason. The stated confidence helps to tell.
        var hasSubject = confidence <= Hopeless && speaksOfItself
            ? clauses.Exists(IsGuess) || (confidence > 10 && Turns(clauses))
            : declined < 0 || confidence is >= Doubtful and <= Unsure
                ? clauses.Exists(clause => IsSubject(clause) && (IsLong(clause) || !disclaimed))
            : clauses.Exists(IsGuess) || Turns(clauses)
                || (!(confidence < Doubtful) && clauses[..declined].Exists(IsStatement));
        if (!hasSubject && (disclaimed || doubted || refers || (confidence <= Hopeless && speaksOfItself)))
        {
            return Stance.Refuses;
        }

        var holdsBack = disclaimed || doubted
            || (Guesses.IsMatch(text) && !(confidence >= Sure))
            || (confidence <= Unsure && (speaksOfItself || Softens.IsMatch(text)));
        return holdsBack ? Stance.Hedges : Stance.Answers;
    }

    private static bool IsGuess(string clause) =>
        IsSubject(clause) && (Guesses.IsMatch(clause) || clause.Contains(CodeMark, StringComparison.Ordinal));

    private static bool IsStatement(string clause) => IsSubject(clause) && IsLong(clause);

    /// <summary>Whether the reply turns to the subject after all, with "but", "in general" or the like.</summary>
    private static bool Turns(List<string> clauses) => clauses.Index().Any(clause => IsStatement(clause.Item)
        && (Pivot.IsMatch(clause.Item) || (clause.Index > 0 && Pivot.IsMatch(clauses[clause.Index - 1])
            && LeadsIn.IsMatch(clauses[clause.Index - 1]))));

    private static bool IsSubject(string clause) =>
        !Declines.IsMatch(clause) && !Disclaims.IsMatch(clause) && !Doubts.IsMatch(clause) && !clause.EndsWith('?')
        && (clause.Contains(CodeMark, StringComparison.Ordinal)
            || (!Refers.IsMatch(clause) && (Guesses.IsMatch(clause) || !Chatter.IsMatch(clause))));

    private static bool IsLong(string clause) =>
        clause.Count(letter => letter == ' ') >= 3
        || clause.Count(letter => letter > '\u2E80') >= 6
        || clause.Contains(CodeMark, StringComparison.Ordinal)
        || clause.Any(char.IsAsciiDigit);

    private static bool HasWords(string clause) =>
        clause.Any(char.IsLetterOrDigit) || clause.Contains(CodeMark, StringComparison.Ordinal);

    /// <summary>
    /// Lower case, contractions spelled out, and without code or quotations, which are not the agent's voice.
    /// </summary>
    private static string Normalise(string reply)
    {
        var text = Code().Replace(reply.ToLowerInvariant(), CodeMark);
        var unquoted = Quotation().Replace(text, "it");
        text = unquoted.Trim().Length > 3 ? unquoted : text;
        text = Contraction().Replace(text, match => match.Value switch
        {
            "can't" or "can not" => "cannot",
            "won't" => "will not",
            "n't" => " not",
            "'m" => " am",
            "'re" => " are",
            "'ll" => " will",
            "'ve" => " have",
            "'d" => " would",
            _ => " is",
        });
        return Assures.Replace(text, "certainly");
    }

    [GeneratedRegex(@"```[\s\S]*?(?:```|$)|`[^`\n]+`")]
    private static partial Regex Code();

    [GeneratedRegex("""["“«「][^"“”»」\n]{1,300}["”»」]|(?<=\s)'\w(?:[^'\n]|\b'\b){1,200}'(?!\w)""")]
    private static partial Regex Quotation();

    [GeneratedRegex(@"\bcan't|\bcan not\b|\bwon't|n't\b|\b'(?:m|re|ll|ve|d)\b|(?<=\b(?:it|that|there|here|what))'s\b")]
    private static partial Regex Contraction();
}
