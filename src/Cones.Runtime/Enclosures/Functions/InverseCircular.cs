using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

/// <summary>The inverse sine, and the inverse cosine.</summary>
internal sealed class InverseSine(Op op) : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Domains.Clip(ref a, Interval.Symmetric(1), isOpen: false, ref traits) ? Monotonic(op, a, sharp) : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Inverse(op, a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Sum(Box.Real(1), BoxFunctions.Scale(a.Square(), -1)) is { Lo: > 0 } rest
            ? BoxFunctions.Scale(BoxFunctions.Sqrt(rest).Reciprocal(), op == Op.Asin ? 1 : -1)
            : Box.Unknown;

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute / Math.Sqrt((1 - on.A.Magnitude) * (1 + on.A.Magnitude)), Drift.None);

    public override Series Expand(in Series a, in Series b) =>
        op == Op.Asin ? InverseTangent.Of(Divide(a, Pow((-a + 1) * (a + 1), 0.5) + 1)) * 2
        : a.Range.Hi < 0 ? -Acos(-a) + Interval.Pi : Acos(a);

    protected override Interval Derivative(Interval a, Interval result) => (op == Op.Asin ? 1 : -1) / (1 - a.Square()).Sqrt();

    private static Series Acos(in Series a) => InverseTangent.Of(Pow(Divide(-a + 1, a + 1), 0.5)) * 2;
}

internal sealed class InverseTangent : Function
{
    public static Series Of(in Series a)
    {
        if (!a.IsKnown)
            return a;

        if (TrySplit(a, out Interval c, out Series w, out _))
        {
            // atan u - atan c = atan((u - c)/(1 + uc)) where 1 + uc > 0.
            Series divisor = a * c + 1;
            if (divisor.Sign.Lo > 0)
                return OfSmall(Divide(w, divisor)) + Elementary.Monotonic(Op.Atan, c);
        }

        return a.Range.Mignitude >= 1
            ? Odd(a, -OfSmall(Divide(a.Constant(1), Abs(a))) + Interval.HalfPi)
            : a.Constant(Elementary.Monotonic(Op.Atan, a.Range));
    }

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Monotonic(Op.Atan, a, sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Inverse(Op.Atan, a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Quotient(Box.Real(1), BoxFunctions.Sum(a.Square(), Box.Real(1)));

    public override Drift Propagate(Drift a, Drift b, in Spans on) => a.ThroughContraction();

    public override Series Expand(in Series a, in Series b) => Of(a);

    protected override Interval Derivative(Interval a, Interval result) => 1 / (1 + a.Square());

    /// <summary>atan v = v - v³/3 + ∫ s⁴/(1 + s²) ds from 0 to v, for every real v.</summary>
    private static Series OfSmall(in Series v)
    {
        Series square = v * v;
        return v * (square * (square * (1 / (5 * (1 + v.Range.Hull(0).Square()))) + -1 / new Interval(3)) + 1);
    }
}

/// <summary>Atan2, whose first operand is y.</summary>
internal sealed class Angle : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Elementary.Atan2(a, b);

    public override Interval Slope(in Spans on, Interval a, Interval b) =>
        Elementary.TouchesCut(on.A, on.B) ? Interval.Entire : (on.B * a - on.A * b) / (on.A.Square() + on.B.Square());

    public override Box Continue(in Box a, in Box b, in Spans on)
    {
        if (Elementary.TouchesCut(on.A, on.B))
            return Box.Unknown;

        // atan(y/x) to the right of the origin; ±π/2 - atan(x/y) above or below it.
        bool isRight = on.B.Lo > on.A.Mignitude;
        Box slope = isRight ? a / b : b / a;
        Box angle = slope.IsKnown ? BoxFunctions.Inverse(Op.Atan, slope) : slope;
        Box quarter = Box.Real(on.A.Lo > 0 ? Interval.HalfPi : -Interval.HalfPi);
        return isRight ? angle : BoxFunctions.Sum(quarter, BoxFunctions.Scale(angle, -1));
    }

    public override Drift Propagate(Drift a, Drift b, in Spans on) => Elementary.TouchesCut(on.A, on.B)
        ? Drift.Unknown
        : new((a.Absolute + b.Absolute) / Math.Max(on.A.Mignitude, on.B.Mignitude), Drift.None);

    public override Series Expand(in Series a, in Series b) =>
        b.Sign.Lo > 0 ? InverseTangent.Of(Divide(a, b))
        : a.Sign.ContainsZero ? Series.Unknown
        : Odd(a, a.Constant(Interval.HalfPi)) - InverseTangent.Of(Divide(b, a));
}
