using System.Runtime.CompilerServices;

namespace Cones.Sampling;

/// <summary>Working memory that a thread keeps from one proof to the next, as long as it is small.</summary>
internal static class Buffers
{
    private const int LargestKeptBytes = 32 << 10;

    [ThreadStatic]
    private static uint largeBlocks;

    /// <summary>
    /// How often this thread has taken a block too large to keep. While it stands still, nothing needs trimming.
    /// </summary>
    public static uint LargeBlocks => largeBlocks;

    /// <summary>The first <paramref name="length"/> items, after making room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Take<T>(this ref Scratch<T> scratch, int length)
        where T : unmanaged
    {
        if (length > scratch.Length)
            Grow(ref scratch, length);

        return scratch.Span[..length];
    }

    /// <summary>Gives a large block back. What is kept is never native, so a thread that ends leaks nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Trim<T>(this ref Scratch<T> scratch)
        where T : unmanaged
    {
        if (scratch.Length > LargestKeptBytes / Unsafe.SizeOf<T>())
            scratch.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Grow<T>(ref Scratch<T> scratch, int length)
        where T : unmanaged
    {
        scratch.EnsureLength(Math.Max(length, 16));
        if (scratch.Length > LargestKeptBytes / Unsafe.SizeOf<T>())
            largeBlocks++;
    }
}
