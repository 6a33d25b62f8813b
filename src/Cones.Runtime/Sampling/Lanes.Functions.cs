using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.CompilerServices;

/// <remarks>
/// The JIT does not inline the exponential, sine and cosine of <see cref="Vector"/>, and the call costs more than their
/// arithmetic. These cover ordinary arguments within two units in the last place, and leave the rest to them. The polynomials
/// interpolate the tail of each series at Chebyshev nodes.
/// </remarks>
public partial struct Lanes
{
    /// <summary>1.5·2⁵². Adding it rounds a number to an integer, which then stands in the low bits of the sum.</summary>
    private const double Shifter = 6755399441055744;

    /// <summary>The exponential of every lane.</summary>
    /// <param name="x">The exponents.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        // Within this range the result is a normal number, so adding to its exponent bits scales it.
        if (!Rounding.HasFusedMultiplyAdd || !Vector.LessThanAll(Vector.Abs(x), new Vector<double>(700)))
            return Vector.Exp(x);

        // x = n·ln 2 + r, with |r| ≤ (ln 2)/2 and ln 2 in two parts.
        Vector<double> shifted = Fuse(x, 1.4426950408889634, Shifter), n = shifted - new Vector<double>(Shifter);
        Vector<double> r = Fuse(n, -2.3190468138462996e-17, Fuse(n, -0.6931471805599453, x)), square = r * r;
        Vector<double> even = Fuse(square, 2.7620085455018414e-07, 2.4801521302241082e-05);
        even = Fuse(Fuse(Fuse(even, square, 0.001388888891720967), square, 0.041666666666624136), square, 0.5000000000000001);
        Vector<double> odd = Fuse(square, 2.510038319586702e-08, 2.7557268464831627e-06);
        odd = Fuse(Fuse(Fuse(odd, square, 0.00019841269863050506), square, 0.008333333333330063), square, 0.16666666666666669);
        Vector<double> value = Vector<double>.One + Vector.FusedMultiplyAdd(Vector.FusedMultiplyAdd(odd, r, even), square, r);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(value) + (Vector.AsVectorInt64(shifted) << 52));
    }

    /// <summary>The sine of every lane.</summary>
    /// <param name="x">The angles, in radians.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Sin(Vector<double> x) => CanReduce(x)
        ? SinAfterQuarterTurns(Vector.Abs(x), 0) ^ (x & new Vector<double>(-0.0))
        : Vector.Sin(x);

    /// <summary>The cosine of every lane.</summary>
    /// <param name="x">The angles, in radians.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Cos(Vector<double> x) => CanReduce(x) ? SinAfterQuarterTurns(x, 1) : Vector.Cos(x);

    /// <summary>Up to here, three parts of π/2 keep every digit of an angle next to a zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CanReduce(Vector<double> x) =>
        Rounding.HasFusedMultiplyAdd && Vector.LessThanAll(Vector.Abs(x), new Vector<double>(1e6));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SinAfterQuarterTurns(Vector<double> x, long turns)
    {
        // x = n·π/2 + r, with |r| ≤ π/4.
        Vector<double> shifted = Fuse(x, 0.6366197723675814, Shifter), n = shifted - new Vector<double>(Shifter);
        Vector<double> r = Fuse(n, 1.4973849048591698e-33, Fuse(n, -6.123233995736766e-17, Fuse(n, -1.5707963267948966, x)));
        Vector<double> square = r * r;
        Vector<double> sin = Fuse(Fuse(square, 1.5918117983848815e-10, -2.5051131688000297e-08), square, 2.755731610179909e-06);
        sin = Fuse(Fuse(Fuse(sin, square, -0.0001984126983675712), square, 0.008333333333330948), square, -0.16666666666666666);
        sin = Vector.FusedMultiplyAdd(sin, square * r, r);
        Vector<double> cos = Fuse(Fuse(square, -1.1382625349447592e-11, 2.0876146170183976e-09), square, -2.7557317271258515e-07);
        cos = Fuse(Fuse(Fuse(cos, square, 2.4801587298764778e-05), square, -0.0013888888888887398), square, 0.041666666666666664);
        cos = Fuse(Fuse(cos, square, -0.5), square, 1);

        // An odd quadrant takes the cosine, and the upper two change the sign.
        Vector<long> quadrant = Vector.AsVectorInt64(shifted) + new Vector<long>(turns);
        Vector<double> value = Vector.ConditionalSelect(Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero), sin, cos);
        return value ^ (Vector.AsVectorDouble(quadrant << 62) & new Vector<double>(-0.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, double b, double c) => Vector.FusedMultiplyAdd(a, new(b), new(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, double b, Vector<double> c) => Vector.FusedMultiplyAdd(a, new(b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, Vector<double> b, double c) => Vector.FusedMultiplyAdd(a, b, new(c));
}
