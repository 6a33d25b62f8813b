using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.CompilerServices;

public partial struct Lanes
{
    /// <summary>Up to here, the rounding of repeated products stays within what proofs allow for a power.</summary>
    private const int LargestMultipliedPower = 8;

    /// <summary>ln 2 in two parts. The first has 40 bits, so its product with a binary exponent is exact.</summary>
    private const double Ln2Head = 0.6931471805592082, Ln2Rest = 7.371002565167799e-13;

    /// <summary>The natural logarithm of every lane.</summary>
    /// <param name="x">The numbers.</param>
    /// <returns>The values.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return Vector.Log(x);

        // log(1 + f) = 2s + s³·P(s²) with s = f/(2 + f). As 2s = f − s·f, the rounding of s touches only the lesser part.
        Vector<double> f = SplitOctaves(x, out Vector<double> n), s = f / (f + new Vector<double>(2)), z = s * s;
        Vector<double> rest = Vector.FusedMultiplyAdd(s, Vector.FusedMultiplyAdd(z, LogTail(z), -f), n * Ln2Rest);
        Vector<double> value = Fuse(n, Ln2Head, f + rest);
        Vector<long> isRight = IsPositiveNormal(x);
        return Vector.AllWhereAllBitsSet(isRight) ? value : Mend(Function.Log, x, default, value, isRight);
    }

    /// <summary>Raises every lane to one power: by products if it is a small integer, and by a root if half of one.</summary>
    /// <param name="x">The bases.</param>
    /// <param name="power">The exponent.</param>
    /// <returns>The powers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Pow(Vector<double> x, double power) =>
        Math.Abs(power) <= LargestMultipliedPower && power == Math.Floor(power) ? Multiply(x, (int)power) : Raise(x, power);

    /// <summary>Raises each lane to a power of its own.</summary>
    /// <param name="x">The bases.</param>
    /// <param name="power">The exponents.</param>
    /// <returns>The powers.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector<double> Pow(Vector<double> x, Vector<double> power) => ExpOfLog(x, power);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ExpOfLog(Vector<double> x, Vector<double> power)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return EachLane(Function.Pow, x, power);

        // The logarithm is head + rest to about 60 bits, since the exponential multiplies its relative error by up to 700.
        Vector<double> f = SplitOctaves(x, out Vector<double> n), inverse = Vector<double>.One / (f + new Vector<double>(2));
        Vector<double> s = f * inverse, z = s * s, twice = s + s, octaves = n * Ln2Head, head = octaves + twice;
        Vector<double> missedByS = Vector.FusedMultiplyAdd(-s, f, f - twice) * inverse, tail = z * s * LogTail(z);
        Vector<double> rest = Vector.FusedMultiplyAdd(missedByS, Fuse(z, 2, 2), Fuse(n, Ln2Rest, octaves - head + twice)) + tail;

        Vector<double> exponent = power * (head + rest), shifted = Fuse(exponent, Log2OfE, Shifter);
        Vector<double> m = shifted - new Vector<double>(Shifter);
        Vector<double> r =
            Vector.FusedMultiplyAdd(power, head, m * -Ln2Head) + Vector.FusedMultiplyAdd(power, rest, m * -Ln2Rest);
        Vector<double> value = Scale(Vector<double>.One + Excess(r), shifted);

        // The tail is a plain double, so the power must not magnify it. That rules out no power below 70.
        Vector<long> isRight = IsPositiveNormal(x) & Vector.LessThan(Vector.Abs(exponent), new Vector<double>(OrdinaryExponent))
            & Vector.LessThan(Vector.Abs(power * tail), new Vector<double>(0.25));
        return Vector.AllWhereAllBitsSet(isRight) ? value : Mend(Function.Pow, x, power, value, isRight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Multiply(Vector<double> x, int power)
    {
        Vector<double> factor = power < 0 ? Vector<double>.One / x : x, product = Vector<double>.One;
        for (int left = Math.Abs(power); left > 0; left--)
            product *= factor;

        return product;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> Raise(Vector<double> x, double power)
    {
        if (Math.Abs(power) is 0.5 or 1.5 or 2.5)
        {
            Vector<double> product = Vector.SquareRoot(x) * Multiply(x, (int)Math.Abs(power));
            Vector<double> value = power < 0 ? Vector<double>.One / product : product;
            Vector<long> isRight = IsPositiveNormal(product);
            return Vector.AllWhereAllBitsSet(isRight) ? value : Mend(Function.Pow, x, new(power), value, isRight);
        }

        // An integer power takes a negative base too, and an odd one keeps its sign.
        Vector<double> sign = power == Math.Floor(power) ? SignBit(x) : default;
        Vector<double> kept = power / 2 == Math.Floor(power / 2) ? default : sign;
        return ExpOfLog(x ^ sign, new Vector<double>(power)) ^ kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsPositiveNormal(Vector<double> x) =>
        Vector.GreaterThanOrEqual(x, new Vector<double>(2.2250738585072014e-308))
        & Vector.LessThan(x, new Vector<double>(double.PositiveInfinity));

    /// <summary>The f with x = 2ⁿ·(1 + f) and √½ ≤ 1 + f &lt; √2, exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SplitOctaves(Vector<double> x, out Vector<double> n)
    {
        const long One = 0x3FF0000000000000, RootOfHalf = 0x3FE6A09E667F3BCD, Fraction = (1L << 52) - 1;
        Vector<long> bits = Vector.AsVectorInt64(x) + new Vector<long>(One - RootOfHalf);
        n = (Vector.AsVectorDouble(bits >>> 52) | new Vector<double>(Shifter)) - new Vector<double>(Shifter + 1023);
        return Vector.AsVectorDouble((bits & new Vector<long>(Fraction)) + new Vector<long>(RootOfHalf)) - Vector<double>.One;
    }

    /// <summary>The P with 2·atanh s = 2s + s³·P(s²), for |s| ≤ 0.1716.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LogTail(Vector<double> z)
    {
        Vector<double> square = z * z;
        Vector<double> even = Fuse(Fuse(square, 0.13268760562036724, 0.18181795631498243), square, 0.28571428570803253);
        Vector<double> odd = Fuse(Fuse(square, 0.1308675766695207, 0.15386240172447838), square, 0.22222222391794727);
        return Vector.FusedMultiplyAdd(Fuse(odd, square, 0.4000000000000088), z, Fuse(even, square, 0.6666666666666666));
    }
}
