namespace SkillEval.Core.Conflicts;

/// <summary>A set of terms, which compares by its members.</summary>
internal readonly record struct Terms
{
    private readonly string? _joined;

    public Terms(IEnumerable<string> terms)
    {
        List<string> sorted = [.. terms];
        sorted.Sort(string.CompareOrdinal);
        for (var at = sorted.Count - 1; at > 0; at--)
        {
            if (sorted[at] == sorted[at - 1])
            {
                sorted.RemoveAt(at);
            }
        }

        _joined = string.Join('\n', sorted.ToArray());
    }

    public bool IsEmpty => string.IsNullOrEmpty(_joined);

    private string[] Members => _joined?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static Terms LanguagesIn(IEnumerable<Token> words) =>
        new(words.Where(word => word.Language is not null).Select(word => word.Language!));

    public bool IsSubsetOf(Terms other) => IsEmpty || Members.All(other.Members.Contains);

    public Terms With(Terms other) => other.IsEmpty ? this : new Terms([.. Members, .. other.Members]);

    public bool Overlaps(Terms other) => Members.Any(other.Members.Contains);

    public override string ToString() => string.Join(' ', Members);
}
