using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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
        if (Vector256.IsHardwareAccelerated)
        {
            ReadOnlySpan<Vector256<double>> evens = MemoryMarshal.Cast<double, Vector256<double>>(even);
            ReadOnlySpan<Vector256<double>> odds = MemoryMarshal.Cast<double, Vector256<double>>(odd);
            Span<Vector256<double>> pairs = MemoryMarshal.Cast<double, Vector256<double>>(destination);
            Vector256<long> low = Vector256.Create(0, 0, 1, 1), high = Vector256.Create(2, 2, 3, 3);
            Vector256<double> isEven = Vector256.Create(-1L, 0, -1, 0).AsDouble();
            for (int i = 0; i < evens.Length; i++)
            {
                Vector256<double> e = evens[i], o = odds[i];
                pairs[2 * i] = Vector256.ConditionalSelect(isEven, Vector256.Shuffle(e, low), Vector256.Shuffle(o, low));
                pairs[2 * i + 1] = Vector256.ConditionalSelect(isEven, Vector256.Shuffle(e, high), Vector256.Shuffle(o, high));
            }

            done = evens.Length * Vector256<double>.Count;
        }

        for (int i = done; i < even.Length; i++)
        {
            destination[2 * i] = even[i];
            destination[2 * i + 1] = odd[i];
        }
    }
}
