using SkillEval.Live.Text;

namespace SkillEval.Live.Improving;

/// <summary>Replaces a text that stands once in a file. With no old text, it makes a new file.</summary>
/// <param name="File">From the root, as the model or a plan has it. It has not been checked.</param>
internal sealed record TextEdit(string File, string Old, string New, string Reason = "")
{
    /// <summary>The ids of the failing tests that it claims to mend.</summary>
    public IReadOnlyList<string>? Mends { get; init; }
}

/// <summary>Moves what stands under a heading of SKILL.md into a new file, and leaves a line in its place.</summary>
/// <param name="To">From the skill's folder.</param>
internal sealed record SectionMove(string Heading, string To, string Line, string Reason);

/// <summary>What a model proposes in one reply.</summary>
internal sealed record Proposals(IReadOnlyList<TextEdit> Edits, IReadOnlyList<SectionMove> Moves)
{
    /// <returns>Null for a broken reply. One bad entry breaks it, since the others may depend on that one.</returns>
    public static Proposals? Read(string reply)
    {
        var list = LooseJson.Find(reply, "edits")["edits"];
        List<TextEdit> edits = [];
        List<SectionMove> moves = [];
        foreach (var item in list.Items)
        {
            var reason = item["reason"].Text ?? "";
            if ((item["file"].Text, item["new"].Text) is ({ } file, { } text))
            {
                var mends = item["mends"].Items.Select(id => id.Text).OfType<string>().ToList();
                edits.Add(new TextEdit(file, item["old"].Text ?? "", text, reason) { Mends = mends });
            }
            else if ((item["heading"].Text, item["to"].Text, item["line"].Text) is ({ } heading, { } to, { } line))
            {
                moves.Add(new SectionMove(heading, to, line, reason));
            }
            else
            {
                return null;
            }
        }

        return list.IsArray ? new Proposals(edits, moves) : null;
    }
}
