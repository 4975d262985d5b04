using System.Runtime.ExceptionServices;

namespace SkillEval.Core;

/// <summary>Work on every core, with results in the order of the input whatever the timing.</summary>
internal static class InParallel
{
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;

        // Plain threads start faster than the thread pool, which matters to a process that lives for a blink.
        var helpers = new Thread[Math.Clamp(items.Count - 1, 0, Math.Min(Environment.ProcessorCount, 8) - 1)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = new Thread(Work);
            helpers[i].Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
        return results;

        void Work()
        {
            try
            {
                while (Interlocked.Increment(ref next) is var index && index < results.Length)
                {
                    results[index] = map(items[index]);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
