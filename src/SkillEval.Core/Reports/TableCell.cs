namespace SkillEval.Core.Reports;

/// <summary>A cell of a table for people.</summary>
internal sealed record TableCell(string Text)
{
    /// <summary>What to show where there is no room for all of it.</summary>
    public string? Brief { get; init; }

    /// <summary>Whether it is a score that misses its threshold.</summary>
    public bool Fails { get; init; }

    public static implicit operator TableCell(string text) => new(text);

    public TableCell InBrief() => this with { Text = Brief ?? Text };

    /// <summary>A failure is marked by a word, which needs no colour to be seen.</summary>
    public override string ToString() => Fails ? $"{Text} FAIL" : Text;
}
