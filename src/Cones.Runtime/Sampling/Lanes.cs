using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.CompilerServices;

/// <summary>
/// A vector that is filled one lane at a time, and the lane operations that <see cref="Vector"/> lacks or does not inline.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public partial struct Lanes
{
    private Vector<double> values;

    /// <summary>The vector.</summary>
    public readonly Vector<double> Values => values;

    /// <summary>One lane.</summary>
    /// <param name="lane">Its index.</param>
    public double this[int lane]
    {
        readonly get => values[lane];
        set => MemoryMarshal.CreateSpan(ref Unsafe.As<Vector<double>, double>(ref values), Vector<double>.Count)[lane] = value;
    }

    /// <summary><see cref="double.IsNaN"/> in every lane.</summary>
    /// <param name="x">The numbers.</param>
    /// <returns>A mask of the lanes that are NaN.</returns>
    public static Vector<long> IsNaN(Vector<double> x) => ~Vector.Equals(x, x);

    /// <summary><see cref="Math.Sign(double)"/> in every lane, with 0 for NaN.</summary>
    /// <param name="x">The numbers.</param>
    /// <returns>−1, 0 or 1.</returns>
    public static Vector<double> Sign(Vector<double> x) =>
        Vector.ConditionalSelect(Vector.GreaterThan(x, Vector<double>.Zero), Vector<double>.One, Vector<double>.Zero)
        - Vector.ConditionalSelect(Vector.LessThan(x, Vector<double>.Zero), Vector<double>.One, Vector<double>.Zero);
}
