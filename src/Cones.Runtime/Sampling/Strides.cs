using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Cones.Sampling;

/// <summary>Moves consecutive samples to their places in a finer grid.</summary>
internal static class Strides
{
    public static void Scatter(ReadOnlySpan<double> source, Span<double> destination, int stride)
    {
        for (int i = 0; i < source.Length; i++)
            destination[i * stride] = source[i];
    }

    /// <summary>Writes even[0], odd[0], even[1], odd[1], …: the common refinement, a doubling.</summary>
    public static void Interleave(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> destination)
    {
        int done = 0;
        if (Avx.IsSupported)
        {
            ReadOnlySpan<Vector256<double>> evens = MemoryMarshal.Cast<double, Vector256<double>>(even);
            ReadOnlySpan<Vector256<double>> odds = MemoryMarshal.Cast<double, Vector256<double>>(odd);
            ref double first = ref MemoryMarshal.GetReference(destination[..(2 * even.Length)]);
            for (int i = 0; i < evens.Length; i++)
                Interleave(evens[i], odds[i], ref Unsafe.Add(ref first, 2 * i * Vector256<double>.Count));

            done = evens.Length * Vector256<double>.Count;
        }

        for (int i = done; i < even.Length; i++)
        {
            destination[2 * i] = even[i];
            destination[2 * i + 1] = odd[i];
        }
    }

    /// <summary>Writes eight values. It needs AVX.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interleave(Vector256<double> even, Vector256<double> odd, ref double destination)
    {
        Vector256<double> low = Avx.UnpackLow(even, odd), high = Avx.UnpackHigh(even, odd);
        Avx.Permute2x128(low, high, 0x20).StoreUnsafe(ref destination);
        Avx.Permute2x128(low, high, 0x31).StoreUnsafe(ref destination, (nuint)Vector256<double>.Count);
    }
}
