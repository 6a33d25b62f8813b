using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

/// <summary>The sine and the cosine, of radians or of half turns.</summary>
internal sealed class Sinusoid(Op op) : Function
{
    private bool IsSine => op is Op.Sin or Op.SinPi;

    private bool IsHalfTurns => op is Op.SinPi or Op.CosPi;

    public static Series Of(Op op, in Series a) => Of(op).Expand(a, a);

    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        Interval range = op switch
        {
            Op.Sin => Trigonometry.SinCos(a).Sin,
            Op.Cos => Trigonometry.SinCos(a).Cos,
            Op.SinPi => Trigonometry.SinPi(a),
            _ => Trigonometry.CosPi(a),
        };
        return Sharpen(op, a, range, sharp);
    }

    public override Box Continue(in Box a, in Box b, in Spans on) => Wave(a, isCosine: !IsSine);

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Scale(Wave(a, isCosine: IsSine), (IsHalfTurns ? Interval.Pi : 1) * (IsSine ? 1 : -1));

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute * (IsHalfTurns ? Interval.Pi.Hi : IsSine ? 1 : Math.Min(1, on.A.Magnitude)), Drift.None);

    public override Series Expand(in Series a, in Series b)
    {
        if (!TrySplit(a, out Interval c, out Series w, out Interval range))
            return Series.Unknown;

        (Interval sin, Interval cos) = SinCos(c);
        (Interval value, Interval slope) = IsSine ? (sin, cos) : (cos, -sin);

        // The sixth derivative is minus the function.
        (Interval Sin, Interval Cos) over = Trigonometry.SinCos(IsHalfTurns ? (c + range) * Interval.Pi : c + range);
        Interval last = IsSine ? -over.Sin : -over.Cos;
        return Taylor(IsHalfTurns ? w * Interval.Pi : w, [value, slope, -value, -slope, value, slope, last]);
    }

    protected override Interval Derivative(Interval a, Interval result)
    {
        (Interval sin, Interval cos) = SinCos(a);
        return (IsSine ? cos : -sin) * (IsHalfTurns ? Interval.Pi : 1);
    }

    private (Interval Sin, Interval Cos) SinCos(Interval a)
    {
        (Op sinOp, Op cosOp) = IsHalfTurns ? (Op.SinPi, Op.CosPi) : (Op.Sin, Op.Cos);
        (Interval sin, Interval cos) = IsHalfTurns ? (Trigonometry.SinPi(a), Trigonometry.CosPi(a)) : Trigonometry.SinCos(a);
        return (Sharpen(sinOp, a, sin, sharp: true), Sharpen(cosOp, a, cos, sharp: true));
    }

    private Box Wave(in Box a, bool isCosine) =>
        !IsHalfTurns ? BoxFunctions.Wave(a, isCosine)
        : a.Scale(Interval.Pi) is { IsKnown: true } angle ? BoxFunctions.Wave(angle, isCosine) : Box.Unknown;
}

internal sealed class Tangent : Function
{
    public override Interval Range(Interval a, Interval b, bool sharp, ref Traits traits)
    {
        traits |= Trigonometry.TryTan(a, out Interval tan) ? Traits.None : Traits.Singular | Traits.Doubtful;
        return tan;
    }

    public override Box Continue(in Box a, in Box b, in Spans on) =>
        BoxFunctions.Quotient(BoxFunctions.Wave(a, isCosine: false), BoxFunctions.Wave(a, isCosine: true));

    public override Box ContinueDerivative(in Box a, in Box result, in Spans on) =>
        BoxFunctions.Sum(result.Square(), Box.Real(1));

    public override Drift Propagate(Drift a, Drift b, in Spans on) =>
        new(a.Absolute * (1 + on.Result.Magnitude * on.Result.Magnitude), Drift.None);

    public override Series Expand(in Series a, in Series b) => Divide(Sinusoid.Of(Op.Sin, a), Sinusoid.Of(Op.Cos, a));

    protected override Interval Derivative(Interval a, Interval result) => 1 + result.Square();
}
