using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.Sampling;

/// <summary>The bytes of a <see cref="Scratch{T}"/>. It is not generic, so that it and its pool are compiled only once.</summary>
/// <remarks>
/// Small blocks come from the shared pool. Large ones are native, because the pool would round them up to a power of two
/// and keep them after the call.
/// </remarks>
internal unsafe struct RawMemory
{
    private const long LargestPooledBytes = 4 << 20;

    private byte[]? pooled;
    private byte* native;

    public readonly ref byte First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref pooled != null ? ref MemoryMarshal.GetArrayDataReference(pooled) : ref *native;
    }

    /// <summary>Makes room for more items, and keeps those that are there.</summary>
    /// <returns>The new length, which is at least twice the old.</returns>
    public int Grow(int length, int wanted, int itemBytes)
    {
        wanted = (int)Math.Max(wanted, Math.Min(2L * length, Array.MaxLength));
        if (native != null)
        {
            GrowNative(wanted, itemBytes);
            return wanted;
        }

        RawMemory larger = default;
        if ((long)wanted * itemBytes <= LargestPooledBytes)
            larger.pooled = ArrayPool<byte>.Shared.Rent(wanted * itemBytes);
        else
            larger.native = AllocateNative(wanted, itemBytes);

        if (length > 0)
            MoveTo(larger, (long)length * itemBytes);

        this = larger;
        return wanted;
    }

    public void Free()
    {
        if (pooled != null)
            ArrayPool<byte>.Shared.Return(pooled);
        else if (native != null)
            FreeNative();

        this = default;
    }

    /// <summary>A native call that is inlined makes its caller set up a frame for it, even on the pooled path.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte* AllocateNative(int length, int itemBytes) => (byte*)NativeMemory.Alloc((nuint)length, (nuint)itemBytes);

    /// <summary>The system can move a large block without copying it or mapping its pages afresh.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowNative(int length, int itemBytes) =>
        native = (byte*)NativeMemory.Realloc(native, checked((nuint)length * (nuint)itemBytes));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void FreeNative() => NativeMemory.Free(native);

    private void MoveTo(RawMemory other, long bytes)
    {
        fixed (byte* from = &First, to = &other.First)
            Buffer.MemoryCopy(from, to, bytes, bytes);

        Free();
    }
}
