using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Proofs;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>A node of one level. The index is a whole number below 2⁵³, and the value is NaN until it is sampled.</summary>
internal record struct Node(double Index, double X, double Y);

/// <summary>One cell between two nodes, and how far from its chord a function in the cone can be.</summary>
internal readonly struct Cell
{
    /// <summary>The units of rounding in a value: its own, that of the chord, and the curvature that they can hide.</summary>
    public const double ValueUnits = 5;

    /// <param name="window">The cell's two nodes and up to two more on each side.</param>
    /// <param name="left">The place of the cell's left node in the window.</param>
    /// <param name="inflation">c, by which |f″| in the cell may exceed what its neighbours show.</param>
    /// <param name="shift">How far rounding moves a node, as a fraction of the cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell(ReadOnlySpan<Node> window, int left, double inflation, double shift)
    {
        // Quarters, so that no difference overflows.
        double y = window[1].Y / 4, rise = y - window[0].Y / 4;
        double size = double.MaxNative(Math.Abs(window[0].Y), Math.Abs(window[1].Y)), steepest = Math.Abs(rise), bend = 0;
        for (int i = 2; i < window.Length; i++)
        {
            double next = window[i].Y / 4, nextRise = next - y;
            size = double.MaxNative(size, Math.Abs(window[i].Y));
            steepest = double.MaxNative(steepest, Math.Abs(nextRise));
            bend = double.MaxNative(bend, Math.Abs(nextRise - rise));
            (y, rise) = (next, nextRise);
        }

        // With D = 4·bend, the chord is off by at most c·D/8; d is the error of a sample, and D holds four of them.
        double noise = Rounding.Unit * size + 4 * shift * steepest + (size is > 0 and < 1e-280 ? 8 * double.Epsilon : 0);
        Bound = inflation / 2 * bend + noise + (ValueUnits - 1) * Rounding.Unit * size;
        IsNoise = bend <= noise;
        Size = size;
        (Start, Left, Right) = (window[left].X, window[left].Y, window[left + 1].Y);
    }

    public double Start { get; }

    /// <summary>The value at the left node.</summary>
    public double Left { get; }

    public double Right { get; }

    /// <summary>The greatest magnitude in the window.</summary>
    public double Size { get; }

    /// <summary>e, a bound on the distance between the function and the chord, rounding included.</summary>
    public double Bound { get; }

    /// <summary>Whether rounding could explain every second difference, so that halving would show nothing more.</summary>
    public bool IsNoise { get; }
}
