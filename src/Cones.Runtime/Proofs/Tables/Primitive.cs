using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The integral of a patch's model, as a polynomial of the same degree.</summary>
internal static class Primitive
{
    /// <summary>The coefficients of 1, t², …, t¹⁰ in t¹² - T₁₂/2048, which is within 1/2048 of t¹².</summary>
    private static ReadOnlySpan<double> Lowered => [-1.0 / 2048, 72.0 / 2048, -840.0 / 2048, 3584.0 / 2048, -6912.0 / 2048, 3];

    private static ReadOnlySpan<double> Inverses =>
        [0, 1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8, 1.0 / 9, 1.0 / 10, 1.0 / 11];

    /// <summary>Finds a Q such that Q(v) - Q(u) is the integral of f from u to v, for any u and v in the closed patch.</summary>
    /// <returns>A bound on the error of that, where Q is exact or computed; +∞ if there is no Q.</returns>
    public static double Of(in Patch patch, out Polynomial primitive)
    {
        primitive = default;
        double width = patch.Span.Width;
        if (width is not (> 1e-300 and < 1e300) || double.IsInfinity(patch.Error))
            return double.PositiveInfinity;

        ref readonly Polynomial model = ref patch.Model;
        if (model.IsConstant && model.C[0] == 0 && patch.Error == 0)
            return 0;

        // Where f may be undefined it counts as 0.
        double gap = patch.Piece.IsDoubtful ? patch.Error + Math.Abs(model.C[0]) + model.Swing : patch.Error;
        double each = model.IsConstant ? Line(model.C[0], patch.Span, out primitive) : Integrate(model, out primitive);
        double error = Box.Up(width * gap + 2 * each);
        if (error < double.MaxValue)
            return error;

        primitive = default;
        return double.PositiveInfinity;
    }

    /// <summary>Q at the right end less Q at the left.</summary>
    public static Interval Rise(in Polynomial primitive, Interval span) =>
        new Interval(primitive.Evaluate(span.Hi)) - primitive.Evaluate(span.Lo);

    /// <returns>How far a value, exact or computed, can be from that of a true primitive.</returns>
    private static double Line(double slope, Interval span, out Polynomial line)
    {
        line = Polynomial.ZeroOn(span);
        line.C[1] = slope / line.Scale;
        return 5 * Rounding.Unit * Math.Abs(line.C[1]) + Directed.Tiny;
    }

    /// <inheritdoc cref="Line"/>
    private static double Integrate(in Polynomial model, out Polynomial sum)
    {
        sum = new Polynomial { Centre = model.Centre, Scale = model.Scale };
        double half = 1 / model.Scale, last = model.C[^1] * half / Polynomial.Terms, size = 10 * Math.Abs(last);
        for (int k = 0; k < Lowered.Length; k++)
        {
            double even = k == 0 ? 0 : model.C[2 * k - 1] * half * Inverses[2 * k];
            double odd = model.C[2 * k] * half * Inverses[2 * k + 1];
            (sum.C[2 * k], sum.C[2 * k + 1]) = (even + Lowered[k] * last, odd);
            size += Math.Abs(even) + Math.Abs(odd);
        }

        // No term has met more than five roundings, and the shares of the last sum to less than 10.
        return Math.Abs(last) / 2048 + 3 * Rounding.Unit * size + sum.RoundingBound;
    }
}
