using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;
using SkillEval.Live.Running;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>What the user wants of the model, beside mending findings and tests.</summary>
/// <param name="Report">A saved live run.</param>
internal sealed record Goal(string? Feedback, RunResult? Report, bool IsTiers);

/// <summary>The edits that have stood the tests, and the evidence.</summary>
internal sealed record Improvement(IReadOnlyList<EditGroup> Kept, IReadOnlyList<Refusal> Refused, Evidence Evidence)
{
    public Spending Spent { get; init; } = Spending.None;

    public bool IsForTiers { get; init; }
}

/// <summary>Asks a model for edits, round after round, and keeps those that pass the check and the tests.</summary>
/// <param name="tell">Says what is going on.</param>
internal sealed class Improver(OwnFiles files, ChangeCheck check, Goal goal, PlanSeries series, Action<string> tell)
{
    private readonly EditScreen _screen = new(files, check, goal.IsTiers);
    private readonly EditTrial _trial = new(new Measurer(series, files.Definition.Path), tell);
    private readonly List<EditGroup> _kept = [];
    private readonly List<Refusal> _refused = [];

    /// <exception cref="UnfinishedException">
    /// A call failed, the budget ran out, or the first reply was broken.
    /// </exception>
    public async Task<Improvement> RunAsync(StagedChange start, int rounds)
    {
        // What is read now is what a write must still find, however long the model takes.
        files.Read(start);
        var first = await _trial.StartAsync(check.Before, files.Definition);
        var state = new State(check.Review(start), first);
        for (var round = 1; round <= rounds; round++)
        {
            var request = RequestFor(state);
            if (round > 1 && !HasWorkLeft(request))
            {
                break;
            }

            tell(rounds > 1 ? $"Asking for edits, round {round} of {rounds}." : "Asking for edits.");
            var input = series.InputOf(state.Measured.Analysis);
            var reply = await series.AskAsync(input, request.ForRound(round), text => Proposals.Read(text) is not null);
            var proposals = Proposals.Read(reply);
            if (proposals is null && _kept is [])
            {
                throw new UnfinishedException($"the model's reply is not a list of edits: {PlainText.Quote(reply)}");
            }

            if (proposals is null)
            {
                _trial.Notes.Add($"The reply of round {round} was not a list of edits, so the rounds ended there.");
            }

            if (proposals is null or { Edits: [], Moves: [] })
            {
                break;
            }

            state = await TryAllAsync(state, GroupsOf(proposals, request.Files[0]), request);
        }

        return new Improvement(_kept, _refused, Evidence.Of(_trial, first, state.Measured))
        {
            Spent = series.Spent,
            IsForTiers = goal.IsTiers,
        };
    }

    private static bool HasWorkLeft(EditRequest request) =>
        HasOtherAims(request) || request.Findings.Count > 0 || request.Tests.Any(each => each.Outcome.Passed == false);

    /// <summary>Whether an edit may be for something that neither the check nor the tests can see.</summary>
    private static bool HasOtherAims(EditRequest request) =>
        request.IsForTiers || request.Feedback is not null || request.Reported.Count > 0;

    private EditRequest RequestFor(State state)
    {
        var (analysis, definition, outcomes) = state.Measured;
        var own = files.Read(state.Review.Change);
        var findings = RunResults.Of(analysis).Issues
            .Where(issue => issue.Places().Any(place => own.Exists(file => file.Path == place.File)));
        var split = _trial.Split;

        // Of these tests the model gets today's result, or must not learn at all.
        var measured = split.All.Concat(_trial.Siblings).Select(test => test.Text).ToHashSet();
        var neighbours = analysis.Definitions
            .Where(other => other != definition && other is { Kind: DefinitionKind.Skill, IsSample: false })
            .Where(_ => definition.Kind == DefinitionKind.Skill)
            .OrderByDescending(other => other.Name.AsSpan().CommonPrefixLength(definition.Name));
        return new EditRequest(definition, own)
        {
            IsForTiers = goal.IsTiers,
            Feedback = goal.Feedback,
            Findings = [.. findings.Select(TerminalReport.Line)],
            Reported = goal.Report is null ? [] : ReportedFailures.In(goal.Report, files.Definition, measured),
            Tests = [.. split.Seen.Select(test => (split.LabelOf(test), test, outcomes[test]))],
            Neighbours = [.. neighbours],
            Refused = [.. _refused.Select(refusal => $"{refusal.Edit} Refused: {refusal.Reason}")],
        };
    }

    private List<EditGroup> GroupsOf(Proposals proposals, SourceText main)
    {
        var groups = EditGroup.Of(proposals.Edits);
        foreach (var move in proposals.Moves)
        {
            try
            {
                groups.Add(new EditGroup(new SectionMover(main).EditsOf(move)));
            }
            catch (InputException fault)
            {
                _refused.Add(new Refusal($"Move to {PlainText.Shorten(move.To)}.", fault.Message, BreaksRule: true));
            }
        }

        return groups;
    }

    /// <summary>
    /// One run of the tests does for all the edits, unless they fail it. Then each is tried by itself.
    /// </summary>
    private async Task<State> TryAllAsync(State state, List<EditGroup> groups, EditRequest request)
    {
        if (groups.Count > 1 && await TryAsync(state, groups, request) is ({ } together, _))
        {
            _kept.AddRange(groups);
            return together;
        }

        foreach (var group in groups)
        {
            var (next, refusal) = await TryAsync(state, [group], request);
            if (next is null)
            {
                _refused.Add(refusal!);
            }
            else
            {
                _kept.Add(group);
                state = next;
            }
        }

        return state;
    }

    private async Task<(State? State, Refusal? Refusal)> TryAsync(
        State state, List<EditGroup> groups, EditRequest request)
    {
        ChangeReview review;
        Definition definition;
        try
        {
            (review, definition) = _screen.Pass(state.Review.Change, groups);
        }
        catch (InputException fault)
        {
            return (null, new Refusal(groups[0].Title, fault.Message, BreaksRule: true));
        }

        var failing = request.Tests.Where(each => state.Measured.Outcomes[each.Test].Passed == false).ToList();
        var claimed = failing.Where(each => groups.Exists(group => group.Claims(each.Label, each.Test.Text)))
            .Select(each => each.Test)
            .ToList();
        var mendsFinding = review.Diff.FixedFindings.Count > state.Review.Diff.FixedFindings.Count;
        var mustMendAny = failing.Count > 0 && !mendsFinding && !HasOtherAims(request);

        var (measured, reason) = await _trial.TryAsync(state.Measured, review.After, definition, claimed, mustMendAny);
        return measured is null
            ? (null, new Refusal(groups[0].Title, reason!, BreaksRule: false))
            : (new State(review, measured), null);
    }

    /// <summary>The edits so far, with what the check and the tests say of them.</summary>
    private sealed record State(ChangeReview Review, Measured Measured);
}
