using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.CompilerServices;

public partial struct Lanes
{
    /// <summary>Within this range an exponential is a normal number, so adding to its exponent bits scales it.</summary>
    private const double OrdinaryExponent = 700;

    private const double Log2OfE = 1.4426950408889634;

    /// <summary>The exponential of every lane.</summary>
    /// <param name="x">The exponents.</param>
    /// <returns>The values.</returns>
    // Until its caller is optimised, each of its helpers would otherwise be a call.
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static Vector<double> Exp(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return Vector.Exp(x);

        if (!Vector.LessThanAll(Vector.Abs(x), new Vector<double>(OrdinaryExponent)))
            return ExpOfAny(x);

        Vector<double> shifted = Fuse(x, Log2OfE, Shifter);
        return Scale(Vector<double>.One + Excess(LessOctaves(x, shifted)), shifted);
    }

    /// <summary>The hyperbolic sine of every lane.</summary>
    /// <param name="x">The arguments.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Sinh(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Sinh, x);

        // With h = (eˣ − 1)/2, sinh x = h + h/(2h + 1), and nothing cancels.
        Vector<double> size = Vector.Abs(x), excess = SplitExp(size, out Vector<double> sixteenth);
        Vector<double> half = Vector.FusedMultiplyAdd(sixteenth, excess, sixteenth - new Vector<double>(0.0625)) * 8;
        Vector<double> capped = AtMost(half, 1e20), value = half + capped / Fuse(capped, 2, 1);
        return Vector.ConditionalSelect(Vector.LessThan(size, new Vector<double>(1e-9)), x, value ^ SignBit(x));
    }

    /// <summary>The hyperbolic cosine of every lane.</summary>
    /// <param name="x">The arguments.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Cosh(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Cosh, x);

        Vector<double> excess = SplitExp(Vector.Abs(x), out Vector<double> sixteenth);
        Vector<double> half = Vector.FusedMultiplyAdd(sixteenth, excess, sixteenth) * 8;
        return half + new Vector<double>(0.25) / half;
    }

    /// <summary>The hyperbolic tangent of every lane.</summary>
    /// <param name="x">The arguments.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Tanh(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Tanh, x);

        // tanh x = (e²ˣ − 1)/(e²ˣ + 1), which rounds to 1 from 20 on.
        Vector<double> twice = AtMost(Vector.Abs(x), 20) * 2, shifted = Fuse(twice, Log2OfE, Shifter);
        Vector<double> octaves = Scale(Vector<double>.One, shifted), excess = Excess(LessOctaves(twice, shifted));
        Vector<double> rise = Vector.FusedMultiplyAdd(octaves, excess, octaves - Vector<double>.One);
        return (rise / (rise + new Vector<double>(2))) ^ SignBit(x);
    }

    /// <summary>Scaling in two steps overflows and underflows as the exponential does, and changes no ordinary lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> ExpOfAny(Vector<double> x)
    {
        // A lane that gives 0 is kept out of the arithmetic, since underflow is slow on some processors.
        Vector<double> vanishes = Vector.AsVectorDouble(Vector.LessThan(x, new Vector<double>(-746)));
        x = AtMost(Vector.AndNot(x, vanishes), 710);
        Vector<double> shifted = Fuse(x, Log2OfE, Shifter), half = Fuse(x, Log2OfE / 2, Shifter);
        Vector<double> value = (Vector<double>.One + Excess(LessOctaves(x, shifted))) * Scale(Vector<double>.One, half);
        return Vector.AndNot(value * Scale(Vector<double>.One, shifted - half + new Vector<double>(Shifter)), vanishes);
    }

    /// <summary>eˣ = 16·sixteenth·(1 + result), where the sixteenth is a power of two that does not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SplitExp(Vector<double> x, out Vector<double> sixteenth)
    {
        x = AtMost(x, 711);
        Vector<double> shifted = Fuse(x, Log2OfE, Shifter);
        sixteenth = Scale(new Vector<double>(0.0625), shifted);
        return Excess(LessOctaves(x, shifted));
    }

    /// <summary>x − n·ln 2, with ln 2 in two parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LessOctaves(Vector<double> x, Vector<double> shifted)
    {
        Vector<double> n = shifted - new Vector<double>(Shifter);
        return Fuse(n, -2.3190468138462996e-17, Fuse(n, -0.6931471805599453, x));
    }

    /// <summary>eʳ − 1, for |r| ≤ (ln 2)/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Excess(Vector<double> r)
    {
        Vector<double> square = r * r;
        Vector<double> even = Fuse(square, 2.7620085455018414e-07, 2.4801521302241082e-05);
        even = Fuse(Fuse(Fuse(even, square, 0.001388888891720967), square, 0.041666666666624136), square, 0.5000000000000001);
        Vector<double> odd = Fuse(square, 2.510038319586702e-08, 2.7557268464831627e-06);
        odd = Fuse(Fuse(Fuse(odd, square, 0.00019841269863050506), square, 0.008333333333330063), square, 0.16666666666666669);
        return Vector.FusedMultiplyAdd(Vector.FusedMultiplyAdd(odd, r, even), square, r);
    }

    /// <summary>value·2ⁿ, if that is a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Scale(Vector<double> value, Vector<double> shifted) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(value) + (Vector.AsVectorInt64(shifted) << 52));
}
