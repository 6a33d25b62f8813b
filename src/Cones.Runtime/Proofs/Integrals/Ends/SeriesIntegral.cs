using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>What one series says of the integral between two values of t.</summary>
internal struct SeriesIntegral
{
    /// <summary>The body's range.</summary>
    public Enclosure Range;

    public Interval Integral;

    /// <summary>
    /// The part of the integral's width that comes from not knowing where t starts and ends, and that would remain if a shorter
    /// piece made the coefficients narrow.
    /// </summary>
    public double Blur;

    /// <summary>The power of the piece's width with which the rest of the integral's width is expected to fall.</summary>
    public double Rate;

    /// <summary>Whether the integrand is defined, keeps its sign, and has no finite integral from t = 0.</summary>
    public bool HasPole;

    /// <summary>Integrates the last result of a pass, times dx/dt.</summary>
    public static SeriesIntegral Of(in Series body, Enclosure range, in Part jacobian, Interval from, Interval to)
    {
        var result = new SeriesIntegral { Range = range, Rate = 1 };
        if (range.IsUndefined)
            return result;

        Series stretch = body.With(jacobian, default);
        stretch.Balance();
        Series integrand = (body * stretch).Flatten();
        double widest = 0;
        foreach (ref readonly Part part in integrand.Parts)
        {
            // Where the body may be undefined on some of the piece, any share of each part may be missing.
            Interval coefficient = range.IsDoubtful ? part.Coefficient.Hull(0) : part.Coefficient;
            Interval monomial = Monomials.Integral(part.Order, body.Scale, from, to), term = coefficient * monomial;
            result.Integral += term;
            result.Blur += part.Order.IsExact ? part.Coefficient.Mignitude * monomial.Width : 0;
            if (term.Width > widest)
                (widest, result.Rate) = (term.Width, part.Order.Power.Lo + 2);
        }

        Part lead = integrand.Collapse();
        result.HasPole = lead.Order.Diverges && !lead.Coefficient.ContainsZero && !range.IsDoubtful;
        return result;
    }
}
