using System.Text.Json;
using CsCheck;
using SkillEval.Core.Configuration;
using SkillEval.Core.Conflicts;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Conflicts;

/// <summary>What is left out for speed changes no result.</summary>
public class Shortcuts
{
    private static readonly Vocabulary s_vocabulary = new(ExtraWords.Setting.Default);

    [Fact]
    public void The_lexer_finds_what_its_pattern_finds()
    {
        string[] words =
            ["use", "e.g", "i.e", "etc", "vs", "net", "NET", "v", "C", "http", "https", "é", "8", "000", "x"];
        var marks = " \n\t,;:.!?()/&%+<>=~|—–→✅`\"'’#@_-[]{}*$\\".Select(mark => $"{mark}");
        var texts = Gen.OneOfConst([.. words, .. marks]).Array[0, 10].Select(parts => string.Concat(parts));
        texts.Sample(
            text => Lexer.AnyLexeme().Matches(text).Select(match => match.Index..(match.Index + match.Length))
                .SequenceEqual(LexemesIn(text)),
            iter: 50_000);
    }

    [Fact]
    public void No_decision_of_the_labelled_cases_that_could_be_contradicted_is_passed_over()
    {
        var lines = ((string[])["labelled", "further", "look-alikes"])
            .SelectMany(name => File.ReadLines(Checkout.At($"tests/SkillEval.Core.Tests/Conflicts/{name}.jsonl")));
        var texts = lines.SelectMany(line => JsonElement.Parse(line).GetProperty("files").EnumerateObject())
            .Select(file => file.Value.GetString()!);
        Assert.NotEqual(0, texts.Sum(CountPassedOver));
    }

    [Fact]
    public void No_decision_of_any_wording_that_could_be_contradicted_is_passed_over()
    {
        var listed = ((string[])["grammar", "verbs", "units"]).SelectMany(file =>
            EmbeddedText.Entries(EmbeddedText.Sections($"Conflicts/Words/{file}.txt").Values.SelectMany(all => all)));
        var word = Gen.Frequency(
            (2, Gen.OneOfConst([.. listed])),
            (3, Gen.OneOfConst("use", "seal", "keep", "set", "stop", "sealing", "classes", "`a`", "`b`", "is", "are")),
            (1, Gen.OneOfConst("xUnit", "120", "timeout", "line length", "over", "to", ",", "not-yet", ":")));
        var item = word.Array[2, 6].Select(words => $"- {string.Join(' ', words)}\n");
        item.Array[200].Sample(items => _ = CountPassedOver(string.Concat(items)), iter: 100);
    }

    private static IEnumerable<Range> LexemesIn(string text)
    {
        for (var end = 0; Lexer.TryFind(text, end, out var start, out end);)
        {
            yield return start..end;
        }
    }

    /// <summary>Reads a text in full, and again as if other files banned every second topic of it.</summary>
    private static int CountPassedOver(string text)
    {
        var definition = SkillOf(text);
        var tokenizer = new Tokenizer(s_vocabulary);
        var all = DecisionReader.Read(definition, tokenizer, outside: null);
        var outside = all.Where(NeedsBan).Where((_, at) => at % 2 == 1)
            .Select(position => position.Decision with { IsBan = true })
            .ToList();
        var banned = outside.Concat(all.Select(position => position.Decision))
            .Where(decision => decision is { IsBan: true, Choice: null })
            .Select(decision => decision.Topic)
            .ToHashSet();

        var kept = DecisionReader.Read(definition, tokenizer, new BannedTopics(outside));
        var needed = all.Where(position => !NeedsBan(position) || banned.Contains(position.Decision.Topic));
        Assert.Equal(needed.Select(Describe), kept.Select(Describe));
        return all.Count - kept.Count;
    }

    private static bool NeedsBan(Position position) => position.Decision.Pattern is Negation or NamedThing;

    private static string Describe(Position position) =>
        $"{position.Decision} at {string.Join(' ', position.Statements.Select(each => each.Location))}";

    private static Definition SkillOf(string text)
    {
        var content = Reading.ContentReader.ReadDocument(new SourceText("skills/a/SKILL.md", text));
        var placement = new Placement(content.Source.Path, DefinitionKind.Skill, Host.Any);
        return new Definition
        {
            Id = "a",
            Name = "a",
            Description = "",
            Placement = placement,
            Copies = [],
            Loading = Loading.Of(placement, content.Fields),
            Content = content,
            Resources = [],
        };
    }
}
