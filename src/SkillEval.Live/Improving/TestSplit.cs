using SkillEval.Live.Calls;

namespace SkillEval.Live.Improving;

/// <summary>The tests that the model is shown, and those that are held out to judge its edits.</summary>
internal sealed record TestSplit(IReadOnlyList<TestKey> Seen, IReadOnlyList<TestKey> HeldOut)
{
    public IEnumerable<TestKey> All => Seen.Concat(HeldOut);

    /// <summary>
    /// Deals out alike tests in turn, in an order that depends only on their text. The first that fails is shown, since
    /// the model needs one to work from. The first that passes is held out, since only such a test can get worse.
    /// </summary>
    public static TestSplit Of(IReadOnlyDictionary<TestKey, TestOutcome> outcomes)
    {
        // Tests with one text stay together, or showing one would give the other away.
        var groups = outcomes.Where(each => each.Value.Passed is not null)
            .GroupBy(each => each.Key.Text)
            .OrderBy(same => Journal.Key(same.Key), StringComparer.Ordinal)
            .GroupBy(same => (
                Fails: same.Any(each => each.Value.Passed == false),
                same.First().Key.Kind,
                Expected: same.First().Key.IsTrigger ? same.First().Value.Expected : ""));
        var isSeen = groups
            .SelectMany(alike => alike.Select((same, i) => (Tests: same, IsSeen: i % 2 == 0 == alike.Key.Fails)))
            .SelectMany(each => each.Tests, (each, test) => (test.Key, each.IsSeen))
            .ToLookup(each => each.IsSeen, each => each.Key);
        return new TestSplit([.. isSeen[true]], [.. isSeen[false]]);
    }

    /// <summary>The short name by which the model knows a test that it sees.</summary>
    public string LabelOf(TestKey test) => $"T{Seen.ToList().IndexOf(test) + 1}";
}
