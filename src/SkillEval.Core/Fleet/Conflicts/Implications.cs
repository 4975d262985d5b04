namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Spells out what one clause says of several things.</summary>
internal static class Implications
{
    public static void Add(Directive directive, List<Directive> directives)
    {
        directives.Add(directive);
        if (directive.IsBan)
        {
            AddEachBanned(directive, directives);
            return;
        }

        // To keep a thing is not to delete it.
        if (directive.Action == "keep" && directive.Parts is [{ Kind: PartKind.Object }, ..])
        {
            var delete = directive.Verb! with { Word = new Word("delete", "delet") { Roles = Role.Verb } };
            directives.Add(directive.With(directive.Parts) with { IsBan = true, Verb = delete });
        }

        // In "A over B and C over D" it is not clear where one pair ends.
        if (directive.Parts.Count(part => part.Kind == PartKind.Rejected) > 1)
        {
            return;
        }

        // "Records instead of classes" and "statements without semicolons" also ban something.
        foreach (var banned in directive.Parts)
        {
            if (banned.Kind is PartKind.Rejected or PartKind.Absent && !banned.Words[0].Word.IsGerund
                && (directive.Force != Force.Stated || directive.Verb?.Is(Role.LightVerb) == true || banned.Kind == PartKind.Rejected))
            {
                var replaces = banned.Kind == PartKind.Rejected ? (directive.Part(PartKind.Means) ?? directive.Part(PartKind.Object)) : null;
                var where = directive.Parts.Where(part => part.Kind < PartKind.Rejected && part != replaces)
                    .Select(part => part.Kind == PartKind.Condition ? part : part with { Kind = PartKind.Scope });
                var ban = directive.With([banned with { Kind = PartKind.Object }, .. where]);
                Add(ban with { IsBan = true, Verb = null, IsImplied = banned.Kind == PartKind.Rejected }, directives);
            }
        }
    }

    // "Never use `eval` or `exec`" bans each. In "global or static state" the words may share a noun, so it stays whole.
    private static void AddEachBanned(Directive ban, List<Directive> directives)
    {
        if (ban.Part(PartKind.Object) is not { Items: [var first, .., var last] } list
            || last is [{ IsName: true }, .., { IsName: false }] || first is [{ IsName: false }, .., { IsName: false }])
        {
            return;
        }

        foreach (var item in list.Items.Where(item => item[^1] is { IsName: true } or { Word.Choice: not null } or { Word.EndsInS: true }))
        {
            directives.Add(ban.With([.. ban.Parts.Select(part => part == list ? new Part(part.Kind, part.Link, item) : part)]));
        }
    }
}
