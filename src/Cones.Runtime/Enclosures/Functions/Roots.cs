using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

internal sealed class SquareRoot : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Domains.Clip(ref a, Interval.NonNegative, isOpen: false, ref traits) ? a.Sqrt() : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Sqrt(a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => BoxFunctions.Scale(result.Reciprocal(), 0.5);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => new(Math.Sqrt(a.Absolute), a.Logarithmic / 2);

    public override Series Expand(in Series a, in Series b) => Pow(a, 0.5);

    protected override Interval Derivative(Interval a, Interval result) => 0.5 / result;
}

internal sealed class CubeRoot : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        traits |= a.ContainsZero ? Traits.Singular : Traits.None;
        return Monotonic(Op.Cbrt, a, sharp);
    }

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        on.A.ContainsZero ? Box.Unknown
        : on.A.Lo > 0 ? BoxFunctions.Pow(a, Interval.One / 3)
        : BoxFunctions.Scale(BoxFunctions.Pow(-a, Interval.One / 3), -1);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => new(Drift.None, a.Logarithmic / 3);

    public override Series Expand(in Series a, in Series b)
    {
        Series root = Pow(Abs(a), Interval.One / 3);
        return a.Sign.StraddlesZero ? root * Interval.Symmetric(1) : Odd(a, root);
    }

    protected override Interval Derivative(Interval a, Interval result) => 1 / (3 * result.Square());
}

internal sealed class Hypotenuse : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        traits |= a.ContainsZero && b.ContainsZero ? Traits.Singular : Traits.None;
        return Elementary.Hypot(a, b);
    }

    public override Interval Slope(in Spans on, Interval a, Interval b) =>
        Cosine(on.A, on.Result) * a + Cosine(on.B, on.Result) * b;

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        BoxFunctions.Sum(a.Square(), b.Square()) is { IsKnown: true } sum ? BoxFunctions.Sqrt(sum) : Box.Unknown;

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute + b.Absolute, Math.Max(a.Logarithmic, b.Logarithmic));

    public override Series Expand(in Series a, in Series b) => Pow(Square(a) + Square(b), 0.5);

    private static Interval Cosine(Interval side, Interval length) => (side / length).Intersect(Interval.Symmetric(1));
}
