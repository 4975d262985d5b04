namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>"Use MediatR for commands" against "Do not add MediatR": the ban covers what the other rule demands.</summary>
internal static class OppositePolarity
{
    /// <summary>The terms of which a demand must have one, for a ban to concern it.</summary>
    public static IEnumerable<string> Anchors(Directive ban) =>
        Targets(ban).Select(part => Head(part.Words).Term).DefaultIfEmpty(ban.Action).OfType<string>();

    public static Certainty Between(Directive demand, Directive ban)
    {
        // A ban on passing a limit, or on an order of steps, is no ban on the thing.
        if (ban.Quantity is { Bound: Bound.AtMost or Bound.AtLeast } && ban.Parts.Length < 2 | demand.Quantity is not null || ban.Part(PartKind.Rejected) is not null
            || (ban.IsImplied && demand.Part(PartKind.Rejected) is not null && demand.Sentence.Definition == ban.Sentence.Definition))
        {
            return Certainty.None;
        }

        var (banned, used, sure) = Match(demand, ban);
        if (sure == Certainty.None || IsFact(demand, ban) || IsFact(ban, demand) || Array.Exists(ban.Parts, part => HasOtherSense(part, ban, demand)))
        {
            return Certainty.None;
        }

        var missing = Array.FindAll(ban.Words, word => !demand.Concerns(word) && !IsSortOf(word, banned) && !word.Is(Role.LightVerb)
            && word.Word.Facet is not { Set: 0 } && !(word.Term == "nam" && !banned.Contains(word)));
        var extra = Array.FindAll(demand.Words, word => !ban.Concerns(word) && !word.Is(Role.LightVerb | Role.Sort));

        // Tabs imply indenting, until the demand says that its tabs are for something else.
        if (demand.Part(PartKind.Scope) is { } purpose && Array.Exists(purpose.Words, extra.Contains) && ban.Part(PartKind.Scope) is { } job)
        {
            missing = [.. missing.Union(job.Words.Where(word => !demand.Says(word.Term) && !demand.Around.Terms.Contains(word.Term)))];
        }

        if (missing.Length > 0)
        {
            var narrowsThing = Array.Exists(missing, banned.Contains) || (ban.Part(PartKind.Object) is { } thing && ban.Action is not null && Array.Exists(missing, thing.Words.Contains));
            return narrowsThing ? (IsNamed(Head(banned)) && extra.Length == 0 ? Certainty.Likely : Certainty.None)
                : extra.Length == 0 ? Clash.Least(sure, LeavesNoRoom(demand, ban) && ban.Parts.All(part => part.Kind >= PartKind.Scope || !Array.Exists(part.Words, missing.Contains)) ? Certainty.Certain : Certainty.Likely)
                : sure == Certainty.Certain && (banned.Length > 1 || Array.Exists(banned, IsNamed)) && missing.Length < 3 && !(demand.IsConditional && ban.IsConditional) ? Certainty.Likely : Certainty.None;
        }

        var isDoubtful = !IsSpecific(ban.Words, ban.Action) && !ban.IsUniversal && (extra.Length > 0 || demand.Action != ban.Action)
            || used?.HasOr == true
            || (extra.Length > 0 && (ban.IsImplied && (!Array.Exists(banned, IsNamed) || demand.Sentence.Definition == ban.Sentence.Definition) || IsSpecialCase(demand, ban, extra)));
        return Clash.Both(sure, isDoubtful ? Certainty.Likely : Certainty.Certain);
    }

    // A narrower ban beside a general demand is mostly its exception, unless the demand has ruled that out.
    private static bool LeavesNoRoom(Directive demand, Directive ban) =>
        ban is { IsImplied: false, Force: Force.Firm }
        && (demand.IsEmphatic || (demand.IsUniversal && !ban.IsConditional && demand.Sentence.Definition != ban.Sentence.Definition));

    private static IEnumerable<Part> Targets(Directive ban) =>
        ban.Parts.Where(part => part.Kind is PartKind.Object or PartKind.Means) is var direct && direct.Any()
            ? direct
            : ban.Parts.Where(part => part.Kind == PartKind.Scope).Take(1);

    /// <summary>The banned thing, and the phrase of the demand that asks for it.</summary>
    private static (Token[] Banned, Part? Used, Certainty Sure) Match(Directive demand, Directive ban)
    {
        if (ban.Action is { } action && !Targets(ban).Any())
        {
            return ([], null, demand.Action == action ? Certainty.Certain : Certainty.None);
        }

        (Token[], Part?, Certainty Sure) best = ([], null, Certainty.None);
        foreach (var target in Targets(ban))
        {
            var head = Head(target.Words);
            foreach (var used in demand.Parts.Where(part => part.Kind < PartKind.Condition && part.Words.Has(head.Term)))
            {
                var sure = Clash.Least(VerbsAgree(demand, used, ban, target), IsHeadOf(used, target, ban) ? Certainty.Certain : Certainty.None);
                best = sure > best.Sure ? (target.Words, used, sure) : best;
            }

            // "No force pushes" and "Avoid mocking" name an action.
            if (best.Sure == Certainty.None && ban.Action is null && demand.Action == head.Term)
            {
                best = (target.Words, null, head.Word.IsGerund || ban.Verb is null ? Certainty.Certain : Certainty.Likely);
            }
        }

        return best;
    }

    private static Certainty VerbsAgree(Directive demand, Part used, Directive ban, Part target)
    {
        var isInstrument = used.Kind == PartKind.Means || (used.Kind == PartKind.Scope && used.Link?.Text == "in" && Head(used.Words).Word.Choice is not null);
        if (ban.Action is { } action)
        {
            // "Turn on lazy loading for X" has the banned action for its object.
            if (demand.Action is null && demand.Part(PartKind.Object) is { Words: [var only] } && only.Term == action)
            {
                return Certainty.Certain;
            }

            var sameSlot = used.Kind == target.Kind || target.Kind == PartKind.Means && used.Kind != PartKind.Subject || used.Kind == PartKind.Subject;
            return demand.Action == action || used.Words.Has(action) && demand.Action is null ? (sameSlot ? Certainty.Certain : Certainty.Likely)
                : target.Kind == PartKind.Means && (isInstrument || demand.Action is null) && ban.Part(PartKind.Object) is not null ? (demand.Action is null ? Certainty.Certain : Certainty.Likely)
                : Certainty.None;
        }

        if (target.Kind == PartKind.Scope)
        {
            return used.Kind == PartKind.Scope && used.Link?.Text == target.Link?.Text && demand.Verb?.Term == ban.Verb?.Term || isInstrument ? Certainty.Certain : Certainty.None;
        }

        // To store a thing in a place is to have it there.
        var puts = demand.Verb?.Is(Role.Assign) == true && ban.Part(PartKind.Scope) is not null;
        if (!isInstrument && (used.Kind != PartKind.Object || (demand.Action is not null && !puts)))
        {
            // "Run handlers on virtual threads" uses them for just what "no virtual threads for handlers" bans.
            if (used is { Kind: PartKind.Scope, Link.Text: "in" or "on" } && ban.Part(PartKind.Scope) is { } scope
                && demand.Part(PartKind.Object)?.Words.Has(scope.Words[^1].Term) == true && demand.Verb?.Is(Role.LightVerb | Role.Assign) == true)
            {
                return Certainty.Certain;
            }

            var isNamed = IsNamed(Head(target.Words));
            return used.Kind == PartKind.Object && demand.Action is not (null or "delet" or "replac" or "migrat" or "convert" or "fix") && (isNamed || target.Words.Length > 1)
                || (used.Kind == PartKind.Scope && isNamed && used.Link?.Text is "in" or "into" or "on")
                ? Certainty.Likely
                : Certainty.None;
        }

        // To use a thing is not to create or to run one, but a ban on using it covers both.
        var bans = ban.Verb?.Word.Roles & Role.LightVerb ?? Role.Use;
        var demands = isInstrument ? Role.Use : demand.Verb?.Word.Roles & Role.LightVerb ?? Role.Use;
        return bans is Role.Use or Role.None || demands == Role.None || (bans & demands) != 0 || target.Kind == PartKind.Means ? Certainty.Certain
            : bans == Role.Add ? (demands == Role.Run ? Certainty.Likely : Certainty.Certain)
            : bans == Role.Create && demands.HasFlag(Role.Add) ? Certainty.Certain
            : bans == Role.Run && demands == Role.Use && IsNamed(Head(target.Words)) ? Certainty.Certain
            : demands == Role.Use ? Certainty.Likely : Certainty.None;
    }

    /// <summary>The word that a phrase is about: its last, unless that only says what sort of thing a name is.</summary>
    private static Token Head(Token[] words)
    {
        var last = words.Length - 1;
        while (last > 0 && words[last].Is(Role.Sort))
        {
            last--;
        }

        // Of a command, it is the first word that names it.
        while (last > 0 && words[last].IsLiteral && words[last - 1].Start == words[last].Start)
        {
            last--;
        }

        return words[last];
    }

    // "the main thread" does not use `main`, but "AutoMapper profiles" do use AutoMapper.
    private static bool IsHeadOf(Part used, Part target, Directive ban)
    {
        var head = Head(target.Words);
        var at = Array.FindLastIndex(used.Words, word => word.Term == head.Term);
        if (head is { IsLiteral: true, Word.Roles: not Role.None } && !used.Words[at].IsLiteral && used.Words[at].Text != head.Text)
        {
            return false;
        }

        var next = used.Words.ElementAtOrDefault(at + 1);
        var isCompound = next is not null && next.Start <= used.Words[at].End + 1 && next.Start != used.Words[at].Start;
        var sorts = target.Words.Where(word => word.Is(Role.Sort) && word.Start > head.End).ToList();
        var otherSort = isCompound && next!.Is(Role.Sort) && sorts.Count > 0 && !sorts.Exists(sort => sort.Term == next.Term);
        return IsNamed(head) && IsNamed(used.Words[at])
            ? !isCompound || (!used.Words[at].IsLiteral && head.Word.Roles == Role.None && next!.Word.EndsInS) || next!.Is(Role.Sort) && !(otherSort && head.Word.Roles != Role.None && head.Text.All(char.IsLetter)) || ban.Says(next!.Term) || next.Word.IsParticiple || next.Is(Role.Required)
            : !isCompound || ban.Says(next!.Term) || (next.Is(Role.Sort) && sorts.Count == 0 && (IsNamed(head) || head.Word.EndsInS)) || next.Word.IsParticiple || next.Is(Role.Required);
    }

    private static bool IsSortOf(Token word, Token[] banned) =>
        word.Is(Role.Sort) && banned.Contains(word) && Head(banned) is var head && head.Start < word.Start && IsNamed(head);

    private static bool IsNamed(Token word) => word.IsName || word.Word.Choice is not null;

    private static bool IsSpecific(Token[] words, string? action) =>
        words.Length + (action is null ? 0 : 1) > 1 || Array.Exists(words, word => IsNamed(word) || word.Text.Contains(' ') || word.Word.Roles == Role.None && word.Word.EndsInS | word.Text.Length > 4);

    // A narrower rule beside a general one is more often its exception than a slip.
    private static bool IsSpecialCase(Directive demand, Directive ban, Token[] extra) =>
        demand.Parts.Any(part => part.Kind == PartKind.Condition && !(demand.IsUniversal && part.Link!.Is(Role.Relative)) && Array.Exists(part.Words, extra.Contains))
        && (ban.Force != Force.Firm || demand.Sentence.Definition == ban.Sentence.Definition);

    // "Browsers do not validate input" says something of browsers, and nothing of what the agent does.
    private static bool IsFact(Directive rule, Directive other) =>
        rule.Force <= Force.Stated && rule.Part(PartKind.Subject) is { IsUniversal: false } subject && !Array.Exists(subject.Words, other.Concerns);

    // "Copy from the cache" is not "copy to the cache", but to leave a thing out "from" a file is not to have it "in" there.
    private static bool HasOtherSense(Part banned, Directive ban, Directive demand) =>
        banned.Link is not null && !(ban.Verb is null && banned.Link.Text == "from")
        && demand.Parts.Where(part => part.Words.Has(banned.Words[^1].Term)).ToList() is [_, ..] same
        && same.TrueForAll(part => part.Link is not null && Sense(part.Link) != Sense(banned.Link));

    private static string Sense(Token link) =>
        link.Is(Role.Before) ? "before"
        : link.Is(Role.After) ? "after"
        : link.Text is "from" or "around" or "between" or "above" or "below" or "behind" or "beside" or "near" or "about" ? link.Text
        : "in";
}
