using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cones.Enclosures;
using Cones.Proofs;
using Cones.Sampling;

namespace Cones.Intervals;

/// <summary>Arithmetic rounded up or down, built from rounding to nearest. An exact result is left as it is.</summary>
/// <remarks>An infinite operand stands for "no bound", so 0 × ∞ is 0. No upper bound is -∞, and no lower bound +∞.</remarks>
internal static class Directed
{
    /// <summary>2⁻¹⁰²², the smallest normal double: more than underflow can lose, and not slow to compute with.</summary>
    public const double Tiny = 2.2250738585072014e-308;

    // Above this, the residual of a product, quotient or root is a double, and can be found exactly.
    private const double Safe = 1e-280;

    // Just over 2⁻⁵³: adding this fraction of a number's magnitude passes the midpoint to its neighbour.
    private const double Step = 1.1102230246251568e-16;

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double AddUp(double a, double b)
    {
        double sum = a + b;
        if (!(Math.Abs(sum) is > Safe and < 1e300))
            return sum == 0 ? 0 : AddUpAtExtremes(a, b, sum);

        return RaiseIfPositive(sum, Lost(a, b, sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddDown(double a, double b) => -AddUp(-a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double MultiplyUp(double a, double b)
    {
        double product = a * b;
        if (!(Math.Abs(product) is > Safe and <= double.MaxValue))
            return a == 0 || b == 0 ? 0 : UpAtExtremes(product);

        return RaiseIfPositive(product, Residual(a, b, -product));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyDown(double a, double b) => -MultiplyUp(-a, b);

    /// <summary>For a divisor of +0 or more. A dividend of 0 gives 0, and the two may not both be infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double DivideUp(double a, double b)
    {
        double quotient = a / b;
        if (!(Math.Abs(quotient) is > Safe and <= double.MaxValue && Math.Abs(a) > Safe))
            return a == 0 ? 0 : UpAtExtremes(quotient);

        return RaiseIfPositive(quotient, Residual(-quotient, b, a));
    }

    /// <inheritdoc cref="DivideUp"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DivideDown(double a, double b) => -DivideUp(-a, b);

    public static double SqrtUp(double a)
    {
        double root = Math.Sqrt(a);
        return a == 0 ? 0 : a > Safe ? RaiseIfPositive(root, Residual(-root, root, a)) : Math.BitIncrement(root);
    }

    public static double SqrtDown(double a)
    {
        double root = Math.Sqrt(a);
        return a == 0 ? 0 : a > Safe ? -RaiseIfPositive(-root, Residual(root, root, -a)) : Math.BitDecrement(root);
    }

    /// <summary>Knuth's two-sum: exactly a + b - sum, unless something overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Lost(double a, double b, double sum)
    {
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }

    /// <summary>A number with the sign of a·b + c, for a c that nearly cancels the product; positive if in doubt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Residual(double a, double b, double c) =>
        Rounding.HasFusedMultiplyAdd ? Math.FusedMultiplyAdd(a, b, c) : ResidualByHalves(a, b, c);

    /// <summary>Dekker's product, since a fused multiply-add in software is not exact everywhere.</summary>
    private static double ResidualByHalves(double a, double b, double c)
    {
        const double Splitter = 134217729;
        double product = a * b, aHigh = Splitter * a - (Splitter * a - a), bHigh = Splitter * b - (Splitter * b - b);
        double aLow = a - aHigh, bLow = b - bHigh;
        double residual = product + c + (aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow);
        return double.IsFinite(residual) ? residual : 1;
    }

    // The sign of a residual is a coin toss, so a mask is much faster than a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RaiseIfPositive(double value, double residual) =>
        value + (Vector128.GreaterThan(Vector128.CreateScalarUnsafe(residual), Vector128<double>.Zero)
            & Vector128.CreateScalarUnsafe(Math.Abs(value) * Step)).ToScalar();

    private static double AddUpAtExtremes(double a, double b, double sum) => Lost(a, b, sum) <= 0 ? sum : Math.BitIncrement(sum);

    // A negative result that underflowed is -0, and stays at or below 0. A positive one must not stay at 0.
    private static double UpAtExtremes(double rounded) =>
        double.IsNegative(rounded) ? (rounded > -Tiny ? 0 : Math.BitIncrement(rounded))
        : rounded < Tiny ? Tiny : Math.BitIncrement(rounded);
}
