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

        Polynomial sum = model.IsConstant ? Polynomial.ZeroOn(patch.Span) : model;
        double half = 1 / sum.Scale, last = model.C[^1] * half / Polynomial.Terms;
        sum.C[0] = 0;
        for (int k = 1; k < Polynomial.Terms; k++)
            sum.C[k] = model.C[k - 1] * half / k;

        // Each coefficient has met three roundings, and one that takes a share of the last meets two more.
        double rounding = 3 * Rounding.Unit * (sum.Swing + 10 * Math.Abs(last));
        for (int k = 0; k < Lowered.Length; k++)
            sum.C[2 * k] += Lowered[k] * last;

        // Where f may be undefined it counts as 0.
        double gap = patch.Piece.IsDoubtful ? patch.Error + Math.Abs(model.C[0]) + model.Swing : patch.Error;
        double error = Box.Up(width * gap + 2 * (Math.Abs(last) / 2048 + rounding + sum.RoundingBound));
        if (!(error < double.MaxValue))
            return double.PositiveInfinity;

        primitive = sum;
        return error;
    }

    /// <summary>Q at the right end less Q at the left.</summary>
    public static Interval Rise(in Polynomial primitive, Interval span) =>
        new Interval(primitive.Evaluate(span.Hi)) - primitive.Evaluate(span.Lo);
}
