using SkillEval.Core.Configuration;
using SkillEval.Core.Grading;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Calls;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Processes;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Live.Running;

/// <summary>
/// Work that needs a model could not finish: a call failed, a cap was reached, or the user stopped it.
/// </summary>
internal sealed class UnfinishedException(string message) : Exception(message)
{
    /// <summary>False where the message itself says how to go on.</summary>
    public bool NeedsAdvice { get; init; } = true;
}

/// <summary>
/// Runs plans one after another on one budget, for work whose next step depends on the last. Each runs whole, or
/// throws.
/// </summary>
/// <param name="trusted">Whether the repository's files may ask for anything.</param>
internal sealed class PlanSeries(Machine machine, bool trusted, CancellationToken cancellation) : IDisposable
{
    private readonly ScratchFolders _scratch = new();
    private bool _hasRun;

    /// <summary>Names the journal from which <c>--resume</c> goes on. With none, nothing is kept.</summary>
    public string? JournalName { get; init; }

    public Spending Spent { get; private set; } = Spending.None;

    public PlanInput InputOf(Analysis analysis) =>
        new(analysis, LiveAnalysis.SuitesOf(analysis), machine, _scratch, trusted);

    /// <summary>Makes one call, and gives the text of the reply.</summary>
    /// <param name="isUsable">A reply that fails this is given all the same, but not kept for a later run.</param>
    /// <exception cref="UnfinishedException">There is no reply.</exception>
    /// <exception cref="InputException">The key is missing, or the config asks for what needs trust.</exception>
    public async Task<string> AskAsync(PlanInput input, ModelRequest request, Predicate<string>? isUsable = null)
    {
        ModelReply? reply = null;
        async Task<IReadOnlyList<Observation>> CallAsync(Session session)
        {
            reply = await session.Model.AskAsync(request);
            if (reply.Problem is not null || isUsable?.Invoke(reply.Text) == false)
            {
                session.ForgetLastReply();
            }

            return [];
        }

        var test = new Test("draft", "the model", Location.StartOf(""), request.Label, "");
        var job = new Job(test, Round: 0, Calls: 1, request.Estimate(), CallAsync) { IsPreparation = true };
        var record = await RunAsync(new Plan(input, [job]));
        return reply is { Problem: null }
            ? reply.Text
            : throw new UnfinishedException(reply?.Problem ?? record.Skipped[0].Reason);
    }

    /// <exception cref="UnfinishedException">
    /// The plan does not fit what is left of the budget, or was stopped.
    /// </exception>
    /// <exception cref="InputException">A key, a sandbox or trust is missing.</exception>
    public async Task<LiveRecord> RunAsync(Plan plan)
    {
        var schedule = new Schedule([plan], Spent);
        var ready = await Preflight.RunAsync([plan]);
        if (schedule.LeftOut.Count > 0)
        {
            var calls = PlainText.Count(plan.Jobs.Sum(job => job.Calls), "call");
            var left = Math.Max(0, schedule.Budget - Spent.Calls);
            throw new UnfinishedException(
                $"the next step takes {calls}, and {left} of {schedule.Budget} are left (--probe-budget)");
        }

        var recordings = await ScheduleRunner.RunAsync(schedule, ready, OpenJournal(plan), _ => { }, cancellation);
        var record = recordings[0].Record;
        Spent += record.Spending;
        return record.Stopped is { } reason
            ? throw new UnfinishedException(reason) { NeedsAdvice = !cancellation.IsCancellationRequested }
            : record;
    }

    public void Dispose() => _scratch.Dispose();

    private OpenJournal OpenJournal(Plan plan)
    {
        if (JournalName is null)
        {
            return new OpenJournal(new Journal());
        }

        var journal = JournalFile.Open(plan.Input.Tree, JournalName, _hasRun || plan.Config.Get(LiveSettings.Resume));
        if (!_hasRun && journal.Note is not null)
        {
            machine.Tell(journal.Note);
        }

        _hasRun = true;
        return journal;
    }
}
