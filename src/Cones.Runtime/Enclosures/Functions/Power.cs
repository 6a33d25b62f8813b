using Cones.Intervals;

namespace Cones.Enclosures;

internal sealed class Power : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        if (Powers.IsInteger(b))
        {
            // 0⁰ is 1, but it is a singular point of a power whose exponent varies.
            traits |= b.Lo < 0 ? Domains.Pole(a) : b.Lo == 0 && a.IsZero ? Traits.Singular : Traits.None;
            return sharp ? Powers.TrueInteger(a, b.Lo) : Powers.Integer(a, b.Lo);
        }

        if (a.Lo < 0 && Math.Floor(b.Hi) >= b.Lo)
        {
            // The exponent may be an integer on part of the piece, where a negative base gives either sign.
            traits |= Traits.Doubtful | (a.Hi >= 0 ? Traits.Singular : Traits.None);
            return Interval.Symmetric(Powers.Real(a.Abs(), b).Hi);
        }

        if (!Domains.Clip(ref a, Interval.NonNegative, isOpen: b.Hi < 0, ref traits))
            return Interval.Entire;

        traits |= a.Lo == 0 && b.Lo < 0 ? Traits.Doubtful : Traits.None;
        return sharp ? Powers.TrueReal(a, b) : Powers.Real(a, b);
    }

    public override Interval Slope(in Spans on, Interval a, Interval b)
    {
        Interval p = on.B;
        if (Powers.IsInteger(p))
            return p.IsZero ? 0 : p.Magnitude < 1e15 ? p * Powers.TrueInteger(on.A, p.Lo - 1) * a : Interval.Entire;

        if (on.A.Lo > 0)
            return on.Result * (p / on.A * a + (b.IsZero ? b : Elementary.Log(on.A) * b));

        return b.IsZero && on.A.Lo == 0 && on.A.Hi > 0 && p.Lo > 0 ? p * Powers.TrueReal(on.A, p - 1) * a : Interval.Entire;
    }

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        Powers.IsInteger(on.B) ? BoxFunctions.IntegerPow(a, on.B.Lo)
        : on.B.IsPoint ? BoxFunctions.Pow(a, on.B)
        : BoxFunctions.Log(a) is { IsKnown: true } log ? BoxFunctions.ExpOf(log * b) : Box.Unknown;

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => BoxFunctions.Scale(
        Powers.IsInteger(on.B) && on.B.Magnitude < 1e15 ? BoxFunctions.IntegerPow(a, on.B.Lo - 1) : result / a, on.B);

    public override Drift Propagate(Drift a, Drift b, in Spans on)
    {
        if (!on.B.IsPoint)
        {
            double log = on.A.Lo > 0 ? Elementary.Log(on.A).Magnitude : Drift.None;
            return new(Drift.None, on.B.Magnitude * a.Logarithmic + log * b.Absolute);
        }

        // For p ≥ 1 the slope p|u|^(p - 1) is greatest where |u| is.
        double slope = on.B.Lo >= 1 ? on.B.Lo * (on.Result.Magnitude / on.A.Magnitude + Directed.Tiny) : Drift.None;
        return new(slope * a.Absolute, on.B.Magnitude * a.Logarithmic);
    }

    public override Series Expand(in Series a, in Series b) =>
        b.IsConstant ? SeriesAlgebra.Pow(a, b.Range) : SeriesAlgebra.Exp(b * SeriesAlgebra.Log(a));
}
