using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Cones.Splines;

/// <summary>The checks on the points at which a spline is evaluated.</summary>
internal static class Points
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(double x, double least, double greatest)
    {
        if (!(x >= least && x <= greatest))
            ThrowOutside(x, index: null, least, greatest);
    }

    /// <returns>The part of the destination that is to be written.</returns>
    public static Span<double> Check(ReadOnlySpan<double> x, Span<double> destination, double least, double greatest)
    {
        if (destination.Length < x.Length)
        {
            throw new ArgumentException(
                Invariant($"The destination holds {destination.Length} values, but there are {x.Length} points."),
                nameof(destination));
        }

        destination = destination[..x.Length];
        if (x.Overlaps(destination, out int offset) && offset != 0)
            throw new ArgumentException("The destination overlaps the points without being the same span.", nameof(destination));

        Vector<double> lower = new(least), upper = new(greatest);
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> points = Vector.LoadUnsafe(in x[0], (nuint)i);
            if (!Vector.AllWhereAllBitsSet(Vector.GreaterThanOrEqual(points, lower) & Vector.LessThanOrEqual(points, upper)))
                break;
        }

        for (; i < x.Length; i++)
        {
            if (!(x[i] >= least && x[i] <= greatest))
                ThrowOutside(x[i], i, least, greatest);
        }

        return destination;
    }

    [DoesNotReturn]
    private static void ThrowOutside(double x, int? index, double least, double greatest)
    {
        string point = index is null ? "x" : Invariant($"x[{index}]");
        throw new ArgumentException(
            Invariant($"{point} is {x}, but the approximation holds only on [{least}, {greatest}]. It does not extrapolate."),
            nameof(x));
    }
}
