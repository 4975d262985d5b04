using System.Runtime.ExceptionServices;

namespace SkillEval.Core.Text;

/// <summary>
/// Work on every core. What the work throws reaches the caller as it was thrown. It does without
/// <c>Parallel.For</c>, which takes longer to load than a small fleet takes to check.
/// </summary>
internal static class InParallel
{
    private static readonly int s_workers = Math.Min(Environment.ProcessorCount, 8);

    /// <summary>The results are in the order of the input, whatever the timing.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map) => MapWith(items, () => map);

    /// <param name="newMap">Called once for each worker, for work that keeps scratch space.</param>
    public static TResult[] MapWith<T, TResult>(IReadOnlyList<T> items, Func<Func<T, TResult>> newMap)
    {
        var results = new TResult[items.Count];
        For(items.Count, () =>
        {
            var map = newMap();
            return index => results[index] = map(items[index]);
        });
        return results;
    }

    /// <summary>Starts work on another thread.</summary>
    /// <returns>A function that waits for its result.</returns>
    public static Func<T> Start<T>(Func<T> work)
    {
        var task = Task.Run(work);
        return () => task.GetAwaiter().GetResult();
    }

    // The caller works too, and waits for items and not for workers, so a busy thread pool cannot hold it up.
    private static void For(int count, Func<Action<int>> newStep)
    {
        var failures = new Exception?[count];
        var done = new TaskCompletionSource();
        var taken = -1;
        var finished = 0;
        void Work()
        {
            Action<int>? step = null;
            while (Interlocked.Increment(ref taken) is var index && index < count)
            {
                try
                {
                    (step ??= newStep())(index);
                }
                catch (Exception failure)
                {
                    failures[index] = failure;
                }

                if (Interlocked.Increment(ref finished) == count)
                {
                    done.SetResult();
                }
            }
        }

        for (var worker = 1; worker < Math.Min(s_workers, count); worker++)
        {
            _ = Task.Run(Work);
        }

        Work();
        if (count > 0)
        {
            done.Task.GetAwaiter().GetResult();
        }

        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
