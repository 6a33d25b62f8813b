using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>The sign, and the ways to round. Where the range is one number, the passes take the result for a constant.</summary>
internal sealed class Step(Op op) : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        new(PointPass.Apply(op, a.Lo, 0), PointPass.Apply(op, a.Hi, 0));

    public override Interval Slope(in Spans on, Interval a, Interval b) => on.Result.IsPoint ? 0 : Interval.Entire;

    public override Series Expand(in Series a, in Series b)
    {
        if (op == Op.Sign)
            return a.Sign.ContainsZero ? Series.Unknown : Odd(a, a.Constant(1));

        // The steps lie at multiples of 1/2, so just to one side of such a point the value is that at a quarter's distance.
        if (SeriesAlgebra.TrySplit(a, out Interval c, out Series w, out Interval range) && range.Magnitude < 0.5
            && !w.Sign.ContainsZero && Powers.IsInteger(c * 2) && c.Magnitude < 1e15)
        {
            return a.Constant(PointPass.Apply(op, c.Lo + (w.Sign.Lo > 0 ? 0.25 : -0.25), 0));
        }

        return a.Range.IsBounded ? Series.Unknown : a + Interval.Symmetric(1);
    }
}

internal sealed class Remainder : Function
{
    /// <summary>The integer that a remainder takes away multiples of, if it is the same on the whole piece.</summary>
    public static bool TryQuotient(Interval a, Interval b, out double quotient)
    {
        Interval ratio = a / b;
        quotient = Math.Truncate(ratio.Lo);
        return !b.ContainsZero && quotient == Math.Truncate(ratio.Hi);
    }

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        traits |= Domains.Pole(b);
        Interval range = Interval.Symmetric(b.Magnitude).Intersect(a.Hull(0));
        return TryQuotient(a, b, out double quotient) ? range.Intersect(a - quotient * b) : range;
    }

    public override Interval Slope(in Spans on, Interval a, Interval b) =>
        TryQuotient(on.A, on.B, out double quotient) ? a - quotient * b : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        TryQuotient(on.A, on.B, out double quotient) ? BoxFunctions.Sum(a, b.Scale(-quotient)) : Box.Unknown;

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => Box.Real(1);

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        TryQuotient(on.A, on.B, out double k) ? new(a.Absolute + Math.Abs(k) * b.Absolute, Drift.None) : Drift.Unknown;

    public override Series Expand(in Series a, in Series b) =>
        Of(Op.Truncate).Expand(
            SeriesAlgebra.Divide(a, b), a) is { IsConstant: true } quotient ? a - b * quotient : Series.Unknown;
}
