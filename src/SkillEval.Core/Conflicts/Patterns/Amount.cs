using System.Globalization;

namespace SkillEval.Core.Conflicts;

/// <summary>The same words with another amount: "Set the lease to 2 minutes", "Set the lease to 90 seconds".</summary>
internal sealed class Amount : Pattern
{
    public override string Name => "amount";

    public override IEnumerable<Decision> Read(Source source)
    {
        var clause = source.Clause;
        var words = clause.Words().Content();
        if (clause.IsBan || words.FindAll(word => word.Number is not null) is not [var number])
        {
            yield break;
        }

        var unit = UnitBeside(words, number);
        var rest = words.FindAll(word => word != number && word != unit && !word.Is(WordClass.Bound));
        var counted = CountedNoun(clause, number);
        var topic = rest.FindAll(word => !IsVague(word, clause) && word != counted);

        // "Test layer 2" names a thing. With a unit, or a word such as "timeout", the number is a setting.
        var isMeasured = unit is not null || rest.Exists(word => word != clause.Verb && word.Is(WordClass.Measure));
        var isSetting = isMeasured || clause.Bound != Bound.None || clause.Verb?.Is(WordClass.Measure) == true;
        var namesThing = topic.Count(word => word != clause.Verb) >= (clause.Force == Force.Order ? 1 : 2);
        var isOneOfSeveral = clause.Complements.Any(complement => IsNoPlainLink(complement.Link))
            || PicksOutThing(clause, number, unit);
        var isNumber = double.TryParse(number.Number, NumberStyles.Float, CultureInfo.InvariantCulture, out var size);
        if (!isSetting || !namesThing || isOneOfSeveral || !isNumber)
        {
            yield break;
        }

        var terms = new Terms(topic.Select(word => word.Term));
        var scope = new ScopeBuilder(source, word => topic.Exists(own => own.Stem == word.Stem));
        var value = $"{number.Number} {unit?.Text}".TrimEnd();
        yield return new Decision(this, $"{terms}\n{unit?.Unit?.Measure}", value, IsBan: false, scope.Build())
        {
            Title = InWords(topic),
            Key = (size * (unit?.Unit?.Size ?? 1)).ToString(CultureInfo.InvariantCulture),
            Force = clause.Force,
            IsPerLanguage = unit?.Unit is { Measure: "width" },
            IsAboutDuty = clause.Verb?.Is(WordClass.Duty) == true && !rest.Has(WordClass.Measure),
            Bound = clause.Bound,
        };
    }

    public override Certainty Compare(Decision a, Decision b)
    {
        var (low, high) = SizeOf(a) < SizeOf(b) ? (a, b) : (b, a);
        if (a.Key == b.Key || (a.Bound != b.Bound && (low.Bound == Bound.Lower || high.Bound == Bound.Upper)))
        {
            return Certainty.None;
        }

        // Whoever keeps the stricter of two upper bounds obeys both.
        var areAlikeBounds = a.Bound == b.Bound && a.Bound != Bound.None;
        var isOrdered = a.Force == Force.Order || b.Force == Force.Order;
        return isOrdered && !areAlikeBounds ? Certainty.Certain : Certainty.Possible;
    }

    private static double SizeOf(Decision decision) => double.Parse(decision.Key, CultureInfo.InvariantCulture);

    /// <summary>"80 columns" or "column 80".</summary>
    private static Token? UnitBeside(List<Token> words, Token number)
    {
        var at = words.IndexOf(number);
        var (before, after) = (words.ElementAtOrDefault(at - 1), words.ElementAtOrDefault(at + 1));
        if (after?.Unit is not null)
        {
            return after;
        }

        return before?.Unit is { Measure: "width" } ? before : null;
    }

    /// <summary>
    /// "Level 2 headings" and "a 375px screen" are one of several. "A 30-second timeout" is a setting.
    /// </summary>
    private static bool PicksOutThing(Clause clause, Token number, Token? unit)
    {
        var phrase = clause.Phrases.First(words => words.Contains(number));
        var before = phrase.TakeWhile(word => word != number).LastOrDefault();
        var after = phrase.SkipWhile(word => word != number).Skip(1).Where(word => word != unit).Content();
        var isModifier = unit is not null || (before is { IsContent: true } && !before.Is(WordClass.Bound));
        return isModifier && after is [var noun, ..] && !noun.Is(WordClass.Measure | WordClass.Bound);
    }

    /// <summary>"A page size of 25 items" is "a page size of 25".</summary>
    private static Token? CountedNoun(Clause clause, Token number)
    {
        var isSize = clause.Words().Exists(word => word != clause.Verb && word.Is(WordClass.Measure));
        var after = clause.Phrases.First(words => words.Contains(number)).SkipWhile(word => word != number).ToList();
        return isSize && after is [_, var noun] && !noun.Is(WordClass.Measure) ? noun : null;
    }

    private static bool IsVague(Token word, Clause clause) =>
        word == clause.Verb ? word.Is(WordClass.LightVerb | WordClass.Measure) : word.Is(WordClass.General);

    private static bool IsNoPlainLink(Token link) =>
        link.Is(WordClass.Condition | WordClass.Direction) && link.Text != "to" && !link.Is(WordClass.AtMost);
}
