namespace SkillEval.Core.Conflicts;

/// <summary>A value of a topic in choices.txt: "Write tests with xUnit" against "All tests use NUnit".</summary>
internal sealed class KnownChoice : Pattern
{
    public override string Name => "known-choice";

    public override IEnumerable<Decision> Read(Source source)
    {
        var words = source.Clause.Words();
        var hasBareNumber = words.Exists(word => word.Number is not null) && words.Exists(source.File.IsNumberCue);
        if (!hasBareNumber && !words.Exists(word => word.Choices.Length > 0))
        {
            return [];
        }

        var spelled = words.SelectMany(word => word.Choices).Select(choice => choice.Topic);
        var topics = hasBareNumber ? spelled.Concat(source.File.NumberTopics) : spelled;
        return topics.Distinct().SelectMany(topic => new ChoiceReader(this, source, topic).Read());
    }

    public override Certainty Compare(Decision a, Decision b)
    {
        var isSameValue = a.Choice!.IsSameAs(b.Choice!);
        if (a.IsBan || b.IsBan)
        {
            return isSameValue && a.IsBan != b.IsBan ? Certainty.Certain : Certainty.None;
        }

        if (isSameValue)
        {
            return Certainty.None;
        }

        if (a.Choice.Topic.Kind != TopicKind.Several)
        {
            return (a.Bound, b.Bound) == (Bound.None, Bound.None) ? Certainty.Certain : Certainty.Possible;
        }

        if (a.IsEmphatic || b.IsEmphatic)
        {
            return IsFirm(a) && IsFirm(b) ? Certainty.Certain : Certainty.Possible;
        }

        return a.Force == Force.Order && b.Force == Force.Order ? Certainty.Possible : Certainty.None;
    }

    private static bool IsFirm(Decision decision) => decision.IsEmphatic || decision.Force != Force.Mention;
}
