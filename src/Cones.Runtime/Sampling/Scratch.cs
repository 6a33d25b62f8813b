using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.Sampling;

/// <summary>
/// Uninitialised working memory that costs no managed allocation once warm. Never copy one: dispose of it once.
/// </summary>
/// <remarks>
/// Small blocks come from the shared pool. Large ones are native, because the pool would round them up to a power of two
/// and keep them after the call.
/// </remarks>
internal unsafe struct Scratch<T> : IDisposable
    where T : unmanaged
{
    private const long LargestPooledBytes = 4 << 20;

    private T[]? pooled;
    private T* native;

    public Scratch(int length) => Allocate(length);

    public int Length { get; private set; }

    public readonly Span<T> Span => native != null ? new Span<T>(native, Length) : pooled.AsSpan(0, Length);

    /// <summary>Makes room for at least <paramref name="length"/> items and keeps those that are there.</summary>
    public void EnsureLength(int length)
    {
        if (Length == 0)
            Allocate(length);
        else if (length > Length)
            Grow(length);
    }

    public void Dispose()
    {
        if (pooled != null)
            ArrayPool<T>.Shared.Return(pooled);
        else if (native != null)
            Free();

        this = default;
    }

    private void Allocate(int length)
    {
        if ((long)length * sizeof(T) <= LargestPooledBytes)
            pooled = ArrayPool<T>.Shared.Rent(length);
        else
            native = AllocateNative(length);

        Length = length;
    }

    /// <summary>A native call that is inlined makes its caller set up a frame for it, even on the pooled path.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T* AllocateNative(int length) => (T*)NativeMemory.Alloc((nuint)length, (nuint)sizeof(T));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Free() => NativeMemory.Free(native);

    private void Grow(int length)
    {
        var larger = new Scratch<T>((int)Math.Max(length, Math.Min(2L * Length, Array.MaxLength)));
        Span.CopyTo(larger.Span);
        Dispose();
        this = larger;
    }
}
