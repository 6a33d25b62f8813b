using static Cones.Intervals.Platform;

namespace Cones.Intervals;

/// <summary>Ranges of the periodic functions. Each holds the true values and the platform's.</summary>
internal static class Trigonometry
{
    // Below π: an interval this short holds at most one zero of the sine, and at most one of the cosine.
    private const double Short = 3.1;

    public static (Interval Sin, Interval Cos) SinCos(Interval a)
    {
        double slack = 3 * Reduction(a.Magnitude);
        (Interval sin, Interval cos) = Extremes(a, slack);
        sin = Widen(sin.Lo - slack, sin.Hi + slack);
        cos = Widen(cos.Lo - slack, cos.Hi + slack);

        // Here the slack is far below the sine, so that the assumed accuracy settles the sign.
        return (a.Magnitude < Short ? KeepSign(sin, a, zeroAt: 0) : sin, cos);
    }

    /// <returns>False if the argument may hold a pole.</returns>
    public static bool TryTan(Interval a, out Interval range)
    {
        bool isClear = !SinCos(a).Cos.ContainsZero;
        range = isClear ? Widen(Math.Tan(a.Lo), Math.Tan(a.Hi)) : Interval.Entire;
        if (a.Magnitude < 1)
            range = KeepSign(range, a, zeroAt: 0);

        return isClear;
    }

    public static Interval SinPi(Interval a) => HalfTurns(a, double.SinPi(a.Lo), double.SinPi(a.Hi), peak: 0.5);

    public static Interval CosPi(Interval a) => HalfTurns(a, double.CosPi(a.Lo), double.CosPi(a.Hi), peak: 0);

    /// <summary>The computed values at the ends, with ±1 where the derivative may vanish in between.</summary>
    private static (Interval Sin, Interval Cos) Extremes(Interval a, double slack)
    {
        if (a.Width < Short)
            return Between(Math.SinCos(a.Lo), Math.SinCos(a.Hi), slack);

        double middle = a.Middle;
        if (!(middle - a.Lo < Short && a.Hi - middle < Short))
            return (Interval.Symmetric(1), Interval.Symmetric(1));

        (double, double) atMiddle = Math.SinCos(middle);
        (Interval Sin, Interval Cos) left = Between(Math.SinCos(a.Lo), atMiddle, slack);
        (Interval Sin, Interval Cos) right = Between(atMiddle, Math.SinCos(a.Hi), slack);
        return (left.Sin.Hull(right.Sin), left.Cos.Hull(right.Cos));
    }

    private static (Interval Sin, Interval Cos) Between((double Sin, double Cos) from, (double Sin, double Cos) to, double slack)
    {
        slack += Directed.Tiny;
        return (Arc(from.Sin, to.Sin, from.Cos, to.Cos, slack), Arc(from.Cos, to.Cos, -from.Sin, -to.Sin, slack));
    }

    private static Interval Arc(double from, double to, double slopeFrom, double slopeTo, double slack)
    {
        // The slope has one zero at most, so a peak needs it to fall through 0, and a trough to rise through 0. A slope within
        // the slack of 0 may have either sign, but then that end is next to ±1 and the arc cannot reach the opposite extreme.
        bool mayPeak = slopeFrom >= -slack && slopeTo <= slack, mayDip = slopeFrom <= slack && slopeTo >= -slack;
        if (mayPeak && mayDip)
            (mayPeak, mayDip) = (from > 0, from < 0);

        return new(mayDip ? -1 : double.MinNative(from, to), mayPeak ? 1 : double.MaxNative(from, to));
    }

    private static Interval HalfTurns(Interval a, double first, double last, double peak)
    {
        if (!(a.Width < 2))
            return Widen(-1, 1);

        double least = Math.Min(first, last), greatest = Math.Max(first, last);

        // The remainder is exact and the shifted end is rounded up, so no extreme is missed.
        double start = a.Lo % 2, end = Directed.AddUp(start, Directed.AddUp(a.Hi, -a.Lo));
        for (int k = -2; k <= 4; k++)
        {
            if (start <= k + peak && k + peak <= end)
                (least, greatest) = k % 2 == 0 ? (least, 1.0) : (-1.0, greatest);
        }

        return Widen(least, greatest);
    }
}
