using System.Globalization;
using SkillEval.Core.Configuration;
using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>What the data files say of a word or phrase in any of its forms.</summary>
internal sealed record Meaning
{
    public WordClass Class { get; init; }

    /// <summary>The stem of the first word of its line of synonyms.</summary>
    public string? Synonym { get; init; }

    public Unit? Unit { get; init; }

    public string? Language { get; init; }
}

/// <summary>The word lists and known choices, with what <c>vocabulary</c> in the config adds to them.</summary>
internal sealed class Vocabulary
{
    /// <summary>Stands for any number in the spelling of a choice such as ".NET 0".</summary>
    public const string AnyNumber = "0";

    private readonly Dictionary<string, WordClass> _grammar = [];
    private readonly Dictionary<string, Meaning> _meanings = [];
    private readonly Dictionary<string, Choice[]> _choices = [];
    private readonly Dictionary<string, string> _numbers = [];
    private readonly Dictionary<string, HeadingWord> _headingWords = [];
    private readonly HashSet<string> _imperatives = [];

    /// <summary>The stems of each phrase's first word, first two words, and so on.</summary>
    private readonly HashSet<string> _phraseStarts = [];

    /// <summary>For the stem of each phrase's first word, those of the second words.</summary>
    private readonly Dictionary<string, HashSet<string>> _followers = [];

    public Vocabulary(ExtraWords extra)
    {
        AddGrammar();
        AddWordsByClass("verbs.txt");
        AddWordsByClass("nouns.txt");
        AddWords(extra.Verbs, WordClass.Verb);
        AddSynonyms([.. Lines("synonyms.txt", "same"), .. extra.Synonyms]);
        AddUnits(extra.Units);
        AddLanguages();
        Topics = Topic.ReadAll(extra.Alternatives, StemsOf);
        Topics.ForEach(AddSpellings);
        AddHeadingWords();
        NumberTopics = Topics.FindAll(topic => topic.NumberCues.Count > 0);
        NumberCues = [.. NumberTopics.SelectMany(topic => topic.NumberCues)];
        Words = new WordReader(this);
    }

    public List<Topic> Topics { get; }

    /// <summary>The known topics whose value may be a bare number.</summary>
    public List<Topic> NumberTopics { get; }

    /// <summary>The stems beside which it is.</summary>
    public HashSet<string> NumberCues { get; }

    public WordReader Words { get; }

    /// <summary>The form in which the spellings of choices are looked up.</summary>
    public static string SpellingOf(string lowerCase) => Stemmer.Singular(lowerCase);

    public WordClass GrammarOf(string text) => _grammar.GetValueOrDefault(text);

    public Meaning? MeaningOf(string stems) => _meanings.GetValueOrDefault(stems);

    public HeadingWord HeadingWordOf(string stem) => _headingWords.GetValueOrDefault(stem);

    public Choice[] ChoicesOf(string spelling) => _choices.GetValueOrDefault(spelling) ?? [];

    /// <summary>The digits for a word such as "four".</summary>
    public string? NumberOf(string text) => _numbers.GetValueOrDefault(text);

    public bool IsImperative(string text) => _imperatives.Contains(text);

    public bool StartsPhrase(string stems) => _phraseStarts.Contains(stems);

    public HashSet<string>? FollowersOf(string stem) => _followers.GetValueOrDefault(stem);

    /// <summary>Makes a phrase one token, and gives the stem that the token has.</summary>
    private string StemsOf(string entry)
    {
        var stems = Register(WordsOf(entry));
        if (stems.Contains(' '))
        {
            _meanings.TryAdd(stems, new Meaning());
        }

        return MeaningOf(stems)?.Synonym ?? stems;
    }

    private static Dictionary<string, List<string>> Sections(string file) =>
        EmbeddedText.Sections($"Conflicts/Words/{file}");

    private static IEnumerable<string[]> Lines(string file, string section) =>
        Sections(file)[section].Select(line => EmbeddedText.Entries([line]));

    private static string[] WordsOf(string entry)
    {
        List<string> words = [];
        for (var end = 0; Lexer.TryFind(entry, end, out var start, out end);)
        {
            words.Add(Lexer.Read(entry[start..end]).Text.ToLowerInvariant());
        }

        return [.. words];
    }

    /// <summary>Makes the tokenizer look for the phrase, and gives its stems.</summary>
    private string Register(string[] words)
    {
        var stems = "";
        for (var at = 0; at < words.Length; at++)
        {
            var stem = char.IsAsciiDigit(words[at][0]) ? AnyNumber : Stemmer.Stem(words[at]);
            _phraseStarts.Add(stems);
            if (at == 1)
            {
                _followers.TryAdd(stems, []);
                _followers[stems].Add(stem);
            }

            stems = at == 0 ? stem : $"{stems} {stem}";
        }

        return stems;
    }

    private void Change(string entry, Func<Meaning, Meaning> change)
    {
        var stems = Register(WordsOf(entry));
        _meanings[stems] = change(MeaningOf(stems) ?? new Meaning());
    }

    private void AddGrammar()
    {
        foreach (var (name, lines) in Sections("grammar.txt"))
        {
            foreach (var entry in EmbeddedText.Entries(lines))
            {
                Register(WordsOf(entry));
                _grammar[entry] = GrammarOf(entry) | Enum.Parse<WordClass>(name);
            }
        }

        // The data file cannot list these: a comma parts its entries, and white space is trimmed from them.
        _grammar[","] = WordClass.Comma;
        _grammar["+ "] = WordClass.And;
    }

    private void AddWordsByClass(string file)
    {
        foreach (var (name, lines) in Sections(file))
        {
            AddWords(EmbeddedText.Entries(lines), Enum.Parse<WordClass>(name));
        }
    }

    private void AddWords(IEnumerable<string> entries, WordClass wordClass)
    {
        foreach (var entry in entries)
        {
            Change(entry, meaning => meaning with { Class = meaning.Class | wordClass });
            var text = string.Join(' ', WordsOf(entry));
            var isInflected = text == "has" || GrammarOf(text).HasFlag(WordClass.Participle);
            if (WordClass.AnyVerb.HasFlag(wordClass) && !isInflected)
            {
                _imperatives.Add(text);
            }
        }
    }

    private void AddSynonyms(IEnumerable<string[]> sets)
    {
        foreach (var same in sets)
        {
            var first = StemsOf(same[0]);
            Array.ForEach(same, entry => Change(entry, meaning => meaning with { Synonym = first }));
        }
    }

    private void AddUnits(IEnumerable<ExtraUnit> extra)
    {
        foreach (var (measure, lines) in Sections("units.txt"))
        {
            foreach (var entries in lines.Select(line => EmbeddedText.Entries([line])))
            {
                Array.ForEach(entries[1..], name => AddUnit(measure, name, entries[0]));
            }
        }

        foreach (var unit in extra)
        {
            Change(unit.Name, meaning => meaning with { Unit = new Unit(unit.Measure, unit.Size) });
        }
    }

    private void AddUnit(string measure, string name, string size)
    {
        if (measure == "numbers")
        {
            _numbers[name] = size;
            return;
        }

        var unit = new Unit(measure, double.Parse(size, CultureInfo.InvariantCulture));
        Change(name, meaning => meaning with { Unit = unit });
    }

    private void AddLanguages()
    {
        foreach (var names in Lines("languages.txt", "languages"))
        {
            Array.ForEach(names, name => Change(name, meaning => meaning with { Language = names[0] }));
        }
    }

    private void AddHeadingWords()
    {
        foreach (var (name, lines) in Sections("headings.txt"))
        {
            foreach (var stem in EmbeddedText.Entries(lines).Select(StemsOf))
            {
                _headingWords[stem] = HeadingWordOf(stem) | Enum.Parse<HeadingWord>(name);
            }
        }
    }

    private void AddSpellings(Topic topic)
    {
        foreach (var spellings in topic.Spellings)
        {
            foreach (var words in spellings.Select(WordsOf))
            {
                Register(words);
                var spelling = string.Join(' ', words.Select(SpellingOf));
                _choices[spelling] = [.. ChoicesOf(spelling), new Choice(topic, spellings[0])];
            }
        }
    }
}
