using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.CompilerServices;

public partial struct Lanes
{
    /// <summary>Up to here, three parts of π/2 keep every digit of an angle next to a zero.</summary>
    private const double OrdinaryAngle = 1e6;

    /// <summary>The sine of every lane.</summary>
    /// <param name="x">The angles, in radians.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Sin(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return Vector.Sin(x);

        return MendLargeAngles(Function.Sin, x, SinAfterQuarterTurns(Vector.Abs(x), 0) ^ SignBit(x));
    }

    /// <summary>The cosine of every lane.</summary>
    /// <param name="x">The angles, in radians.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Cos(Vector<double> x) =>
        Rounding.HasFusedMultiplyAdd ? MendLargeAngles(Function.Cos, x, SinAfterQuarterTurns(x, 1)) : Vector.Cos(x);

    /// <summary>The tangent of every lane.</summary>
    /// <param name="x">The angles, in radians.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Tan(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Tan, x);

        Vector<long> quadrant = Reduce(Vector.Abs(x), out Vector<double> sin, out Vector<double> cos);
        Vector<long> isEven = Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero);
        Vector<double> value = Vector.ConditionalSelect(isEven, sin, -cos) / Vector.ConditionalSelect(isEven, cos, sin);
        return MendLargeAngles(Function.Tan, x, value ^ SignBit(x));
    }

    /// <summary>The arc tangent of every lane.</summary>
    /// <param name="x">The tangents.</param>
    /// <returns>The angles, in radians.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Atan(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Atan, x);

        // The angle is 0, 1 or 2 eighths of a turn, plus one whose tangent t is within tan(π/8).
        Vector<double> a = Vector.Abs(x), one = Vector<double>.One;
        Vector<double> first = Vector.AsVectorDouble(Vector.GreaterThan(a, new Vector<double>(0.41421356237309503))) & one;
        Vector<double> isSteep = Vector.AsVectorDouble(Vector.GreaterThan(a, new Vector<double>(2.414213562373095)));
        Vector<double> t =
            Vector.ConditionalSelect(isSteep, -one, a - first) / Vector.ConditionalSelect(isSteep, a, Fuse(a, first, 1));
        Vector<double> eighths = first + (isSteep & one), z = t * t, square = z * z;
        Vector<double> even = Fuse(Fuse(square, -0.01917627151752634, -0.050854323376990765), square, -0.06664511064599371);
        even = Fuse(Fuse(Fuse(even, square, -0.09090904576954117), square, -0.14285714284666184), square, -0.3333333333333333);
        Vector<double> odd = Fuse(Fuse(square, 0.0392311556198723, 0.05858145587628202), square, 0.07692183163650894);
        odd = Fuse(Fuse(odd, square, 0.11111111015227572), square, 0.19999999999995519);
        Vector<double> tail = Fuse(eighths, 3.061616997868383e-17, Vector.FusedMultiplyAdd(odd, z, even) * (z * t));
        return Fuse(eighths, Math.PI / 4, t + tail) ^ SignBit(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> MendLargeAngles(Function function, Vector<double> x, Vector<double> value) =>
        Vector.LessThanAll(Vector.Abs(x), new Vector<double>(OrdinaryAngle))
            ? value
            : Mend(function, x, default, value, Vector.LessThan(Vector.Abs(x), new Vector<double>(OrdinaryAngle)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SinAfterQuarterTurns(Vector<double> x, long turns)
    {
        // An odd quadrant takes the cosine, and the upper two change the sign.
        Vector<long> quadrant = Reduce(x, out Vector<double> sin, out Vector<double> cos) + new Vector<long>(turns);
        Vector<double> value = Vector.ConditionalSelect(Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero), sin, cos);
        return value ^ SignBit(Vector.AsVectorDouble(quadrant << 62));
    }

    /// <summary>Writes x = n·π/2 + r with |r| ≤ π/4. Gives sin r, cos r, and n in the low bits of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Reduce(Vector<double> x, out Vector<double> sin, out Vector<double> cos)
    {
        Vector<double> shifted = Fuse(x, 0.6366197723675814, Shifter), n = shifted - new Vector<double>(Shifter);
        Vector<double> r = Fuse(n, 1.4973849048591698e-33, Fuse(n, -6.123233995736766e-17, Fuse(n, -1.5707963267948966, x)));
        Vector<double> square = r * r;
        sin = Fuse(Fuse(square, 1.5918117983848815e-10, -2.5051131688000297e-08), square, 2.755731610179909e-06);
        sin = Fuse(Fuse(Fuse(sin, square, -0.0001984126983675712), square, 0.008333333333330948), square, -0.16666666666666666);
        sin = Vector.FusedMultiplyAdd(sin, square * r, r);
        cos = Fuse(Fuse(square, -1.1382625349447592e-11, 2.0876146170183976e-09), square, -2.7557317271258515e-07);
        cos = Fuse(Fuse(Fuse(cos, square, 2.4801587298764778e-05), square, -0.0013888888888887398), square, 0.041666666666666664);
        cos = Fuse(Fuse(cos, square, -0.5), square, 1);
        return Vector.AsVectorInt64(shifted);
    }
}
