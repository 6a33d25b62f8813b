using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Integrals of the monomials of <see cref="Order"/>. An upper bound may be infinite.</summary>
internal static class Monomials
{
    private const int MostSteps = 200;

    /// <summary>The integral from one t to a greater one, both in [0, 1].</summary>
    public static Interval Integral(in Order order, double scale, Interval from, Interval to)
    {
        (from, to) = (from.Intersect(Interval.Unit), to.Intersect(Interval.Unit));
        Interval upTo = FromZero(order, scale, to);
        if (from.IsZero)
            return upTo;

        if (upTo.IsBounded)
            return (upTo - FromZero(order, scale, from)).Intersect(Interval.NonNegative);

        if (from.Lo == 0)
            return Interval.NonNegative;

        // Away from 0 a steep monomial has an integral too. The logarithm's power is taken out as a range.
        Interval p = order.Power + 1, both = from.Hull(to);
        Interval power = p.ContainsZero
            ? Elementary.Log(to / from) * Powers.TrueReal(both, p)
            : (Powers.TrueReal(to, p) - Powers.TrueReal(from, p)) / p;
        return (power * Powers.TrueReal(Ell(both, scale), order.Log)).Intersect(Interval.NonNegative);
    }

    private static Interval Ell(Interval t, double scale) => 1 - Elementary.Log(t) / scale;

    private static Interval FromZero(in Order order, double scale, Interval t)
    {
        if (t == Interval.One)
            return Whole(order, scale);

        if (t.Lo == 0)
            return t.IsZero ? t : FromZero(order, scale, t.Hi).Hull(0);

        // Put tu for t: then ℓ(tu) is ℓ(t) times the ℓ of u, for the scale L ℓ(t).
        Interval power = Powers.TrueReal(t, order.Power + 1);
        if (order.IsPower)
            return power * Whole(order, scale);

        Interval ell = Ell(t, scale);
        return power * Powers.TrueReal(ell, order.Log) * Whole(order, scale * ell);
    }

    /// <summary>The integral over (0, 1], which falls with the power and rises with the logarithm's.</summary>
    private static Interval Whole(in Order order, Interval scale)
    {
        Interval p = order.Power + 1, least = Laplace(p.Hi, order.Log.Lo, scale);
        return p.IsPoint && order.Log.IsPoint ? least : new(least.Lo, Laplace(p.Lo, order.Log.Hi, scale).Hi);
    }

    /// <summary>Encloses J(k) = ∫ e^(-ps) (1 + s/L)^k ds over s ≥ 0.</summary>
    private static Interval Laplace(double p, double k, Interval scale)
    {
        if (!(p >= 0 && double.IsFinite(p) && k is >= double.MinValue and <= MostSteps))
            return Interval.NonNegative;

        Interval withoutDecay = k < -1 ? scale / (-k - Interval.One) : Interval.NonNegative;
        if (p == 0)
            return withoutDecay;

        // By parts, J(k) = (1 + k J(k - 1)/L)/p, which leads down to an exponent of 0 or less.
        int steps = k > 0 ? (int)Math.Ceiling(k) : 0;
        Interval start = new Interval(k) - steps, value = Interval.One / p;
        if (!start.IsZero)
            value = (scale * Fraction(-start, p * scale)).Intersect(new Interval(0, Math.Min(value.Hi, withoutDecay.Hi)));

        for (int j = 1; j <= steps; j++)
            value = (1 + (start + j) * value / scale) / p;

        return value;
    }

    /// <summary>
    /// ∫ e^(-zv) (1 + v)^(-m) dv over v ≥ 0, by Legendre's continued fraction 1/(z + m/(1 + 1/(z + (m + 1)/(1 + 2/(z + …))))).
    /// All its terms are positive, so what is cut off is some number from 0 up.
    /// </summary>
    private static Interval Fraction(Interval m, Interval z)
    {
        Interval rest = Interval.NonNegative;
        for (int n = (int)Math.Min(6 + 40 / z.Lo, MostSteps); n > 0; n--)
            rest = (m + (n - 1)) / (1 + n / (z + rest));

        return 1 / (z + rest);
    }
}
