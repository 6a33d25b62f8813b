using System.Runtime.CompilerServices;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// Quotients, powers, exponentials and logarithms of series. A known result shows the argument to be in the domain.
/// </summary>
[SkipLocalsInit]
internal static class SeriesAlgebra
{
    /// <summary>A Taylor polynomial has this many terms before its remainder.</summary>
    public const int Degree = 6;

    /// <summary>Beyond this, an exponential is kept as a growth, where it cannot overflow.</summary>
    public const double LargestExponent = 300;

    public static Series Square(in Series a) => a.Sign.StraddlesZero ? Pow(a, 2) : a * a;

    public static Series Abs(in Series a)
    {
        Part sum = a.Collapse();
        return sum.Coefficient.Lo >= 0 ? a
            : sum.Coefficient.Hi <= 0 ? -a
            : a.With(sum with { Coefficient = sum.Coefficient.Abs() }, a.Growth);
    }

    /// <summary>A function that is, at each t, one of the two.</summary>
    public static Series Either(in Series a, in Series b) => b + (a - b) * Interval.Unit;

    public static Series Divide(in Series a, in Series b)
    {
        if (!a.IsKnown || !TryFactor(b, 1, out Part lead, out Series w, out Interval range) || lead.Coefficient.ContainsZero)
            return Series.Unknown;

        // Dividing each coefficient keeps a quotient such as 3/3 exact, which a reciprocal would not.
        var quotient = new Series(a.Scale, a.Terms) { Growth = Part.Merge(a.Growth, -b.Growth, a.Scale) };
        foreach (ref readonly Part part in a.Parts)
            quotient.Add(new Part(part.Order - lead.Order, part.Coefficient / lead.Coefficient));

        return w.IsZero ? quotient : quotient * Binomial(w, range, -1);
    }

    /// <summary>The power with an exponent that lies in the given range at each t.</summary>
    public static Series Pow(in Series a, Interval p)
    {
        if (!p.IsBounded || !TryFactor(a, p.Magnitude, out Part lead, out Series w, out Interval range))
            return Series.Unknown;

        Interval c = lead.Coefficient;
        bool isInteger = Powers.IsInteger(p);
        if ((c.Lo < 0 && !isInteger) || (c.ContainsZero && p.Lo <= 0))
            return Series.Unknown;

        // A few products keep a polynomial exact, however large w is.
        if (isInteger && p.Lo is >= 1 and <= 4 && !a.Sign.StraddlesZero && c.Magnitude is > 1e-60 and < 1e60)
            return p.Lo == 1 ? a : a * Pow(a, p.Lo - 1);

        Part growth = a.Growth.IsZero ? default : a.Growth with { Coefficient = a.Growth.Coefficient * p };
        Interval power = isInteger ? Powers.TrueInteger(c, p.Lo) : Powers.TrueReal(c, p);
        if (!c.ContainsZero && c.IsBounded && !(power.Mignitude > 1e-140 && power.Magnitude < 1e140))
        {
            growth = Part.Merge(growth, new Part(default, p * Elementary.Log(c.Abs())), a.Scale);
            power = c.Lo < 0 && double.IsOddInteger(p.Lo) ? -1 : 1;
        }

        Series result = a.With(new Part(lead.Order * p, power), growth);
        return w.IsZero ? result : result * Binomial(w, range, p);
    }

    public static Series Exp(in Series argument)
    {
        Series u = argument.Flatten();
        if (!u.IsKnown)
            return u;

        // exp(Sℓ) = e^S t^(-S/L).
        Order order = default;
        if (!u.IsZero && u.Parts[0].Order == Order.Logarithm)
        {
            Interval slope = u.Parts[0].Coefficient;
            order = new Order(-slope / u.Scale);
            u.RemoveAt(0);
            u.Add(new Part(default, slope));
        }

        if (!u.IsZero && !u.Parts[0].Order.IsBounded)
            return u.With(new Part(order, 1), u.Collapse());

        if (!TrySplit(u, out Interval c, out Series w, out Interval range) || u.Terms == 1)
            (c, w) = (u.Range, new Series(u.Scale, u.Terms));

        Series result = c.Magnitude > LargestExponent
            ? u.With(new Part(order, 1), new Part(default, c))
            : u.With(new Part(order, c.IsZero ? 1 : Elementary.Exp(c)), default);
        return w.IsZero ? result : result * Taylor(w, [1, 1, 1, 1, 1, 1, Elementary.Exp(range)]);
    }

    public static Series Log(in Series a)
    {
        if (!TryFactor(a, 1, out Part lead, out Series w, out Interval range) || !(lead.Coefficient.Lo > 0))
            return Series.Unknown;

        // The k-th derivative of log(1 + w) is ±(k - 1)!/(1 + w)^k.
        Series log = Taylor(w, [0, 1, -1, 2, -6, 24, -120 * Powers.TrueInteger(1 + range, -Degree)]);

        // log t = L - Lℓ, and 0 ≤ log ℓ ≤ (4/e) ℓ^(1/4).
        Interval slope = lead.Order.Power * a.Scale;
        log.Add(new Part(default, Elementary.Log(lead.Coefficient) + slope));
        log.Add(new Part(Order.Logarithm, -slope));
        log.Add(new Part(new Order(0, 0.25), lead.Order.Log * new Interval(0, 1.472)));
        log.Add(a.Growth);
        return log;
    }

    /// <summary>Writes a function as c + w, with c of order 0 and w small.</summary>
    /// <param name="a">The function.</param>
    /// <param name="c">The part of order 0.</param>
    /// <param name="w">The rest.</param>
    /// <param name="range">Holds 0 and every value of w.</param>
    public static bool TrySplit(in Series a, out Interval c, out Series w, out Interval range)
    {
        (c, w) = (0, a.Flatten());
        if (w.Parts is [{ Order.IsZero: true } first, ..])
        {
            c = first.Coefficient;
            w.RemoveAt(0);
        }

        range = w.Range.Hull(0);
        return range.Magnitude <= 1;
    }

    /// <summary>
    /// Σ derivatives[k] wᵏ/k!. The last derivative is over the whole range, which makes its term the remainder.
    /// </summary>
    public static Series Taylor(in Series w, ReadOnlySpan<Interval> derivatives)
    {
        if (w.IsZero)
            return w.Constant(derivatives[0]);

        ReadOnlySpan<double> factorials = [1, 1, 2, 6, 24, 120, 720];
        if (w.Parts is [Part only])
        {
            Series terms = w.Constant(derivatives[0]);
            Part power = only;
            for (int k = 1; k <= Degree; k++, power *= only)
                terms.Add(power with { Coefficient = power.Coefficient * derivatives[k] / factorials[k] });

            return terms;
        }

        Series sum = w.Constant(derivatives[Degree] / factorials[Degree]);
        for (int k = Degree - 1; k >= 0; k--)
        {
            sum *= w;
            sum.Add(new Part(default, derivatives[k] / factorials[k]));
        }

        return sum;
    }

    /// <summary>
    /// Writes the sum of a series as lead × (1 + w). If w is too large for the power to come, it goes into the lead.
    /// </summary>
    private static bool TryFactor(in Series a, double power, out Part lead, out Series w, out Interval range)
    {
        (lead, w, range) = (a.Parts.IsEmpty ? default : a.Parts[0], new Series(a.Scale, a.Terms), 0);
        if (a.Parts.Length <= 1)
            return a.IsKnown;

        if (!lead.Coefficient.ContainsZero)
        {
            foreach (ref readonly Part part in a.Parts[1..])
                w.Add(new Part(part.Order - lead.Order, part.Coefficient / lead.Coefficient));

            range = w.Range.Hull(0);
            if (range.Magnitude <= 0.5 && range.Magnitude * power <= 1)
                return true;
        }

        (lead, w, range) = (a.Collapse(), new Series(a.Scale, a.Terms), 0);
        return true;
    }

    /// <summary>(1 + w)^p, whose k-th derivative is p (p - 1) … (p - k + 1) (1 + w)^(p - k).</summary>
    private static Series Binomial(in Series w, Interval range, Interval p)
    {
        Span<Interval> derivatives = stackalloc Interval[Degree + 1];
        derivatives[0] = 1;
        for (int k = 1; k <= Degree; k++)
            derivatives[k] = derivatives[k - 1] * (p - (k - 1));

        derivatives[Degree] *= Powers.Real(1 + range, p - Degree);
        return Taylor(w, derivatives);
    }
}
