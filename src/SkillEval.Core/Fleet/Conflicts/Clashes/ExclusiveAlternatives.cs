namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>"Write tests with xUnit" against "All tests use NUnit": two members of one set, for the same job.</summary>
internal static class ExclusiveAlternatives
{
    /// <summary>The members of sets that a rule asks for.</summary>
    public static IEnumerable<Token> Chosen(Directive rule) => rule.IsBan || rule.Part(PartKind.Absent) is not null ? [] : rule.Parts
        .Where(part => !part.HasOr && Chooses(rule, part))
        .SelectMany(part => part.Words.Where(word => word.Word.Choice is { } set && IsMeant(word, part, rule)
            && !Array.Exists(rule.Words, other => other.Word.Choice == set && other.Term != word.Term && !IsAlsoAbout(other, set))))
        .Concat(rule.Verb is { Word.Choice: not null } verb && verb.Is(Role.Verb) ? [verb] : []);

    public static Certainty Between(Directive a, Directive b)
    {
        var found = Certainty.None;
        foreach (var ofA in Chosen(a))
        {
            foreach (var ofB in Chosen(b).Where(ofB => ofB.Word.Choice == ofA.Word.Choice && ofB.Term != ofA.Term))
            {
                found = Clash.Most(found, Between(a, ofA, b, ofB));
            }
        }

        return found;
    }

    private static Certainty Between(Directive a, Token ofA, Directive b, Token ofB)
    {
        var set = ofA.Word.Choice!;
        var (whatA, whatB) = (What(a, ofA, set), What(b, ofB, set));
        var ground = Clash.SameGround(a, whatA, b, whatB);
        var sharesKind = Array.Exists(whatA, b.Concerns) || Array.Exists(whatB, a.Concerns);
        var verbsDiffer = a.Action is { } one && b.Action is { } other && one != other && !set.About.Contains(one) && !set.About.Contains(other);

        // "PascalCase" here and "camelCase" there says nothing until both name the same kind of thing.
        if (set.IsStyle && !sharesKind)
        {
            return whatA.Length + whatB.Length == 0 ? Certainty.Likely : Certainty.None;
        }

        // A tool is chosen once for its job, so a difference in wording leaves it likely.
        return ground == Certainty.None && !set.IsStyle && !HasOwnScope(a, whatA, b) | !HasOwnScope(b, whatB, a) ? Certainty.Likely
            : verbsDiffer && (set.IsStyle || !sharesKind) ? Clash.Least(ground, Certainty.Likely)
            : ground;
    }

    private static bool Chooses(Directive rule, Part part) => part.Kind switch
    {
        PartKind.Means => true,
        PartKind.Object => rule.Action is null || rule.Verb!.Is(Role.Measure | Role.Assign) || rule.Action is "install" or "regist" or "register" or "format",
        PartKind.Subject => rule.Verb is null,
        PartKind.Scope => part.Link?.Text is "in" or "on" or "into" || (part.Link?.Text == "from" && rule.Action == "build") || (part.Link?.Text == "to" && rule.Verb?.Is(Role.Assign) == true),
        _ => false,
    };

    private static bool IsAlsoAbout(Token word, Alternatives set) => set.About.Contains(word.Term);

    /// <summary>"rest", "black" and "space" are also plain words. They count as names, or beside a word for the job.</summary>
    private static bool IsMeant(Token word, Part part, Directive rule)
    {
        var set = word.Word.Choice!;
        var next = part.Words.SkipWhile(other => other != word).Skip(1).FirstOrDefault();
        var isHead = next is null || next.Start == word.Start || next.Start > word.End + 1 || set.About.Contains(next.Term) || next.Is(Role.Sort) || set.IsStyle
            || (word.IsName && next.Word.EndsInS);

        // "The CLI is npm-only" tells something of the CLI. "The package manager is npm" chooses.
        var isFact = rule is { Force: Force.Stated, Verb: null } && !set.IsStyle && rule.Part(PartKind.Subject) is not null && !set.About.Any(rule.Says);
        return isHead && !isFact && (word.IsName || word.Text.Contains(' ') || part.Kind != PartKind.Scope || set.IsStyle
            || set.About.Any(term => rule.Says(term)));
    }

    /// <summary>The words that say what the choice is for, beyond the job that the set is for.</summary>
    private static Token[] What(Directive rule, Token chosen, Alternatives set) =>
    [
        .. rule.Parts
            .Where(part => part.Kind < PartKind.Rejected && (part.Kind != PartKind.Means || part.Words.Contains(chosen) || set.IsStyle))
            .SelectMany(part => part.Words)
            .Where(word => word.Word.Choice != set && !set.About.Contains(word.Term) && word.Word.Number is null
                && !word.Is(Role.Required | Role.Preferred | Role.Measure)
                && !(word.Is(Role.Sort) && (!set.IsStyle || (word.Start == chosen.End + 1 && word.Term is "styl" or "convent" or "format")))),
    ];

    private static bool HasOwnScope(Directive rule, Token[] what, Directive other) =>
        rule.Parts.Any(part => part.Kind is PartKind.Scope or PartKind.Condition && Array.Exists(part.Words, word => what.Contains(word) && !other.Concerns(word)));
}
