using System.Text.RegularExpressions;
using SkillEval.Core.Text;

namespace SkillEval.Core.Fleet;

/// <summary>What a definition does and to what, as its name and the first sentence of its description say.</summary>
internal sealed partial class Purpose
{
    /// <summary>A word of the name counts as so many of the description.</summary>
    private const int NameCount = 3;

    private const float PlatformWeight = 0.4f;
    private const int MostWords = 14;

    /// <summary>So many words of the sentence say what it mainly works on. Later ones list its aspects.</summary>
    private const int LeadingWords = 6;

    /// <summary>An action that comes later in the sentence is a detail of the job.</summary>
    private const int WordsBeforeAction = 3;

    private static readonly Dictionary<string, List<string>> s_lists = EmbeddedText.Sections("Fleet/job-words.txt");
    private static readonly HashSet<string> s_roles = [.. StemsOf(s_lists["roles"])];
    private static readonly HashSet<string> s_vague = [.. StemsOf(s_lists["vague"])];
    private static readonly HashSet<string> s_platforms = [.. StemsOf(s_lists["platforms"])];
    private static readonly HashSet<string> s_aims = [.. EmbeddedText.Entries(s_lists["aims"])];
    private static readonly HashSet<string> s_nouns = [.. EmbeddedText.Entries(s_lists["nouns"])];
    private static readonly Dictionary<string, string> s_actions = s_lists["actions"]
        .SelectMany(line => StemsOf([line]).Distinct(), (line, stem) => (stem, line.Split(',')[0]))
        .Distinct()
        .ToDictionary();

    private readonly HashSet<Term> _described;
    private readonly HashSet<Term> _leading;
    private readonly string _target;

    public Purpose(Listed definition, Lexicon lexicon)
    {
        Sentence = EndOfOpening().Split(definition.Description, 2)[0];
        var ofName = Read(WithoutPlugin(definition), lexicon);
        var ofSentence = Read(Sentence, lexicon);
        _described = [.. ofSentence.Select(word => word.Term)];
        _leading = [.. ofSentence.Take(LeadingWords).Select(word => word.Term)];
        Action = ActionIn(ofName, ofSentence);
        Named = [.. ofName.Where(IsNamedFor).DistinctBy(word => word.Term)];
        var ofNameFirst = Named.Select(word => Weighed(word with { Weight = 1 }, NameCount))
            .Concat(ofSentence.Take(MostWords).Where(IsSubject).Select(word => Weighed(word, 1)));
        Subject = [.. ofNameFirst.DistinctBy(each => each.Word.Term)];
        _target = Target().Match(definition.Name).Value.ToLowerInvariant();
    }

    /// <summary>The title of a line of <c>job-words.txt</c>; empty where it names none.</summary>
    public string Action { get; }

    /// <summary>Whether the action is an end that many means serve, as speed is.</summary>
    public bool IsAim => s_aims.Contains(Action);

    public string Sentence { get; }

    /// <summary>The words of the name that say what it works on.</summary>
    public List<Lexeme> Named { get; }

    /// <summary>Those of the name, then those of the sentence.</summary>
    public TermCount[] Subject { get; }

    /// <summary>Whether a word is a language, a vendor or a version: where a job is done, not which job.</summary>
    public static bool IsPlatform(Lexeme word) =>
        s_platforms.Contains(Stemmer.Stem(word.Text)) || word.Text.Any(char.IsAsciiDigit);

    public bool Describes(Lexeme word) => _described.Contains(word.Term);

    /// <summary>
    /// Whether it speaks of all that the other is named for, on whichever platform. An expert in a subject mentions all
    /// its parts, so with no action only the name counts.
    /// </summary>
    public bool Covers(Purpose other)
    {
        var hasOtherTarget = _target != "" && other._target != "" && _target != other._target;
        bool Has(Lexeme word) =>
            Named.Exists(own => own.Term == word.Term) || (Action != "" && _leading.Contains(word.Term));
        return !hasOtherTarget && other.Named.TrueForAll(word => IsPlatform(word) || Has(word));
    }

    // A name starts or ends with its action: create-readme, readme-generator. In design-review the first is a noun.
    private static string ActionIn(List<Lexeme> name, List<Lexeme> sentence)
    {
        static bool IsVerb(Lexeme word) => !s_nouns.Contains(ActionOf(word));
        var ofName = name.Take(1).Where(IsVerb).Concat(Enumerable.Reverse(name));
        var ofSentence = sentence.Take(WordsBeforeAction).Where((word, i) => i == 0 || IsVerb(word));
        var candidates = name.Exists(IsRole) ? ofName : ofName.Concat(ofSentence);
        return candidates.Select(ActionOf).FirstOrDefault(title => title != "", "");
    }

    /// <summary>A name may start with that of its plugin's folder, which says where it is kept.</summary>
    private static string WithoutPlugin(Listed definition) =>
        definition.Path.Split('/').SkipLast(2).LastOrDefault(folder =>
            definition.Name.StartsWith($"{folder}-", StringComparison.Ordinal)) is { } plugin
            ? definition.Name[plugin.Length..]
            : definition.Name;

    private static IEnumerable<string> StemsOf(IEnumerable<string> lines) =>
        EmbeddedText.Entries(lines).Select(word => Stemmer.Stem(word.ToLowerInvariant()));

    private static string ActionOf(Lexeme word) => s_actions.GetValueOrDefault(Stemmer.Stem(word.Text), "");

    private static List<Lexeme> Read(string text, Lexicon lexicon)
    {
        List<Lexeme> words = [];
        lexicon.Read(Spellings().Replace(text, found => found.Groups["net"].Success ? " dotnet " : "PR"), words);
        return words.FindAll(word => word.Weight > 0);
    }

    private static bool IsVague(Lexeme word) => s_vague.Contains(Stemmer.Stem(word.Text));

    private static bool IsRole(Lexeme word) => s_roles.Contains(Stemmer.Stem(word.Text));

    private static TermCount Weighed(Lexeme word, int count) =>
        new(IsPlatform(word) ? word with { Weight = PlatformWeight } : word, count);

    private bool IsAction(Lexeme word) => Action != "" && ActionOf(word) == Action;

    private bool IsSubject(Lexeme word) => !IsAction(word) && !IsRole(word) && !IsVague(word);

    // A common word of a name is meant where the description has it too, as in create-skill.
    private bool IsNamedFor(Lexeme word) =>
        !IsAction(word) && !IsRole(word) && (Describes(word) || (word.Weight == 1 && !IsVague(word)));

    /// <summary>What a name such as pdf-to-markdown leads to. A version is the same job one step on.</summary>
    [GeneratedRegex(@"(?<=[-_ ]to[-_ ])\p{L}+\b", RegexOptions.IgnoreCase)]
    private static partial Regex Target();

    [GeneratedRegex(@"(?<net>(?<!\w)\.NET\b|\bdotnet(?=\d))|\bpull[ -]requests?\b|\bPRs\b", RegexOptions.IgnoreCase)]
    private static partial Regex Spellings();

    [GeneratedRegex(@"[.!?](?:\s|$)|\\n|<example>")]
    private static partial Regex EndOfOpening();
}
