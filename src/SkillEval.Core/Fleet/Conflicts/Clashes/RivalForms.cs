namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>
/// "Serialize enums as strings" against "Serialize enums as integers": one thing is given two forms or places. Both may
/// be true of it, so this is never more than likely.
/// </summary>
internal static class RivalForms
{
    /// <summary>The thing, and the phrase that gives it its form or place.</summary>
    public static (Token[] Thing, Part Form)? Of(Directive rule) =>
        rule is { IsBan: false, Force: > Force.Hedged, IsConditional: false, Parts: [{ Kind: <= PartKind.Object, Items: [] } thing, var form, ..] }
        && form is { Items: [], Link.Text: "as" or "inside" or "outside" or "in" or "on" }
        && (form.Link.Text == "as" || rule.Sentence.Definition.Kind == DefinitionKind.Instructions || rule.Verb?.Is(Role.Assign) == true)
            ? (thing.Words, form)
            : null;

    public static Certainty Between(Directive a, Directive b)
    {
        if (Of(a) is not var (thingA, formA) || Of(b) is not var (thingB, formB) || a.Action != b.Action
            || !Array.TrueForAll(thingA, word => thingB.Has(word.Term)) || !Array.TrueForAll(thingB, word => thingA.Has(word.Term)))
        {
            return Certainty.None;
        }

        var (linkA, linkB) = (formA.Link!.Text, formB.Link!.Text);
        var differ = linkA == linkB
            ? !Array.TrueForAll(formA.Words, word => b.Says(word.Term)) && !Array.TrueForAll(formB.Words, word => a.Says(word.Term))
            : (linkA == "outside" ^ linkB == "outside") && formA.Words.Has(formB.Words[^1].Term);
        var isOneThing = a.Action is not null || thingA.Length > 1 || a.IsUniversal || b.IsUniversal;
        return differ && isOneThing ? Certainty.Likely : Certainty.None;
    }
}
