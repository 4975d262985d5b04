using System.Collections.Concurrent;
using SkillEval.Core.Grading;
using SkillEval.Live.Clients;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Live.Calls;

internal sealed record Exchange(ModelRequest Request, ModelReply Reply);

/// <summary>One plan while it runs: its model, and what it has spent and seen.</summary>
internal sealed class Session : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Prices? _prices;
    private readonly ModelClient? _model;
    private readonly AsyncLocal<ConcurrentQueue<TimeSpan>> _callTimes = new();
    private readonly AsyncLocal<ConcurrentStack<string>> _replyKeys = new();

    /// <param name="access">Null when the plan calls no model.</param>
    public Session(RunState run, ModelAccess? access, Prices? prices = null)
    {
        Run = run;
        _prices = prices;
        _model = access is null ? null : new ModelClient(access, this);
    }

    public RunState Run { get; }

    public ModelClient Model => _model ?? throw new InvalidOperationException("The plan asked for no model.");

    /// <summary>The sandbox of each suite, by the suite's path.</summary>
    public IReadOnlyDictionary<string, Sandbox> Sandboxes { get; init; } = new Dictionary<string, Sandbox>();

    /// <summary>The tokens that the whole run may spend on conflicts.</summary>
    public Budget ConflictTokens { get; init; } = new(new Caps(int.MaxValue), null);

    public Spending Spending { get; private set; } = Spending.None;

    public ConcurrentQueue<string> Notes { get; } = [];

    public ConcurrentQueue<Exchange> Exchanges { get; } = [];

    public ConcurrentQueue<Observation> Results { get; } = [];

    /// <summary>Swaps a reservation in the budget for what was really used.</summary>
    public void Settle(int heldCalls, TokenUse estimate, int calls, TokenUse used)
    {
        Run.Budget.Settle(heldCalls, estimate, calls, used);
        Add(new Spending(calls, 0, used.Input, used.Output, _prices?.Of(used)));
    }

    /// <summary>Runs a job, and adds up the time of its calls without their wait for a turn.</summary>
    public async Task<(IReadOnlyList<Observation> Results, TimeSpan Took)> RunAsync(
        Func<Session, Task<IReadOnlyList<Observation>>> job)
    {
        var times = _callTimes.Value = [];
        _replyKeys.Value = [];
        var results = await job(this);
        if (results is [.., var last] && LiveRecord.ProblemsOf(last).Any(problem => problem is not null))
        {
            ForgetLastReply();
        }

        return (results, TimeSpan.FromTicks(times.Sum(time => time.Ticks)));
    }

    /// <summary>Notes the journal's key of a reply that the running job has got.</summary>
    public void Replied(string key) => _replyKeys.Value?.Push(key);

    /// <summary>
    /// A reply that proved unusable must be asked for again, or <c>--resume</c> would fail as before.
    /// </summary>
    public void ForgetLastReply()
    {
        if (_replyKeys.Value?.TryPop(out var key) == true)
        {
            Run.Journal.Forget(key!);
        }
    }

    public void CallTook(TimeSpan time) => _callTimes.Value?.Enqueue(time);

    public void Resumed(int calls) => Add(new Spending(0, calls, 0, 0));

    public void Dispose() => _model?.Dispose();

    private void Add(Spending spending)
    {
        lock (_lock)
        {
            Spending += spending;
        }
    }
}
