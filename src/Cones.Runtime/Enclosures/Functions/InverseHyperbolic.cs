using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

internal sealed class InverseHyperbolicSine : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Monotonic(Op.Asinh, a, sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Inverse(Op.Asinh, a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Sum(Box.Real(1), a.Square()) is { Lo: > 0 } sum ? BoxFunctions.Sqrt(sum).Reciprocal() : Box.Unknown;

    public override Drift Propagate(Drift a, Drift b, in Spans on) => a.ThroughContraction();

    public override Series Expand(in Series a, in Series b) => a.Sign.Hi < 0 ? -OfPositive(-a) : OfPositive(a);

    protected override Interval Derivative(Interval a, Interval result) => 1 / (a.Square() + 1).Sqrt();

    private static Series OfPositive(in Series a) => Log(a + Pow(Square(a) + 1, 0.5));
}

internal sealed class InverseHyperbolicCosine : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Domains.Clip(ref a, new Interval(1, double.PositiveInfinity), isOpen: false, ref traits)
            ? Monotonic(Op.Acosh, a, sharp)
            : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Inverse(Op.Acosh, a);

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute / Math.Sqrt(on.A.Mignitude - 1) / Math.Sqrt(on.A.Mignitude + 1), Drift.None);

    public override Series Expand(in Series a, in Series b) => Log(a + Pow((a + -1) * (a + 1), 0.5));

    protected override Interval Derivative(Interval a, Interval result) => 1 / (a.Square() - 1).Sqrt();
}

internal sealed class InverseHyperbolicTangent : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Domains.Clip(ref a, Interval.Symmetric(1), isOpen: true, ref traits) ? Monotonic(Op.Atanh, a, sharp) : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Inverse(Op.Atanh, a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Quotient(Box.Real(1), BoxFunctions.Sum(Box.Real(1), BoxFunctions.Scale(a.Square(), -1)));

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute / ((1 - on.A.Magnitude) * (1 + on.A.Magnitude)), Drift.None);

    public override Series Expand(in Series a, in Series b) => (Log(a + 1) - Log(-a + 1)) * 0.5;

    protected override Interval Derivative(Interval a, Interval result) => 1 / (1 - a.Square());
}
