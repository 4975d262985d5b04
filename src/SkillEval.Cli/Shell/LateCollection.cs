namespace SkillEval.Cli.Shell;

/// <summary>
/// Most of what a check reads stays alive until it ends, so collecting garbage stops every core and frees little. This
/// puts the first collection off for as long as a few hundred definitions take. A larger check then goes on as usual.
/// </summary>
internal static class LateCollection
{
    private const long SmallObjects = 256 << 20;
    private const long LargeObjects = 32 << 20;

    public static void Start()
    {
        // A small container is better off collecting.
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < 4 * (SmallObjects + LargeObjects))
        {
            return;
        }

        try
        {
            GC.TryStartNoGCRegion(SmallObjects + LargeObjects, LargeObjects);
        }
        catch (ArgumentOutOfRangeException)
        {
            // A collector that works in segments, as that of a 32-bit process does, cannot set so much aside.
        }
    }
}
