using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.BoxFunctions;

namespace Cones.Enclosures;

/// <summary>Functions of germs with known factors. The result may not be the operand.</summary>
/// <remarks>
/// f(u) - f(u₀) is u - u₀ times the mean of f′ along the segment between them. So both the box of u and that of f′ are made
/// convex first.
/// </remarks>
[SkipLocalsInit]
internal static class GermFunctions
{
    private const int MostLogs = 2, LargestGap = 64;

    /// <summary>A constant power, or the square root.</summary>
    public static void SetPower(this ref Germ w, in Germ a, Op op, double p)
    {
        bool isWhole = double.IsInteger(p);
        if (a.Logs != 0 && !(isWhole && p is >= 0 and <= MostLogs))
        {
            w.SetUnsupported();
            return;
        }

        (w.Power, w.Logs) = (a.Power * p, a.Logs == 0 ? 0 : a.Logs * (int)p);
        if (!isWhole && !(a.Factor.Lo > 0))
        {
            w.Factor = Box.Unknown;
            return;
        }

        double start = !a.HasStart ? a.Start
            : isWhole && Math.Abs(p) <= Powers.LargestMultiplied ? Germ.Exact(Powers.TrueInteger(a.Start, p))
            : p == 0.5 ? Germ.Exact(new Interval(a.Start).Sqrt())
            : a.Start == 1 ? 1 : double.NaN;
        w.Continue(a, op, p, start);
    }

    /// <summary>A function of one operand, which is plain.</summary>
    public static void SetFunction(this ref Germ w, in Germ a, Op op)
    {
        (w.Power, w.Logs) = (0, 0);
        w.Continue(a, op, 0, ExactValue(op, a.Start));
        w.Reduce();
    }

    /// <summary>atan u = ±π/2 - atan(1/u) for a u that grows like a whole power of 1/t.</summary>
    public static void SetAtanOfLarge(this ref Germ w, in Germ a, int k, in Box t)
    {
        Box small = a.Factor.Re.ContainsZero ? Box.Unknown : GermArithmetic.Shift(a.Factor.Reciprocal(), k, t);
        Box quarter = Box.Real(a.Factor.Lo > 0 ? Interval.HalfPi : -Interval.HalfPi);
        (w.Power, w.Logs) = (0, 0);
        w.SetFactor(small.IsKnown ? Sum(quarter, Scale(Inverse(Op.Atan, small), -1)) : small, isFlat: false);
    }

    private static void Continue(this ref Germ w, in Germ a, Op op, double p, double start)
    {
        var function = Function.Of(op);
        bool needsSlope = !double.IsNaN(start) && !a.IsFlat;
        Box u = needsSlope ? Convex(a.Factor) : a.Factor;
        var on = new Spans(u.Re, p, Interval.Entire);
        (w.Factor, w.Start, w.Gap, w.IsSlopeFlat) = (function.Continue(u, Box.Real(p), on), start, a.Gap, false);
        if (!needsSlope || !w.Factor.IsKnown)
            return;

        // cos u - 1 is -u²/2 times a mean of the cosine, which shows that the zero is double.
        if (op is Op.Cos or Op.Cosh && a.Gap <= LargestGap && a.Slope.IsKnown)
            (w.Slope, w.Gap) = (Scale(Product(a.Slope.Square(), Convex(w.Factor)), op == Op.Cos ? -0.5 : 0.5), 2 * a.Gap);
        else
            w.Slope = Product(a.Slope, Convex(function.ContinueDerivative(u, w.Factor, on)));
    }

    private static Box Convex(in Box a) => a.IsKnown ? new(a.Lo, a.Hi, a.Im, 0, a.Outer) : a;

    /// <summary>The value where it is 0 or ±1, else NaN.</summary>
    private static double ExactValue(Op op, double x) => op switch
    {
        Op.Exp or Op.Exp2 or Op.Exp10 or Op.Cos or Op.Cosh when x == 0 => 1,
        Op.Sin or Op.Tan or Op.Asin or Op.Atan or Op.Sinh or Op.Tanh or Op.Asinh or Op.Atanh when x == 0 => 0,
        Op.Log or Op.Log2 or Op.Log10 when x == 1 => 0,
        Op.SinPi or Op.CosPi when double.IsInteger(2 * x) => Math.Round(PointPass.Apply(op, x, 0)),
        _ => double.NaN,
    };
}
