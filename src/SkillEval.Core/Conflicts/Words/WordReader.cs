using System.Text.RegularExpressions;
using SkillEval.Core.Text;

namespace SkillEval.Core.Conflicts;

/// <summary>Looks words, phrases and code up in the vocabulary. All threads share one.</summary>
internal sealed partial class WordReader(Vocabulary vocabulary)
{
    private const int LongestCommand = 5;

    private readonly WordTable<WordForm> _forms = new(written => new WordForm(Lexer.Read(written), vocabulary));

    public WordForm FormOf(ReadOnlySpan<char> written) => _forms[written];

    public Word Read(WordForm form, bool isHyphenated)
    {
        if (form.Kind == LexemeKind.Code)
        {
            return form.Alone ??= Code(form);
        }

        return isHyphenated
            ? form.Hyphenated ??= Phrase([form], isPartOfWord: true)
            : form.Alone ??= Phrase([form], isPartOfWord: false);
    }

    public Word ReadPhrase(ReadOnlySpan<WordForm> words) => Phrase(words, isPartOfWord: false);

    /// <summary>How many of the first words make a listed phrase; 1 when none do. The longest wins.</summary>
    public int LengthOfPhrase(ReadOnlySpan<WordForm> words)
    {
        if (words.Length < 2 || !MayStartPhrase(words[0], words[1]))
        {
            return 1;
        }

        // Stems match in any form, but "line endings in" has no verb "end in".
        var isNoun = words[0].Text.EndsWith("ings", StringComparison.Ordinal);
        var hasCode = words[0].Kind == LexemeKind.Code;
        var stems = words[0].Stem;
        var text = words[0].LowerCase;
        var longest = 1;
        for (var length = 2; length <= words.Length && vocabulary.StartsPhrase(stems); length++)
        {
            var last = words[length - 1];
            stems = $"{stems} {last.Stem}";
            text = $"{text} {last.LowerCase}";
            hasCode |= last.Kind == LexemeKind.Code;
            var isListed = vocabulary.GrammarOf(text) != 0 || vocabulary.MeaningOf(stems) is not null;
            if ((isListed && !hasCode && !isNoun) || ChoicesOf(words[..length]).Length > 0)
            {
                longest = length;
            }
        }

        return longest;
    }

    // A code span may hold several words of a phrase, so its stem tells nothing.
    private static bool MayStartPhrase(WordForm first, WordForm second) =>
        first.StartsPhrase
        && (first.Kind == LexemeKind.Code
            || second.Kind == LexemeKind.Code
            || first.Followers?.Contains(second.Stem) == true);

    private Word Phrase(ReadOnlySpan<WordForm> words, bool isPartOfWord)
    {
        var text = Join(words, word => word.LowerCase);
        var stems = Join(words, word => word.Kind == LexemeKind.Number ? word.Text : word.Stem);
        var meaning = vocabulary.MeaningOf(stems);
        var stem = meaning?.Synonym ?? stems;
        var isName = words is [{ Kind: LexemeKind.Word } only] && meaning is null && IsProductName(only.Text);
        return new Word(text)
        {
            Stem = stem,
            Term = isName ? words[0].Text : stem,
            Class = (meaning?.Class ?? 0) | (isPartOfWord ? 0 : vocabulary.GrammarOf(text)),
            InHeading = vocabulary.HeadingWordOf(stem),
            IsName = isName,
            IsImperative = !isPartOfWord && vocabulary.IsImperative(text),
            Choices = ChoicesOf(words),
            Number = words is [{ Kind: LexemeKind.Number }] ? text : vocabulary.NumberOf(text),
            Unit = meaning?.Unit,
            Language = meaning?.Language,
        };
    }

    /// <summary>Code has no grammar, but may be a choice: <c>xUnit</c>, <c>net9.0</c> or <c>pnpm install</c>.</summary>
    private Word Code(WordForm code)
    {
        var bare = code.Text is [.., ')' or '>'] ? BareName().Match(code.Text) : Match.Empty;
        var name = bare.Success ? bare.Groups["name"].Value : code.Text;
        var lowerCase = name.ToLowerInvariant();
        var stem = IsOneWord(name) ? Stemmer.Stem(lowerCase) : lowerCase;
        stem = vocabulary.MeaningOf(stem)?.Synonym ?? stem;

        var hasClosingTag = name.Contains("</", StringComparison.Ordinal);
        var isPath = name.Contains('/') && !hasClosingTag;
        var words = isPath ? [] : WordsIn(hasClosingTag ? ClosingTag().Replace(name, "") : name);
        var choices = ChoicesOf(words);
        var implied = choices.Length == 0 && name.Contains(' ') ? ChoicesOfCommand(words) : [];
        return new Word(lowerCase)
        {
            Stem = stem,
            Term = AreSmallLetters(name) ? stem : name.TrimStart('.'),
            InHeading = vocabulary.HeadingWordOf(stem),
            IsName = true,
            Choices = implied.Length > 0 ? implied : choices,
            IsCommand = implied.Length > 0,
            Number = words is [{ Kind: LexemeKind.Number } number] && number.Text == name ? name : null,
        };
    }

    private WordForm[] WordsIn(string code)
    {
        List<WordForm> words = [];
        for (var end = 0; Lexer.TryFind(code, end, out var start, out end);)
        {
            if (FormOf(code.AsSpan(start..end)) is { Kind: not LexemeKind.Mark } word)
            {
                words.Add(word);
            }
        }

        return [.. words];
    }

    // "npm install" does the job of a package manager. "npm install -g pnpm" and "npm publish" do something else.
    private Choice[] ChoicesOfCommand(WordForm[] words) =>
        words.Length is > 1 and <= LongestCommand
            ? Array.FindAll(ChoicesOf([words[0]]), choice => words.Skip(1).All(word => choice.Topic.IsJob(word.Stem)))
            : [];

    private Choice[] ChoicesOf(ReadOnlySpan<WordForm> words)
    {
        var choices = vocabulary.ChoicesOf(Join(words, word => word.Singular));
        var numberAt = 0;
        while (numberAt < words.Length && words[numberAt].Kind != LexemeKind.Number)
        {
            numberAt++;
        }

        return choices.Length > 0 || numberAt == words.Length ? choices : VersionsOf([.. words], numberAt);
    }

    private Choice[] VersionsOf(WordForm[] words, int numberAt)
    {
        var pattern = Array.ConvertAll(words, word => word.Singular);
        pattern[numberAt] = Vocabulary.AnyNumber;
        var versions = vocabulary.ChoicesOf(string.Join(' ', pattern));
        return Array.ConvertAll(versions, choice => choice.WithNumber(words[numberAt].Text));
    }

    private static string Join(ReadOnlySpan<WordForm> words, Func<WordForm, string> part)
    {
        if (words is [var only])
        {
            return part(only);
        }

        var parts = new string[words.Length];
        for (var at = 0; at < parts.Length; at++)
        {
            parts[at] = part(words[at]);
        }

        return string.Join(' ', parts);
    }

    private static bool IsOneWord(string name)
    {
        foreach (var letter in name)
        {
            if (!char.IsAsciiLetter(letter) && letter != '.')
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreSmallLetters(ReadOnlySpan<char> text)
    {
        foreach (var letter in text)
        {
            if (!char.IsAsciiLetterLower(letter))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsProductName(string word) =>
        (!char.IsAsciiLetter(word[0]) || !AreSmallLetters(word.AsSpan(1))) && ProductName().IsMatch(word);

    /// <summary>A capital after a small letter, or a dot or underscore inside: MediatR, os.path.</summary>
    [GeneratedRegex(@"\p{Ll}\p{Lu}|\w[._]\w\w|^[.#@_]")]
    private static partial Regex ProductName();

    /// <summary>A call without arguments, or an XML element's name in its brackets.</summary>
    [GeneratedRegex(@"^(?<name>.+)\(\)$|^<(?<name>\p{Lu}\w+)>$")]
    private static partial Regex BareName();

    [GeneratedRegex(@"</\w+>")]
    private static partial Regex ClosingTag();
}
