namespace SkillEval.Core.Conflicts;

/// <summary>
/// Reads clauses that start with a subject: "Tests use xUnit", "Regions are banned", "X must be sealed".
/// </summary>
internal static class SubjectForm
{
    /// <summary>What stands between a subject and its verb: "must never be".</summary>
    private const WordClass Auxiliary = WordClass.Modal | WordClass.Be | WordClass.Not;

    /// <summary>The index of the verb or auxiliary that follows a subject; 0 for an order or a bare noun.</summary>
    public static int EndOfSubject(List<Token> words)
    {
        var first = words.Find(word => !word.Is(WordClass.Emphasis)) ?? words[0];
        if (first.Is(WordClass.Negative | WordClass.Prefer | WordClass.Modal))
        {
            return 0;
        }

        if (words is [var team, _, ..] && team.Is(WordClass.Team))
        {
            return 1;
        }

        var startsWithOrder = first.IsImperative && first.Is(WordClass.LightVerb);
        var end = FindVerb(words, at => IsAuxiliary(words[at]) || (!startsWithOrder && IsVerbOfUse(words[at])));
        if (end == 0 && !first.IsImperative)
        {
            end = FindVerb(words, at => AgreesWithSubject(words, at));
        }

        return end > 1 && words[end - 1].Is(WordClass.Emphasis) ? end - 1 : end;
    }

    private static int FindVerb(List<Token> words, Predicate<int> isVerbAt)
    {
        for (var at = 1; at < words.Count && !words[at].Is(WordClass.Condition | WordClass.Comma); at++)
        {
            if (words[at - 1].Text != "to" && !words[at - 1].Is(WordClass.And | WordClass.Or) && isVerbAt(at))
            {
                return at;
            }
        }

        return 0;
    }

    private static bool IsAuxiliary(Token word) =>
        word.Is(Auxiliary) && word.Text is not ("not" or "be" or "to be");

    private static bool IsVerbOfUse(Token word)
    {
        var isFinite = word.Is(WordClass.Use) && !word.IsGerund && !word.IsParticiple;
        var isMostlyNoun = word.Text is "call" or "calls";
        return (isFinite && !isMostlyNoun) || word.Text is "target" or "targets" or "has" or "have" or "gets";
    }

    /// <summary>"Hosts log through…" and "Styling belongs in…".</summary>
    private static bool AgreesWithSubject(List<Token> words, int at)
    {
        var followsPlural = words[at].IsImperative && words[at - 1].Text.EndsWith('s') && at + 1 < words.Count;
        var tellsPlace = words[at].Is(WordClass.Add | WordClass.Run) && words[at].Text.EndsWith('s');
        return followsPlural || (tellsPlace && words.ElementAtOrDefault(at + 1)?.Is(WordClass.Link) == true);
    }

    public static Clause? Read(List<Token> subject, List<Token> predicate)
    {
        var auxiliaries = predicate.TakeWhile(word => word.Is(Auxiliary | WordClass.Emphasis | WordClass.Filler))
            .ToList();
        var rest = predicate[auxiliaries.Count..];
        var negations = auxiliaries.Count(word => word.Is(WordClass.Not));
        if (rest.Count == 0 || negations > 1 || subject.Has(WordClass.Negative))
        {
            return null;
        }

        var isOfEveryone = subject[0].Is(WordClass.Every) || subject[0].Text is "we" or "you";
        var isStressed = auxiliaries.Exists(word => word.Text is "never" or "always");
        var isOrder = auxiliaries.Has(WordClass.Modal) || isOfEveryone || isStressed;
        var clause = new Clause { Force = isOrder ? Force.Order : Force.Fact, IsBan = negations == 1 };
        if (auxiliaries.Has(WordClass.Be))
        {
            return ReadAfterBe(clause, subject, rest);
        }

        if (rest[0].Is(WordClass.Prefer))
        {
            return clause.IsBan ? null : ComplementReader.ReadPreference(clause with { Subject = subject }, rest[1..]);
        }

        if (rest[0].Is(WordClass.Against | WordClass.Omit))
        {
            var ban = clause with { IsBan = true, Subject = subject };
            return clause.IsBan ? null : ComplementReader.Read(ban, rest[1..]);
        }

        if (!rest[0].Is(WordClass.AnyVerb) || rest[0].IsParticiple)
        {
            return null;
        }

        // "Jobs must run as root" is "Run jobs as root".
        var lacksObject = isOrder && rest is [_, var next, ..] && next.Is(WordClass.Link);
        return lacksObject
            ? ComplementReader.Read(clause with { Verb = rest[0] }, [.. subject, .. rest[1..]])
            : ComplementReader.Read(clause with { Subject = subject, Verb = rest[0] }, rest[1..]);
    }

    /// <summary>"Forbidden", "required" or "not allowed", said of a label.</summary>
    public static Clause? ReadVerdict(List<Token> label, List<Token> verdict)
    {
        var isNegated = verdict is [var not, _] && not.Is(WordClass.Not);
        return isNegated || verdict.Count == 1 ? ReadVerdict(label, verdict[^1], isNegated, []) : null;
    }

    private static Clause? ReadAfterBe(Clause clause, List<Token> subject, List<Token> rest)
    {
        var word = rest[0];
        if (word.Is(WordClass.Banned | WordClass.Required | WordClass.Allowed))
        {
            // "X is disabled" may only tell how things are. "X is forbidden" is a rule.
            var tellsState = word.Text is "disabled" or "enabled" or "off" or "omitted";
            var verdict = ReadVerdict(subject, word, clause.IsBan, rest[1..]);
            return verdict is not null && tellsState ? verdict with { Force = clause.Force } : verdict;
        }

        if (word.Is(WordClass.Preferred))
        {
            var preference = new Clause { Force = Force.Order };
            return clause.IsBan ? null : ComplementReader.ReadPreference(preference, [.. subject, .. rest[1..]]);
        }

        var hasTwoVerbs = rest is [{ IsParticiple: true }, { Text: "and" }, { IsParticiple: true }, ..];
        if (hasTwoVerbs && !clause.IsBan)
        {
            // What must be "built and signed" must be signed.
            return ReadAfterBe(clause, subject, rest[2..]);
        }

        var isPassive = word.IsParticiple || word.Text is "set" or "put" or "run";
        var isAboutTeam = subject.Content().Count == 0;
        if (isPassive)
        {
            return ReadPassive(clause with { Verb = word }, subject, rest[1..]);
        }

        // "NUnit is the test framework". "X is not Y" bans nothing.
        var force = isAboutTeam || clause.Force == Force.Fact ? Force.Fact : Force.Order;
        return clause.IsBan ? null : ComplementReader.Read(new Clause { Force = force, Subject = subject }, rest);
    }

    /// <summary>
    /// The subject is the object. Only a complement, an amount or a known choice may follow the verb.
    /// </summary>
    private static Clause? ReadPassive(Clause clause, List<Token> subject, List<Token> rest)
    {
        var isPlain = rest is not [var next, ..]
            || next.Is(WordClass.Link | WordClass.Emphasis | WordClass.Comma)
            || next.Number is not null
            || next.Choices.Length > 0;
        return isPlain ? ComplementReader.Read(clause, [.. subject, .. rest]) : null;
    }

    private static Clause? ReadVerdict(List<Token> subject, Token verdict, bool isNegated, List<Token> rest)
    {
        var bans = verdict.Is(isNegated ? WordClass.Allowed : WordClass.Banned);
        var requires = !isNegated && verdict.Is(WordClass.Required);
        if (!(bans || requires) || subject.Content().Count == 0)
        {
            return null;
        }

        // "Sealing classes is forbidden".
        var verb = subject is [{ IsGerund: true, Choices: [] } gerund, _, ..] ? gerund : null;
        var clause = new Clause { Force = Force.Order, IsBan = bans, Verb = verb };
        return ComplementReader.Read(clause, [.. subject.Skip(verb is null ? 0 : 1), .. rest]);
    }
}
