using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

internal sealed class AbsoluteValue : Function
{
    public static Box Of(in Box a, Interval range, bool negate) =>
        range.StraddlesZero ? Box.Unknown : range.Lo < 0 != negate ? -a : a;

    public static Interval Sign(Interval a) => a.StraddlesZero ? Interval.Symmetric(1) : a.Lo < 0 ? -1 : 1;

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => a.Abs();

    public override Box Continue(in Box a, in Box b, in Spans on) => Of(a, on.A, negate: false);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => Box.Real(Sign(on.A));

    public override Drift Propagate(Drift a, Drift b, in Spans on) => a;

    public override Series Expand(in Series a, in Series b) => SeriesAlgebra.Abs(a);

    protected override Interval Derivative(Interval a, Interval result) => Sign(a);
}

/// <summary>The lesser or the greater of two.</summary>
internal sealed class Extreme(Op op) : Function
{
    /// <summary>True if the ranges show that it is the first operand, false if the second, else null.</summary>
    public static bool? TakesFirst(Op op, Interval a, Interval b) =>
        op == Op.Min ? (a.Hi <= b.Lo ? true : b.Hi <= a.Lo ? false : null) : a.Lo >= b.Hi ? true : b.Lo >= a.Hi ? false : null;

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        op == Op.Min ? Interval.Min(a, b) : Interval.Max(a, b);

    public override Interval Slope(in Spans on, Interval a, Interval b) =>
        TakesFirst(op, on.A, on.B) is { } first ? (first ? a : b) : a.Hull(b);

    /// <summary>The operand that is not taken may be unknown.</summary>
    public override Box Continue(in Box a, in Box b, in Spans on) =>
        TakesFirst(op, on.A, on.B) is { } first ? (first ? a : b) : Box.Unknown;

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        TakesFirst(op, on.A, on.B) is { } first ? (first ? a : b) : new(Math.Max(a.Absolute, b.Absolute), Drift.None);

    public override Series Expand(in Series a, in Series b)
    {
        Interval excess = (a - b).Sign;
        return excess.StraddlesZero ? SeriesAlgebra.Either(a, b) : excess.Lo >= 0 == (op == Op.Max) ? a : b;
    }
}

internal sealed class SignCopy : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        b.Lo > 0 ? a.Abs() : b.Hi < 0 ? -a.Abs() : Interval.Symmetric(a.Magnitude);

    public override Interval Slope(in Spans on, Interval a, Interval b) =>
        on.B.ContainsZero ? Interval.Entire : AbsoluteValue.Sign(on.A) * (on.B.Lo > 0 ? a : -a);

    /// <summary>The second operand may be unknown.</summary>
    public override Box Continue(in Box a, in Box b, in Spans on) =>
        on.B.ContainsZero || !a.IsKnown ? Box.Unknown : AbsoluteValue.Of(a, on.A, negate: on.B.Hi < 0);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => on.B.ContainsZero ? Drift.Unknown : a;

    public override Series Expand(in Series a, in Series b) =>
        b.Sign.ContainsZero ? SeriesAlgebra.Abs(a) * Interval.Symmetric(1) : Odd(b, SeriesAlgebra.Abs(a));
}
