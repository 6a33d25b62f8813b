using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Cones.Splines;

/// <summary>The chords between samples. The lanes stop before a vector in which a chord overflows.</summary>
internal abstract class LinearSpline(double[] values) : Spline(values)
{
    /// <summary>The chord at <paramref name="t"/> from 0 to 1. It errs by half a unit of its value and one of the rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double Chord(double left, double right, double t)
    {
        // The first form keeps a constant exact. It overflows only between values of opposite sign, where the second cannot.
        double y = left + t * (right - left);
        return double.IsFinite(y) ? y : (1 - t) * left + t * right;
    }

    /// <summary>Loads table[cell] and table[cell + 1] for each lane, with no range check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static (Vector<double> Left, Vector<double> Right) LoadEnds(ReadOnlySpan<double> table, Vector<long> cells)
    {
        ref double first = ref MemoryMarshal.GetReference(table);
        if (Vector<double>.Count == 4)
        {
            // Four loads of a pair and two shuffles beat the gather instruction, which is slow on many processors.
            Vector256<double> even = Vector256.Create(Pair(ref first, cells[0]), Pair(ref first, cells[2]));
            Vector256<double> odd = Vector256.Create(Pair(ref first, cells[1]), Pair(ref first, cells[3]));
            Vector256<double> isEven = Vector256.Create(-1L, 0, -1, 0).AsDouble();
            return (
                Vector256.ConditionalSelect(isEven, even, Vector256.Shuffle(odd, Vector256.Create(0, 0, 2, 2))).AsVector(),
                Vector256.ConditionalSelect(isEven, Vector256.Shuffle(even, Vector256.Create(1, 1, 3, 3)), odd).AsVector());
        }

        Vector<double> left = default, right = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            left = left.WithElement(lane, Unsafe.Add(ref first, (nint)cells[lane]));
            right = right.WithElement(lane, Unsafe.Add(ref first, (nint)cells[lane] + 1));
        }

        return (left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(ref double table, long cell) => Vector128.LoadUnsafe(ref table, (nuint)cell);
}
