using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>A monomial times a coefficient. The coefficient and the exponents may vary with t, within their intervals.</summary>
internal record struct Part(Order Order, Interval Coefficient)
{
    public Order Order = Order;
    public Interval Coefficient = Coefficient;

    public readonly bool IsZero => Coefficient.IsZero;

    public static Part operator -(in Part a) => new(a.Order, -a.Coefficient);

    public static Part operator *(in Part a, in Part b) => new(a.Order + b.Order, a.Coefficient * b.Coefficient);

    /// <summary>One part that holds the sum of two. The smaller monomial becomes a bounded factor of the larger.</summary>
    public static Part Merge(in Part a, in Part b, double scale)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;

        if (a.Order.IsPower && b.Order.IsPower && a.Order.Power.Hi < b.Order.Power.Lo)
            return new(a.Order, a.Coefficient + b.Coefficient.Hull(0));

        if (a.Order == b.Order && a.Order.IsExact)
            return new(a.Order, a.Coefficient + b.Coefficient);

        if (b.Order.Precedes(a.Order))
            return Merge(b, a, scale);

        Order ratio = b.Order - a.Order;
        if (ratio.IsBounded)
            return new(a.Order, a.Coefficient + b.Coefficient * ratio.Range(scale));

        // The exponents overlap. With like signs the sum is (A + B) times a weighted mean of the two monomials.
        var both = new Order(a.Order.Power.Hull(b.Order.Power), a.Order.Log.Hull(b.Order.Log));
        if ((a.Coefficient.Lo >= 0 && b.Coefficient.Lo >= 0) || (a.Coefficient.Hi <= 0 && b.Coefficient.Hi <= 0))
            return new(both, a.Coefficient + b.Coefficient);

        return double.IsFinite(both.Power.Lo) && double.IsFinite(both.Log.Hi)
            ? new(new Order(both.Power.Lo, both.Log.Hi), a.Coefficient.Hull(0) + b.Coefficient.Hull(0))
            : new(default, Interval.Entire);
    }

    /// <summary>One part that holds the greater of two.</summary>
    public static Part Max(in Part a, in Part b, double scale)
    {
        if (a.IsZero || (!b.IsZero && b.Order.Precedes(a.Order)))
            return b.IsZero ? b : Max(b, a, scale);

        Order ratio = b.IsZero ? default : b.Order - a.Order;
        if (ratio.IsBounded)
            return new(a.Order, Interval.Max(a.Coefficient, b.Coefficient * ratio.Range(scale)));

        Part excess = Merge(b, -a, scale);
        return Merge(a, excess with { Coefficient = excess.Coefficient.Hull(0) }, scale);
    }

    public readonly Interval Range(double scale) => Order.IsZero ? Coefficient : Coefficient * Order.Range(scale);

    /// <summary>A power of t that holds the exponential of this part.</summary>
    public readonly Part Exp(double scale)
    {
        if (IsZero)
            return new(default, 1);

        double gamma = Coefficient.StraddlesZero || Order.IsBounded ? double.NaN : Order.Steepness(Coefficient.Mignitude, scale);
        if (double.IsNaN(gamma))
            return new(default, Elementary.Exp(Range(scale)));

        // The exponent's magnitude is at least its least value at t = 1, plus γ log(1/t).
        return Coefficient.Hi <= 0
            ? new(new Order(gamma), new Interval(0, Elementary.Exp(Coefficient.Hi).Hi))
            : new(new Order(-gamma), new Interval(Elementary.Exp(Coefficient.Lo).Lo, double.PositiveInfinity));
    }
}
