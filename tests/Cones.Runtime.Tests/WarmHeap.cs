namespace Cones.Runtime.Tests;

internal static class WarmHeap
{
    /// <summary>The bytes that a call allocates once warm: the least of several, as other tests share the pool.</summary>
    public static long Allocated(Action call) => Enumerable.Range(0, 8).Min(_ =>
    {
        long start = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - start;
    });
}
