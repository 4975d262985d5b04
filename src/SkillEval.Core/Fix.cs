namespace SkillEval.Core;

/// <summary>Replaces a range of a file. Lines and columns are the same however the file was saved.</summary>
internal sealed record Edit(Location Range, string Text);

/// <summary>Replaces the first bytes of a file, or all of them, with text in UTF-8.</summary>
internal sealed record Recoding(int ByteLength, string Text);

/// <summary>A change to the file of a finding that needs no judgement. <c>fix</c> applies it and SARIF carries it.</summary>
internal sealed record Fix(string Description, IReadOnlyList<Edit> Edits)
{
    public Recoding? Recoding { get; init; }

    public static Fix Replace(string description, Location range, string text) => new(description, [new(range, text)]);
}
