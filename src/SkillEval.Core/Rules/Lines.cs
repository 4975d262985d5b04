namespace SkillEval.Core.Rules;

/// <summary>The line around an offset, cut to a length that keeps a rule linear on a file of one long line.</summary>
internal static class Lines
{
    private const int Reach = 400;

    public static ReadOnlySpan<char> Before(string text, int offset)
    {
        var near = text.AsSpan(Math.Max(0, offset - Reach)..offset);
        return near[(near.LastIndexOf('\n') + 1)..];
    }

    public static ReadOnlySpan<char> After(string text, int offset)
    {
        var near = text.AsSpan(offset, Math.Min(Reach, text.Length - offset));
        return near.IndexOf('\n') is >= 0 and var end ? near[..end] : near;
    }

    /// <summary>The whole line that starts at an offset, which moves on to the next.</summary>
    public static ReadOnlySpan<char> Next(string text, ref int offset)
    {
        var end = text.IndexOf('\n', offset) is >= 0 and var found ? found : text.Length;
        var line = text.AsSpan(offset..end);
        offset = end + 1;
        return line;
    }

    public static ReadOnlySpan<char> Around(string text, int offset) =>
        text.AsSpan((offset - Before(text, offset).Length)..(offset + After(text, offset).Length));
}
