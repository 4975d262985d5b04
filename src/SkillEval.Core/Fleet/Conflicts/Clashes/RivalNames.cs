namespace SkillEval.Core.Fleet.Conflicts.Clashes;

/// <summary>
/// "Resize images with A" against "Resize images with B", for tools that no list knows. They may work together, so it
/// is certain only when a rule says "only".
/// </summary>
internal static class RivalNames
{
    /// <summary>The tool that a rule names, and the words for its job.</summary>
    public static (Part Tool, Token[] Job)? Of(Directive rule)
    {
        var tool = Array.Find(rule.Parts, part => part.Words[0].IsName && part.Kind switch
        {
            PartKind.Means => true,
            PartKind.Object => rule.Verb?.Is(Role.Use) != false,
            PartKind.Subject => rule.Verb is null && rule.IsExclusive,
            _ => part.Link?.Text == "in" && rule.Verb?.Is(Role.LightVerb) == true,
        });
        if (rule.IsBan || rule.Force < Force.Stated || tool is not { Words: [{ IsName: true, IsLiteral: false }, ..] and { Length: <= 2 }, Items: [] })
        {
            return null;
        }

        var job = Array.FindAll(rule.Words, word => !tool.Words.Contains(word) && !word.Is(Role.Sort | Role.LightVerb));
        return job.Length > 0 && (job.Length > 1 || rule.Action is not null || rule.IsExclusive) ? (tool, job) : null;
    }

    public static Certainty Between(Directive a, Directive b)
    {
        if (Of(a) is not var (toolA, jobA) || Of(b) is not var (toolB, jobB)
            || b.Says(toolA.Words[0].Term) || a.Says(toolB.Words[0].Term)
            || (toolA.Words[0].Word.Choice is not null && toolB.Words[0].Word.Choice is not null))
        {
            return Certainty.None;
        }

        var isSameJob = Array.TrueForAll(jobA, word => b.Says(word.Term)) && Array.TrueForAll(jobB, word => a.Says(word.Term))
            && (a.Action is null || b.Action is null || a.Action == b.Action);
        return !isSameJob ? Certainty.None : a.IsExclusive || b.IsExclusive ? Certainty.Certain : Certainty.Likely;
    }
}
