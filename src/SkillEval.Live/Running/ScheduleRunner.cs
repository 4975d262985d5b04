using System.Collections.Concurrent;
using System.Diagnostics;
using SkillEval.Core.Grading;
using SkillEval.Live.Calls;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Text;

namespace SkillEval.Live.Running;

/// <summary>The record of one plan, and the exchanges behind it.</summary>
internal sealed record Recording(LiveRecord Record, IReadOnlyList<Exchange> Exchanges);

/// <summary>Carries out a schedule. However it ends, it gives what it has.</summary>
internal sealed class ScheduleRunner(Schedule schedule, RunState run, Dictionary<Plan, Session> sessions)
{
    private readonly ConcurrentDictionary<(Plan, Test), ConcurrentQueue<Observation>> _results = [];

    // Twice as many workers as slots, so that one is always waiting when a slot comes free.
    private ParallelOptions Workers => new() { MaxDegreeOfParallelism = 2 * run.Concurrency };

    /// <returns>A recording for each plan, in their order.</returns>
    public static async Task<List<Recording>> RunAsync(
        Schedule schedule,
        IReadOnlyList<ReadyPlan> plans,
        OpenJournal journalFile,
        Action<Progress> progress,
        CancellationToken cancellation)
    {
        var (journal, journalNote) = journalFile;
        var redactor = new Redactor(plans.SelectMany(plan => plan.Secrets));
        var budget = new Budget(schedule.Caps, schedule.Prices);
        using var run = new RunState(budget, schedule.Concurrency, journal, redactor);
        using var interruption = cancellation.Register(() =>
            run.Stop("The run was interrupted. --resume goes on from here."));
        var conflictTokens = new Budget(new Caps(int.MaxValue, schedule.ConflictTokens), prices: null);
        var sessions = plans.ToDictionary(ready => ready.Plan, ready => SessionOf(ready, run, conflictTokens));
        try
        {
            var runner = new ScheduleRunner(schedule, run, sessions);
            await runner.WorkAsync(progress);
            journalNote = journal.UsedOldKeys ? JournalFile.OldKeysNote : journalNote;
            return [.. schedule.Plans.Select((plan, i) => runner.RecordingOf(plan, i == 0 ? journalNote : null))];
        }
        finally
        {
            foreach (var session in sessions.Values)
            {
                session.Dispose();
            }
        }
    }

    private static Session SessionOf(ReadyPlan ready, RunState run, Budget conflictTokens) =>
        new(run, ready.Access, Schedule.PricesOf(ready.Plan.Config))
        {
            Sandboxes = ready.Sandboxes,
            ConflictTokens = conflictTokens,
        };

    private Recording RecordingOf(Plan plan, string? journalNote)
    {
        var config = plan.Config;
        var session = sessions[plan];
        var provider = plan.Input.Provider;
        var thresholds = LiveThresholds.Of(config);
        List<string?> notes = [.. plan.Notes, journalNote, .. session.Notes.Order(StringComparer.Ordinal)];
        var record = new LiveRecord
        {
            Provider = plan.NeedsModel ? provider.Name : null,
            Model = plan.NeedsModel ? ModelAccess.ModelOf(config, provider) : null,
            PlanId = schedule.Id,
            ShardCount = schedule.ShardCount,
            Shards = [schedule.ShardIndex],
            Budget = schedule.Budget,
            Spending = session.Spending with { Cost = session.Spending.Cost is { } cost ? Math.Round(cost, 6) : null },
            Stopped = session.Run.Stopped,
            Notes = [.. notes.OfType<string>().Distinct()],
            Subjects = [.. plan.Subjects.Select(subject => new LiveSubject(subject.Key, subject.Value, thresholds))],
            Probes = [],
            Triggers = [],
            Trials = [],
            Scenarios = [],
            Reviews = [],
            Conflicts = [],
            Skipped = [],
        };
        var skipped = schedule.SkipsOf(plan).Select(skip => skip.Test.Skip(skip.Reason));
        return new Recording(record.With(session.Results.Concat(skipped)), [.. session.Exchanges]);
    }

    private async Task WorkAsync(Action<Progress> progress)
    {
        var clock = Stopwatch.StartNew();
        var countsCalls = schedule.Planned.Any(work => work.Job.Calls > 0);
        int SizeOf(Assignment work) => countsCalls ? work.Job.Calls : 1;
        var start = new Progress(0, schedule.Planned.Sum(SizeOf), countsCalls ? "call" : "run", 0, TimeSpan.Zero);
        var done = 0;
        progress(start);

        await Parallel.ForEachAsync(
            schedule.Planned,
            Workers,
            async (work, _) =>
            {
                await DoAsync(work);
                if (run.Stopped is null)
                {
                    var count = Interlocked.Add(ref done, SizeOf(work));
                    progress(start with { Done = count, Tokens = run.Budget.Tokens.Total, Elapsed = clock.Elapsed });
                }
            });

        await RepeatAsync();

        // Agents that took fewer turns than was guessed leave room for cases that did not fit.
        var waiting = new Queue<Assignment>(schedule.LeftOut);
        while (Affordable(waiting) is [_, ..] batch)
        {
            await Task.WhenAll(batch.Select(DoAsync));
        }
    }

    /// <summary>Spends spare calls on the tests that are about to fail, one more run of each at a time.</summary>
    private async Task RepeatAsync()
    {
        var tests = schedule.Planned.Where(work => work.Job.Again is not null).DistinctBy(KeyOf).ToList();
        while (tests.Count > 0 && run.Stopped is null)
        {
            var room = SpareCalls();
            List<Assignment> again = [];
            foreach (var work in tests)
            {
                // After a skip, the same cap would refuse the same run without end.
                var results = _results[KeyOf(work)].ToList();
                var job = results.OfType<Skipped>().Any() ? null : work.Job.Again!(results);
                if (job?.Calls <= room)
                {
                    room -= job.Calls;
                    again.Add(work with { Job = job with { Again = work.Job.Again } });
                }
            }

            await Parallel.ForEachAsync(again, Workers, async (work, _) => await DoAsync(work));
            tests = again;
        }
    }

    private static (Plan, Test) KeyOf(Assignment work) => (work.Payer, work.Job.Test);

    private int SpareCalls() =>
        schedule.Caps.Calls - sessions.Values.Sum(session => session.Spending.Calls + session.Spending.ResumedCalls);

    private List<Assignment> Affordable(Queue<Assignment> waiting)
    {
        var room = SpareCalls();
        List<Assignment> batch = [];
        while (batch.Count < run.Concurrency && waiting.TryPeek(out var next))
        {
            if (next.Job is { IsEstimate: true, Test.IsDrafted: false } && next.Job.Calls <= room)
            {
                room -= next.Job.Calls;
                batch.Add(waiting.Dequeue());
            }
            else if (batch.Count > 0)
            {
                break;
            }
            else
            {
                Deliver(waiting.Dequeue(), [next.Job.Test.Skip(next.Obstacle, next.Job.Calls)]);
            }
        }

        return batch;
    }

    private async Task DoAsync(Assignment work)
    {
        try
        {
            if (!work.Job.IsKept)
            {
                run.Stopping.ThrowIfCancellationRequested();
            }

            var (results, took) = await sessions[work.Payer].RunAsync(work.Job.Run);
            Deliver(work, results);
            if (took > TimeSpan.Zero && results is [{ } first, ..])
            {
                var timing = new Timing(took.TotalSeconds) { Definition = first.Definition, Id = first.Id };
                sessions[work.Payer].Results.Enqueue(timing);
            }
        }
        catch (BudgetSpentException spent)
        {
            Deliver(work, [work.Job.Test.Skip(spent.Message, work.Job.Calls)]);
        }
        catch (Exception error)
        {
            // Whatever went wrong, what has been paid for is still reported.
            run.Stop($"{work.Job.Test.Id} of {work.Job.Test.Definition} could not be run: {error.Message}");
            Deliver(work, [work.Job.Test.Skip("the run was stopped", work.Job.Calls)]);
        }
    }

    private void Deliver(Assignment work, IReadOnlyList<Observation> results)
    {
        var ofTest = _results.GetOrAdd(KeyOf(work), _ => []);
        results.ToList().ForEach(ofTest.Enqueue);
        foreach (var plan in work.Owners)
        {
            foreach (var result in results)
            {
                sessions[plan].Results.Enqueue(result);
            }
        }
    }
}
