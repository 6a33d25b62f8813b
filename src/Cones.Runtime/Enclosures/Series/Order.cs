using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// The monomial t^Power · ℓ^Log on 0 &lt; t ≤ 1, where ℓ = 1 + log(1/t)/L for a fixed scale L &gt; 0. It is 1 at t = 1, falls
/// with Power and rises with Log. The exponents are intervals because sums and products of doubles are not doubles.
/// </summary>
internal record struct Order(Interval Power, Interval Log = default)
{
    public Interval Power = Power;
    public Interval Log = Log;

    // A steeper power than this gains nothing, and a gentler one is always a valid bound.
    private const double Steepest = 1e6;

    /// <summary>The order of ℓ itself.</summary>
    public static Order Logarithm => new(0, 1);

    public readonly bool IsZero => Power.IsZero && Log.IsZero;

    public readonly bool IsExact => Power.IsPoint && Log.IsPoint;

    /// <summary>Whether it is a plain power of t.</summary>
    public readonly bool IsPower => Log.IsZero;

    public readonly bool IsBounded => Power.Lo > 0 || (Power.Lo == 0 && Log.Hi <= 0);

    /// <summary>Whether the integral over (0, 1] is infinite for all exponents in range.</summary>
    public readonly bool Diverges => Power.Hi < -1 || (Power.Hi == -1 && Log.Lo >= -1);

    public static Order operator +(in Order a, in Order b) =>
        a.IsZero ? b : b.IsZero ? a : new(a.Power + b.Power, b.Log.IsZero ? a.Log : a.Log + b.Log);

    public static Order operator -(in Order a) => new(-a.Power, -a.Log);

    public static Order operator -(in Order a, in Order b) => a + -b;

    public static Order operator *(in Order a, Interval factor) => new(a.Power * factor, a.IsPower ? a.Log : a.Log * factor);

    /// <summary>Whether this one is the larger as t goes to 0.</summary>
    public readonly bool Precedes(in Order other) =>
        Power.Lo < other.Power.Lo || (Power.Lo == other.Power.Lo && Log.Hi > other.Log.Hi);

    /// <summary>The monomial's range.</summary>
    public readonly Interval Range(double scale)
    {
        if (IsPower)
            return new(Power.Hi > 0 ? 0 : 1, Power.Lo < 0 ? double.PositiveInfinity : 1);

        double inverse = (-this).Supremum(scale);
        return new(inverse == 1 ? 1 : inverse == double.PositiveInfinity ? 0 : Directed.DivideDown(1, inverse), Supremum(scale));
    }

    /// <summary>A γ ≥ 0 with size · m(t) ≥ size + γ log(1/t), for this monomial m; NaN if m may fall below 1.</summary>
    public readonly double Steepness(double size, double scale)
    {
        // With s = log(1/t): e^(βs) ≥ 1 + βs, and ℓ^k is at least 1 + ks/L for k ≥ 1, 1 for k ≥ 0, and e^(ks/L) for k < 0.
        double beta = -Power.Hi, k = Log.Lo;
        double rate = k is >= 0 and < 1 ? beta : Directed.AddDown(beta, Directed.DivideDown(k, scale));
        return beta >= 0 && rate >= 0 ? Math.Min(Directed.MultiplyDown(size, rate), Steepest) : double.NaN;
    }

    private readonly double Supremum(double scale)
    {
        if (!IsBounded)
            return double.PositiveInfinity;

        // In s the logarithm of the monomial is concave, with its peak at ℓ = k/(γL) if that is above 1.
        double k = Log.Hi;
        if (k <= 0)
            return 1;

        Interval rate = Directed.MultiplyDown(Power.Lo, scale);
        return k <= rate.Lo ? 1 : double.IsInfinity(k) ? k : (Elementary.Exp(rate - k) * Powers.Real(k / rate, k)).Hi;
    }
}
