namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>The start of a clause, up to and with its verb: who, how firmly, and whether to or not to.</summary>
/// <param name="SubjectLength">How many tokens stand before the verb as its subject.</param>
/// <param name="Length">Where the rest of the clause starts.</param>
internal sealed record Opening(bool IsBan, Force Force, Token? Verb, int SubjectLength, int Length)
{
    /// <summary>"Tokens must be stored", "Mocks are banned": the subject is what the rule acts on.</summary>
    public bool IsPassive { get; init; }

    /// <summary>"Records are preferred to classes".</summary>
    public bool Prefers { get; init; }

    /// <summary>"Skip the build" is as often one step of a procedure as a standing rule.</summary>
    public bool Skips { get; init; }

    /// <returns>Null when the clause gives no order.</returns>
    public static Opening? Read(ReadOnlySpan<Token> tokens, Surroundings around)
    {
        var finite = FindFiniteVerb(tokens, around.Bans);
        var opening = finite > 0 ? ReadPredicate(tokens, finite) : ReadImperative(tokens, around);
        return opening is not null && around.Bans && !opening.IsBan && finite > 0 ? null : opening;
    }

    private static Opening? ReadImperative(ReadOnlySpan<Token> tokens, Surroundings around)
    {
        var (flips, force, isOrder, at) = (0, Force.Firm, false, 0);
        for (; at < tokens.Length; at++)
        {
            var token = tokens[at];
            if (token.Is(Role.Not | Role.No | Role.Against) && (at == 0 || isOrder || !token.Word.EndsInS))
            {
                flips++;
                force = Least(force, token.Is(Role.Passing) && flips == 1 && !around.Bans || token.Word.Stem == "avoid" ? Force.Soft : Force.Firm);
                isOrder |= token.Text != "not" || isOrder;
            }
            else if (token.Is(Role.Hedge))
            {
                force = Force.Hedged;
            }
            else if (token.Is(Role.Modal | Role.Required) || token.Text is "always")
            {
                isOrder = true;
            }
            else if (token.Is(Role.Allowed) && flips > 0)
            {
                continue;
            }
            else if (!token.Is(Role.Opening | Role.Be | Role.Only | Role.Universal | Role.First | Role.Comma | Role.Auxiliary)
                && token.Text is not ("to" or "do" or "just" or "simply" or "i") && !IsAdverb(token))
            {
                break;
            }
        }

        var isAfterNoun = at > 0 && tokens[at - 1].Is(Role.No | Role.Against | Role.Be) && !tokens[at - 1].Text.EndsWith(" to", StringComparison.Ordinal);
        var verb = at < tokens.Length && tokens[at].Is(Role.AnyVerb | Role.Prefer) ? tokens[at] : null;
        var isBase = verb is { Word: { IsGerund: false, EndsInS: false } } && !verb.Text.EndsWith("ed", StringComparison.Ordinal) | verb.Text is "embed" or "need" or "seed";
        var takesGerund = isAfterNoun || around.Bans || force == Force.Hedged;
        verb = (isBase && !isAfterNoun && !(at > 0 && tokens[at - 1].Text is "all" or "every" or "each" or "any")) || (takesGerund && verb is { Word.IsGerund: true }) ? verb : null;

        // After "never" or "don't" stands a verb, whether or not we know it.
        if (verb is null && at > 0 && at < tokens.Length && tokens[at - 1].Text is "never" or "don't" or "do not" or "always" or "must" or "must not"
            && tokens[at] is { IsName: false, IsContent: true, Word: { EndsInS: false, IsParticiple: false, Number: null } })
        {
            verb = tokens[at];
        }

        // So does a word that opens a clause and has an article or "every" after it.
        if (verb is null && flips == 0 && tokens[at..] is [{ IsName: false, IsContent: true, Word: { EndsInS: false, IsParticiple: false, IsGerund: false, Number: null } } unknown, var next, _, ..]
            && !unknown.Is(Role.Telling | Role.Aside | Role.Override | Role.AtMost | Role.AtLeast) 
            && (next.Text is "the" or "every" or "each" or "all" or "a" or "an" or "your" || unknown.Text is [.., 'i', 'z', 'e'] or [.., 'i', 'f', 'y']))
        {
            verb = unknown;
        }

        // An item of a "Never" list that has its own "don't", or says what to do instead, keeps its own sense.
        var inherits = around.Bans && (flips == 0 || tokens[0].Is(Role.Against) && tokens[0].Word.Stem != "avoid")
            && !isOrder | flips > 0 && verb?.Is(Role.Prefer) != true && !tokens.Has(token => token.Text == "instead");
        var isBarePreference = verb is null && at == 0 && tokens.Length is > 2 and < 8 && tokens[1..^1].Has(token => token.Text == "over");
        var isNounPhrase = verb is null && (isBarePreference || isAfterNoun && flips > 0 || inherits || around.Demands || tokens is [{ Text: "do" }, { Text: "all" }, ..]) && !tokens[at..].Has(Role.Modal);
        if (verb is null && !isNounPhrase)
        {
            return null;
        }

        force = Least(force, verb?.Is(Role.Prefer) == true ? Force.Soft : verb is null && flips == 0 && !inherits ? Force.Stated : Force.Firm);
        var isBan = (flips + (inherits ? 1 : 0)) % 2 == 1;
        return new Opening(isBan, force, verb ?? around.Verb, 0, verb is null ? at : at + 1)
        {
            Prefers = verb?.Is(Role.Prefer) ?? isBarePreference,
            Skips = isBan && tokens[..at].Has(Role.Passing) && verb is null,
        };
    }

    /// <summary>What follows a subject: "must not be stored", "are forbidden", "use xUnit".</summary>
    private static Opening? ReadPredicate(ReadOnlySpan<Token> tokens, int subject)
    {
        var isBan = tokens[..subject].IndexOf(Role.No | Role.Not) is 0;
        var (force, isPassive, at) = (isBan ? Force.Firm : Force.Stated, false, subject);
        for (; at < tokens.Length && (IsAdverb(tokens[at]) || tokens[at].Is(Role.Modal | Role.Auxiliary | Role.Be | Role.Not | Role.Hedge | Role.Universal | Role.Only) || IsObliged(tokens, at)); at++)
        {
            var token = tokens[at];
            isBan ^= token.Is(Role.Not);
            isPassive = token.Text != "to" && (isPassive || token.Is(Role.Be));
            force = token.Text == "to" && force == Force.Stated ? Force.Firm : force;
            force = token.Is(Role.Hedge) && !isBan ? Force.Hedged : token.Is(Role.Modal) && force != Force.Hedged ? Force.Firm : force;
        }

        // "… is the preferred way".
        at += tokens[at..] is [{ Text: "the" or "a" or "our" }, var verdict, ..] && verdict.Is(Role.Preferred | Role.Banned | Role.Required) ? 1 : 0;
        var next = at < tokens.Length ? tokens[at] : null;
        return next switch
        {
            null => null,
            _ when next.Is(Role.Over | Role.Before) => new Opening(isBan, next.Is(Role.Over) ? Force.Soft : force, null, subject, at) { IsPassive = true },
            _ when tokens[at..] is [{ Word.Stem: "hav" or "has" }, { Text: "no" }, { Text: "place" }, ..] => Verdict(true, Force.Firm) with { Length = at + 3 },
            _ when isPassive && next.Is(Role.Banned) => Verdict(!isBan, next.Is(Role.Against) || next.Word.Stem is "avoid" or "discourag" ? Force.Soft : Force.Firm),
            _ when isPassive && next.Is(Role.Required) => isBan ? null : Verdict(false, Force.Firm),
            _ when isPassive && next.Is(Role.Allowed) => Verdict(isBan, isBan ? Force.Firm : Force.Hedged),
            _ when isPassive && next.Is(Role.Preferred) => Verdict(isBan, Force.Soft) with { Prefers = true },
            _ when next.Is(Role.Against) && !next.Is(Role.Passing) => new Opening(!isBan, force, null, subject, at + 1) { IsPassive = isPassive },
            _ when (isPassive ? next.Word.IsParticiple && !next.IsName : next.Is(Role.AnyVerb | Role.Prefer)) && (next.Word.Choice is null || next.Is(Role.Verb)) =>
                new Opening(isBan, force, next, subject, at + 1) { IsPassive = isPassive || next.Word.Stem is "go" or "belong" or "liv" or "appear" or "occur", Prefers = next.Is(Role.Prefer) },
            _ when isPassive && !next.Word.IsGerund => new Opening(isBan, force, null, subject, at),
            _ when force == Force.Firm && next.IsContent => new Opening(isBan, force, next, subject, at + 1),
            _ => null,
        };

        // "Sealing classes is forbidden" has its verb in the subject. Another word may follow: "is not allowed to".
        Opening Verdict(bool bans, Force how) => new(bans, force == Force.Hedged ? force : how, null, subject, at + 1) { IsPassive = true };
    }

    // "are not to be used", "are not supposed to declare".
    private static bool IsObliged(ReadOnlySpan<Token> tokens, int at) =>
        tokens[at..] is [{ Text: "supposed" or "meant" or "allowed" or "permitted" }, { Text: "to" }, ..] && tokens[..at].Has(Role.Not)
        || (tokens[at].Text == "to" && (tokens[at - 1].Is(Role.Not | Role.Allowed) || tokens[at - 1].Text is "supposed" or "meant" or "always"));

    /// <summary>The index of the verb that follows a subject; 0 or less when the clause starts with its verb or has none.</summary>
    private static int FindFiniteVerb(ReadOnlySpan<Token> tokens, bool isListed)
    {
        var start = 0;
        while (start < tokens.Length - 1 && tokens[start].Is(Role.Opening))
        {
            start++;
        }

        var first = tokens[start];
        var isFronted = first.Is(Role.Not) && first.Text.Contains(" no ");
        var opensWithVerb = first.Is(Role.AnyVerb | Role.Against | Role.Prefer) && !first.Word.IsGerund && !first.Word.EndsInS && !first.Word.IsParticiple | first.Text is "set" or "put" or "run" or "read" or "split" or "cut" or "cast";
        if ((first.Is(Role.Not | Role.Modal | Role.Hedge | Role.Auxiliary) && !isFronted) || first.Text is "always" or "do" or "be" or "is" or "are"
            || (opensWithVerb && first.Is(Role.Use | Role.Against | Role.Prefer)))
        {
            return 0;
        }

        for (var i = start + (isFronted ? 2 : 1); i < tokens.Length; i++)
        {
            var (before, token) = (tokens[i - 1], tokens[i]);
            if (token.Is(Role.Condition | Role.Relative | Role.Aside | Role.Exception | Role.Before | Role.After | Role.Comma)
                || token.Text is "you" or "we" or "it" or "they" || (opensWithVerb && token.Is(Role.Link | Role.Definite | Role.Universal | Role.Filler)))
            {
                // "Methods that return a task must end in Async" and "Aliases such as @/ are banned" have their verb later.
                var rest = tokens[i..];
                var later = token.Is(Role.Aside) ? rest.IndexOf(Role.Modal | Role.Be) : rest.IndexOf(Role.Modal);
                var isSubject = opensWithVerb ? token.Is(Role.Preposition) && later > 0 && !rest[..later].Has(Role.Relative | Role.Aside | Role.Punctuation | Role.And)
                    : token.Is(Role.Relative | Role.Comma) || token.Text is "such as" or "like";
                return later > 0 && isSubject && !rest[..later].Has(each => each.Is(Role.Condition) || each.Text is "you" or "we" or "it") ? i + later : 0;
            }

            var followsNoun = before.IsContent || before.Is(Role.General);
            var agrees = !isListed && !first.Is(Role.No) && token.Is(Role.AnyVerb | Role.Against | Role.Prefer) && followsNoun && i + 1 < tokens.Length && !token.Word.IsGerund
                && !token.Text.EndsWith("ed", StringComparison.Ordinal) | token.Text is "need"
                && (token.Word.EndsInS ? (!before.Word.EndsInS || token.Is(Role.Use)) && !opensWithVerb && StartsRest(tokens[i..]) : before.Word.EndsInS && (!opensWithVerb || token.Is(Role.LightVerb)));
            if (token.Is(Role.Modal | Role.Be | Role.Auxiliary) || token.Text is "never" or "always" or "may" or "can" || agrees || (token.Is(Role.Preferred) && token.Is(Role.Over) && !opensWithVerb))
            {
                return before.Text == "to" ? 0 : i;
            }
        }

        return 0;
    }

    // In "Commit messages are short", "messages" is a noun, though it looks like a verb that agrees.
    private static bool StartsRest(ReadOnlySpan<Token> tokens) =>
        tokens[0].Is(Role.LightVerb | Role.Prefer) && !tokens[1].Is(Role.Be | Role.Modal)
        || (!tokens[1..].Has(Role.Be | Role.Modal | Role.Auxiliary) && !tokens[1].Is(Role.AnyVerb) && tokens[1].Text != "of");

    private static bool IsAdverb(Token token) =>
        token is { IsName: false, Text: [_, _, _, .., 'l', 'y'] } && !token.Is(Role.AnyVerb | Role.Telling) && token.Text is not ("manually" or "silently" or "blindly");

    private static Force Least(Force a, Force b) => a < b ? a : b;
}
