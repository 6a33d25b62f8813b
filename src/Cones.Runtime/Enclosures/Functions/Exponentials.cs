using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>The exponential to the base whose logarithm is <paramref name="rate"/>.</summary>
internal sealed class Exponential(Op op, Interval rate) : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Monotonic(op, a, sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        op == Op.Exp ? BoxFunctions.Exp(a) : BoxFunctions.ExpOf(a.Scale(rate));

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => result.Scale(rate);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => new(Drift.None, a.Absolute * rate.Hi);

    public override Series Expand(in Series a, in Series b) => op == Op.Exp ? SeriesAlgebra.Exp(a) : SeriesAlgebra.Exp(a * rate);

    protected override Interval Derivative(Interval a, Interval result) => result * rate;
}

/// <summary>The logarithm to the base whose logarithm is <paramref name="rate"/>.</summary>
internal sealed class Logarithm(Op op, Interval rate) : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Domains.Clip(ref a, Interval.NonNegative, isOpen: true, ref traits) ? Monotonic(op, a, sharp) : Interval.Entire;

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        op == Op.Log ? BoxFunctions.Log(a) : BoxFunctions.Scale(BoxFunctions.Log(a), 1 / rate);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => BoxFunctions.Scale(a.Reciprocal(), 1 / rate);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => new(a.Logarithmic / rate.Lo, Drift.None);

    public override Series Expand(in Series a, in Series b) =>
        op == Op.Log ? SeriesAlgebra.Log(a) : SeriesAlgebra.Log(a) * (1 / rate);

    protected override Interval Derivative(Interval a, Interval result) => 1 / (a * rate);
}
