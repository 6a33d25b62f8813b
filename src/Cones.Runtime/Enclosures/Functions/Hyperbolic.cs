using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

internal sealed class HyperbolicSine : Function
{
    public static Series Of(in Series a) => Of(a, isCosine: false);

    /// <summary>Taylor's polynomial keeps every other coefficient exactly 0, which a sum of two exponentials would not.</summary>
    public static Series Of(in Series a, bool isCosine)
    {
        if (!TrySplit(a, out Interval c, out Series w, out Interval range) || c.Magnitude > LargestExponent)
            return (isCosine ? Exp(a) + Exp(-a) : Exp(a) - Exp(-a)) * 0.5;

        (Interval sinh, Interval cosh) = c.IsZero ? (0, 1) : (Elementary.Monotonic(Op.Sinh, c), Elementary.Cosh(c));
        return isCosine
            ? Taylor(w, [cosh, sinh, cosh, sinh, cosh, sinh, Elementary.Cosh(c + range)])
            : Taylor(w, [sinh, cosh, sinh, cosh, sinh, cosh, Elementary.Monotonic(Op.Sinh, c + range)]);
    }

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Monotonic(Op.Sinh, a, sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Sinh(a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => BoxFunctions.Cosh(a);

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute * (1 + on.Result.Magnitude), a.Absolute + a.Logarithmic);

    public override Series Expand(in Series a, in Series b) => Of(a);

    protected override Interval Derivative(Interval a, Interval result) => Elementary.Cosh(a);
}

internal sealed class HyperbolicCosine : Function
{
    public static Series Of(in Series a) => HyperbolicSine.Of(a, isCosine: true);

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) =>
        Sharpen(Op.Cosh, a, Elementary.Cosh(a), sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) => BoxFunctions.Cosh(a);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) => BoxFunctions.Sinh(a);

    public override Drift Propagate(Drift a, Drift b, in Spans on) => new(Drift.None, a.Absolute);

    public override Series Expand(in Series a, in Series b) => Of(a);

    protected override Interval Derivative(Interval a, Interval result) => Elementary.Monotonic(Op.Sinh, a);
}

internal sealed class HyperbolicTangent : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits) => Monotonic(Op.Tanh, a, sharp);

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        a.Lo > 1 ? Saturated(a) : a.Hi < -1 ? BoxFunctions.Scale(Saturated(-a), -1)
        : BoxFunctions.Quotient(BoxFunctions.Sinh(a), BoxFunctions.Cosh(a));

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Cosh(a) is { IsKnown: true } cosh ? BoxFunctions.IntegerPow(cosh, -2) : Box.Unknown;

    public override Drift Propagate(Drift a, Drift b, in Spans on) => a.ThroughContraction();

    // An argument that is unbounded on both sides is better served by the plain range, [-1, 1].
    public override Series Expand(in Series a, in Series b) =>
        a.Range == Interval.Entire ? Series.Unknown
        : a.Range.Mignitude < 1 ? Divide(HyperbolicSine.Of(a), HyperbolicCosine.Of(a))
        : Odd(a, -Divide(a.Constant(2), Exp(Abs(a) * 2) + 1) + 1);

    protected override Interval Derivative(Interval a, Interval result) => (1 / Elementary.Cosh(a)).Square();

    /// <summary>tanh z = 2/(1 + exp(-2z)) - 1 reads z once, so the box shrinks as tanh levels off.</summary>
    private static Box Saturated(in Box z)
    {
        Box divisor = BoxFunctions.Sum(Box.Real(1), BoxFunctions.ExpOf(z.Scale(-2)));
        return BoxFunctions.Sum(BoxFunctions.Quotient(Box.Real(2), divisor), Box.Real(-1));
    }
}
