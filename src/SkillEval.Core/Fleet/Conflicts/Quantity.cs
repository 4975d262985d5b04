namespace SkillEval.Core.Fleet.Conflicts;

internal enum Bound
{
    Exactly,
    AtMost,
    AtLeast,
    About,
}

/// <summary>The value that a rule gives to something: a number, a version or a name.</summary>
/// <param name="Measure">Empty for a count or a version.</param>
/// <param name="Amount">In the measure's smallest unit; null for a name.</param>
/// <param name="Subject">The words that say what has the value.</param>
internal sealed record Quantity(string Measure, Token Value, double? Amount, Bound Bound, Token[] Subject)
{
    /// <summary>The parts of a version, such as 3 and 11, or those of <c>net8.0</c>.</summary>
    public string[] Version => Value.Text.TrimStart("netvpyho".ToCharArray()) is [>= '0' and <= '9', ..] digits ? digits.Split('.') : [];

    /// <returns>Null unless the clause has exactly one value.</returns>
    public static Quantity? Read(ReadOnlySpan<Token> tokens, bool isBan, Token? verb, bool isLabelled = false)
    {
        var at = -1;
        for (var i = 0; i < tokens.Length; i++)
        {
            if (IsNumber(tokens, i))
            {
                if (at >= 0)
                {
                    return null;
                }

                at = i;
            }
        }

        if (at < 0)
        {
            return isBan ? null : ReadName(tokens, verb);
        }

        // A number in a condition says when, not how much: "Retry on a 503", "If it has over 20 lines".
        var condition = tokens[..at].IndexOf(Role.Condition | Role.Relative | Role.Exception | Role.Over);
        var picksOut = at > 1 && tokens[at - 1].Is(Role.AtMost | Role.AtLeast) && tokens[..at].Has(token => token.Text == "for") && verb?.Is(Role.Measure) != true;
        if (picksOut || condition > 0 || (condition == 0 && !tokens[..at].Has(Role.Comma)))
        {
            return null;
        }

        var unit = (at + 1 < tokens.Length ? tokens[at + 1].Word.Unit : null) ?? (at > 0 && tokens[at - 1].Text == "column" ? tokens[at - 1].Word.Unit : null);
        var bound = BoundAt(tokens, at);
        if (isBan)
        {
            bound = bound switch { Bound.AtLeast => Bound.AtMost, Bound.AtMost when !tokens.Has(Role.No) => Bound.AtLeast, _ => Bound.About };
        }

        var value = tokens[at];
        var subject = Array.FindAll(tokens.Content(), word => word != value && IsSubject(word) && (unit is null || word.Word.Unit != unit));
        var isSetting = isLabelled || unit is not null || bound != Bound.Exactly || IsSetting(tokens, at, verb);
        return isSetting && (subject.Length > 0 || value.Text is ['n', 'e', 't', ..])
            ? new Quantity(unit?.Measure ?? "", value, (value.Word.Number ?? 0) * (unit?.Size ?? 1), bound, subject)
            : null;
    }

    // "Python 3.12", "port 80" and "3 retries" set something. "Layer 2" and "return 404" only name something.
    private static bool IsSetting(ReadOnlySpan<Token> tokens, int at, Token? verb)
    {
        var before = at > 0 ? tokens[at - 1] : null;
        return tokens[at].Text is ['n', 'e', 't', ..] || tokens[at].IsSetting
            || (verb?.Term is "return" or "repli" && tokens.Content().Length > 2 && (before == verb || before?.Text is "with" or "http" or "status"))
            || before is { Word.Facet: not null } or { Word.Choice: not null } or { Text: "port" or "sdk" }
            || (tokens[at].Text.Count('.') == 2 || before is { IsName: true } ? tokens[at].Text.Contains('.')
                : tokens.Has(Role.Measure | Role.Assign) || verb?.Is(Role.Assign) == true || before?.Text == "of" || tokens[at..] is [_, { Text: "as" }, ..] || before?.Is(Role.Be) == true
                    || tokens.Slice(at + 1, Math.Min(3, tokens.Length - at - 1)).Has(after => after is { IsName: false, IsContent: true } and ({ Word.EndsInS: true } or { Word.Choice: not null })));
    }

    private static bool IsSubject(Token word) => word.Word.Choice is not null
        || !word.Is(Role.Measure | Role.LightVerb | Role.Prefer | Role.AtMost | Role.AtLeast | Role.About | Role.Not | Role.No | Role.Opening | Role.Against | Role.Allowed | Role.Required);

    // "one" and "single" are numbers only before a unit or after a bound.
    private static bool IsNumber(ReadOnlySpan<Token> tokens, int at) => tokens[at].Text switch
    {
        "once a" or "once per" => true,
        "one" or "single" => (at > 0 && tokens[at - 1].Is(Role.AtMost | Role.AtLeast) | tokens[at - 1].Text == "exactly") || tokens[at..] is [{ Text: "one" }, { Word.Unit: not null }, ..],
        ['n', 'e', 't', >= '0' and <= '9', ..] or ['v', >= '0' and <= '9', ..] => true,
        [>= '0' and <= '9', ..] version when version.Contains('.') => true,
        _ => tokens[at].Word.Number is not null,
    };

    private static Bound BoundAt(ReadOnlySpan<Token> tokens, int at)
    {
        Bound? found = null;
        for (var i = 0; i < tokens.Length; i++)
        {
            // "under" and "over" bound only the number right after them. "Limit" and "maximum" do so from anywhere.
            var token = tokens[i];
            var reaches = i == at - 1 || (i > at && i <= at + 3 && !token.Is(Role.Link)) || !token.Is(Role.Link);
            found = !reaches ? found
                : token.Is(Role.About) ? Bound.About
                : found == Bound.About ? found
                : token.Is(Role.AtMost) ? Bound.AtMost
                : token.Is(Role.AtLeast) ? Bound.AtLeast
                : found;
        }

        return found ?? Bound.Exactly;
    }

    /// <summary>"Set X to Y", "Put tests in Y", <c>X=Y</c> and <c>&lt;X&gt;Y&lt;/X&gt;</c>.</summary>
    private static Quantity? ReadName(ReadOnlySpan<Token> tokens, Token? verb)
    {
        var at = tokens.Length - 1;
        while (at > 0 && !tokens[at].IsLiteral && tokens[at].Text is not ("true" or "false"))
        {
            at--;
        }

        if (at < 1 || tokens.Has(Role.Or | Role.And | Role.Over | Role.Condition | Role.Before | Role.After))
        {
            return null;
        }

        var value = tokens[at];
        var link = tokens[at - 1].Is(Role.Definite) && at > 1 ? tokens[at - 2] : tokens[at - 1];
        var isAssigned = value.IsSetting
            || (verb?.Is(Role.Assign) == true && (link == verb || link.Text is "to" or "at" or "as" or "in" or "under" or "from" or "with" or "on" or "against"))
            || (link.Is(Role.Be) && tokens.Has(Role.Modal));
        var subject = Array.FindAll(tokens.Content(), word => word != value && IsSubject(word) && !(word.Start > value.End && word.Is(Role.Sort)));
        return isAssigned && subject.Length > 0 ? new Quantity("", value, null, Bound.Exactly, subject) : null;
    }
}
