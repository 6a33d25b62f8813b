using static Cones.Intervals.Platform;

namespace Cones.Intervals;

/// <summary>Ranges of powers.</summary>
internal static class Powers
{
    /// <summary>Up to this exponent, multiplying is both faster and tighter than calling Pow.</summary>
    public const int LargestMultiplied = 8;

    public static bool IsInteger(Interval exponent) => exponent.IsPoint && double.IsInteger(exponent.Lo);

    /// <summary>The true and the computed values of aⁿ, for a of any sign.</summary>
    public static Interval Integer(Interval a, double n)
    {
        if (n == 0)
            return Interval.One;

        if (n == 2)
            return WidenNonNegative(a.Mignitude * a.Mignitude, a.Magnitude * a.Magnitude);

        Interval range = TrueInteger(a, n);
        return double.IsEvenInteger(n)
            ? WidenNonNegative(range.Lo, range.Hi)
            : KeepSign(Widen(range.Lo, range.Hi), a, 0);
    }

    /// <summary>The true and the computed values of a^p, for a base that is not negative.</summary>
    public static Interval Real(Interval a, Interval p)
    {
        // The power is monotonic in each argument, so its extremes are at corners. Abs turns -0 into 0.
        double lo = Math.Abs(a.Lo), hi = Math.Abs(a.Hi);
        double first = Math.Pow(lo, p.Lo), second = a.IsPoint ? first : Math.Pow(hi, p.Lo);
        double third = p.IsPoint ? first : Math.Pow(lo, p.Hi), fourth = p.IsPoint ? second : Math.Pow(hi, p.Hi);
        return WidenNonNegative(
            Math.Min(Math.Min(first, second), Math.Min(third, fourth)),
            Math.Max(Math.Max(first, second), Math.Max(third, fourth)));
    }

    /// <summary>The true values of aⁿ, exact where a few exact multiplications give them.</summary>
    public static Interval TrueInteger(Interval a, double n)
    {
        if (n < 0)
            return TrueInteger(Interval.One / (double.IsEvenInteger(n) ? a.Abs() : a), -n);

        if (double.IsEvenInteger(n))
            return OfMagnitudes(a.Abs(), n);

        if (a.Lo >= 0)
            return OfMagnitudes(a, n);

        Interval below = -OfMagnitudes(new Interval(Math.Max(-a.Hi, 0), -a.Lo), n);
        return a.Hi <= 0 ? below : below.Hull(OfMagnitudes(new Interval(0, a.Hi), n));
    }

    /// <summary>The true values of a^p, for a base that is not negative.</summary>
    public static Interval TrueReal(Interval a, Interval p)
    {
        if (p == new Interval(0.5))
            return a.Sqrt();

        if (p == new Interval(-0.5))
            return Interval.One / a.Sqrt();

        if (a.IsZero && p.Lo > 0)
            return Interval.Zero;

        bool atLeastOne = (a.Lo >= 1 && p.Lo >= 0) || (a.Hi <= 1 && p.Hi <= 0) || a == Interval.One;
        bool atMostOne = (a.Hi <= 1 && p.Lo >= 0) || (a.Lo >= 1 && p.Hi <= 0) || a == Interval.One;
        return Real(a, p).Intersect(new Interval(atLeastOne ? 1 : 0, atMostOne ? 1 : double.PositiveInfinity));
    }

    private static Interval OfMagnitudes(Interval a, double n)
    {
        if (n > LargestMultiplied)
            return TrueReal(a, n);

        if (n <= 1)
            return n == 0 ? Interval.One : a;

        Interval square = OfMagnitudes(a, Math.Floor(n / 2)).Square();
        return double.IsEvenInteger(n) ? square : square * a;
    }
}
