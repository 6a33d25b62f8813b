using Cones.Formulas;
using Cones.Intervals;
using static Cones.Intervals.Platform;

namespace Cones.Enclosures;

/// <summary>
/// Ranges of the functions that are monotonic, or nearly. Each holds the true values and the platform's. The argument must
/// lie in the closure of the function's domain.
/// </summary>
internal static class Elementary
{
    public static Interval Exp(Interval a) => WidenNonNegative(Math.Exp(a.Lo), Math.Exp(a.Hi));

    public static Interval Log(Interval a) => KeepSign(Widen(Math.Log(a.Lo), Math.Log(a.Hi)), a, zeroAt: 1);

    public static Interval Cosh(Interval a) => Widen(Math.Cosh(a.Mignitude), Math.Cosh(a.Magnitude));

    public static Interval Monotonic(Op op, Interval a)
    {
        double first = PointPass.Apply(op, a.Lo, 0), last = a.IsPoint ? first : PointPass.Apply(op, a.Hi, 0);
        return op switch
        {
            Op.Acos => WidenNonNegative(last, first),
            Op.Exp or Op.Exp2 or Op.Exp10 or Op.Acosh => WidenNonNegative(first, last),
            Op.Log or Op.Log2 or Op.Log10 => KeepSign(Widen(first, last), a, zeroAt: 1),
            _ => KeepSign(Widen(first, last), a, zeroAt: 0),
        };
    }

    public static Interval Hypot(Interval a, Interval b) =>
        WidenNonNegative(double.Hypot(a.Mignitude, b.Mignitude), double.Hypot(a.Magnitude, b.Magnitude));

    /// <summary>
    /// Whether the points may touch the origin or the negative axis, where the sign of a zero decides the angle.
    /// </summary>
    public static bool TouchesCut(Interval y, Interval x) => y.ContainsZero && x.Lo <= 0;

    public static Interval Atan2(Interval y, Interval x)
    {
        if (TouchesCut(y, x))
            return Widen(-Math.PI, Math.PI);

        // Off the cut the angle is continuous and monotonic along each side, so its extremes are at corners.
        double a = Math.Atan2(y.Lo, x.Lo), b = Math.Atan2(y.Lo, x.Hi), c = Math.Atan2(y.Hi, x.Lo), d = Math.Atan2(y.Hi, x.Hi);
        return KeepSign(Widen(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d))), y, zeroAt: 0);
    }

    /// <summary>What is known of the true values alone: exact values and bounds that the platform might overstep.</summary>
    public static Interval TrueBounds(Op op, Interval a) => op switch
    {
        Op.Exp or Op.Exp2 or Op.Exp10 => new(a.Lo >= 0 ? 1 : 0, a.Hi <= 0 ? 1 : double.PositiveInfinity),
        Op.Cbrt => new(
            a.Lo >= 1 ? 1 : a.Lo >= -1 ? -1 : double.NegativeInfinity, a.Hi <= -1 ? -1 : a.Hi <= 1 ? 1 : double.PositiveInfinity),
        Op.Cosh => new(1, a.IsZero ? 1 : double.PositiveInfinity),
        Op.Cos => new(a.IsZero ? 1 : -1, 1),
        Op.Sin => Interval.Symmetric(Math.Min(1, a.Magnitude)),
        Op.SinPi or Op.CosPi when a.IsPoint && double.IsInteger(2 * a.Lo) => Math.Round(PointPass.Apply(op, a.Lo, 0)),
        Op.SinPi or Op.CosPi or Op.Tanh => Interval.Symmetric(1),
        Op.Acos or Op.Acosh when a == Interval.One => Interval.Zero,
        _ => Interval.Entire,
    };
}
