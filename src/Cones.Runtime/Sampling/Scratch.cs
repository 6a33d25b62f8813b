using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.Sampling;

/// <summary>
/// Uninitialised working memory that costs no managed allocation once warm. Never copy one: dispose of it once.
/// </summary>
internal unsafe struct Scratch<T> : IDisposable
    where T : unmanaged
{
    private RawMemory memory;
    private int count;

    public Scratch(int length) => EnsureLength(length);

    public readonly int Length => count;

    public readonly Span<T> Span => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref memory.First), count);

    /// <summary>Makes room for at least <paramref name="length"/> items and keeps those that are there.</summary>
    public void EnsureLength(int length)
    {
        if (length > count)
            count = memory.Grow(count, length, sizeof(T));
    }

    public void Dispose()
    {
        memory.Free();
        count = 0;
    }
}
