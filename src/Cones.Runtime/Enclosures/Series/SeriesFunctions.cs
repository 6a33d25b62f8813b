using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

/// <summary>
/// Each operation on series, most of them by an identity. An unknown result leaves the caller with the plain range.
/// </summary>
internal static class SeriesFunctions
{
    public static Series Apply(in Node node, in Series a, in Series b) => node.Op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Square => Square(a),
        Op.ScaledPower => b.Sign.StraddlesZero ? Pow(b, node.Degree) * node.Value : a * b,
        Op.Divide => Divide(a, b),
        Op.Exp => Exp(a),
        _ => ApplyFunction(node.Op, a, b),
    };

    private static Series ApplyFunction(Op op, in Series a, in Series b) => op switch
    {
        Op.Abs => Abs(a),
        Op.Sqrt => Pow(a, 0.5),
        Op.Cbrt => Cbrt(a),
        Op.Pow => b.IsConstant ? Pow(a, b.Range) : Exp(b * Log(a)),
        Op.Hypot => Pow(Square(a) + Square(b), 0.5),
        Op.Exp2 => Exp(a * Interval.Ln2),
        Op.Exp10 => Exp(a * Interval.Ln10),
        Op.Log => Log(a),
        Op.Log2 => Log(a) * (1 / Interval.Ln2),
        Op.Log10 => Log(a) * (1 / Interval.Ln10),
        Op.Sin or Op.Cos or Op.SinPi or Op.CosPi => Wave(op, a),
        Op.Tan => Divide(Wave(Op.Sin, a), Wave(Op.Cos, a)),
        Op.Sinh => Sinh(a),
        Op.Cosh => Cosh(a),
        Op.Tanh => a.Range.Mignitude < 1 ? Divide(Sinh(a), Cosh(a)) : Odd(a, TanhOfLarge(Abs(a))),
        Op.Atan => Atan(a),
        Op.Atan2 => Atan2(a, b),
        Op.Asin => Atan(Divide(a, Pow(OneMinus(a) * (a + 1), 0.5) + 1)) * 2,
        Op.Acos => a.Range.Hi < 0 ? -Acos(-a) + Interval.Pi : Acos(a),
        Op.Asinh => a.Sign.Hi < 0 ? -Asinh(-a) : Asinh(a),
        Op.Acosh => Log(a + Pow((a + -1) * (a + 1), 0.5)),
        Op.Atanh => (Log(a + 1) - Log(OneMinus(a))) * 0.5,
        Op.Sign => a.Sign.ContainsZero ? Series.Unknown : Odd(a, a.Constant(1)),
        Op.CopySign => b.Sign.ContainsZero ? Abs(a) * Interval.Symmetric(1) : Odd(b, Abs(a)),
        Op.Min or Op.Max => Extreme(op, a, b),
        Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => Step(op, a),
        Op.Remainder when Step(Op.Truncate, Divide(a, b)) is { IsConstant: true } quotient => a - b * quotient,
        _ => Series.Unknown,
    };

    /// <summary>Gives a value the sign of a function that does not change sign.</summary>
    private static Series Odd(in Series sign, in Series value) => sign.Sign.Lo < 0 ? -value : value;

    private static Series OneMinus(in Series a) => -a + 1;

    private static Series Cbrt(in Series a)
    {
        Series root = Pow(Abs(a), Interval.One / 3);
        return a.Sign.StraddlesZero ? root * Interval.Symmetric(1) : Odd(a, root);
    }

    private static Series Extreme(Op op, in Series a, in Series b)
    {
        Interval excess = (a - b).Sign;
        return excess.StraddlesZero ? Either(a, b) : excess.Lo >= 0 == (op == Op.Max) ? a : b;
    }

    private static Series Step(Op op, in Series a)
    {
        // The steps lie at multiples of 1/2, so just to one side of such a point the value is that at a quarter's distance.
        if (TrySplit(a, out Interval c, out Series w, out Interval range) && range.Magnitude < 0.5 && !w.Sign.ContainsZero
            && Powers.IsInteger(c * 2) && c.Magnitude < 1e15)
        {
            return a.Constant(PointPass.Apply(op, c.Lo + (w.Sign.Lo > 0 ? 0.25 : -0.25), 0));
        }

        return a.Range.IsBounded ? Series.Unknown : a + Interval.Symmetric(1);
    }

    private static Series Sinh(in Series a) => (Exp(a) - Exp(-a)) * 0.5;

    private static Series Cosh(in Series a) => (Exp(a) + Exp(-a)) * 0.5;

    private static Series TanhOfLarge(in Series a) => OneMinus(Divide(a.Constant(2), Exp(a * 2) + 1));

    private static Series Asinh(in Series a) => Log(a + Pow(Square(a) + 1, 0.5));

    private static Series Acos(in Series a) => Atan(Pow(Divide(OneMinus(a), a + 1), 0.5)) * 2;

    private static Series Wave(Op op, in Series a)
    {
        bool isHalfTurns = op is Op.SinPi or Op.CosPi, isSine = op is Op.Sin or Op.SinPi;
        if (!TrySplit(a, out Interval c, out Series w, out Interval range))
            return Series.Unknown;

        (Op sinOp, Op cosOp) = isHalfTurns ? (Op.SinPi, Op.CosPi) : (Op.Sin, Op.Cos);
        (Interval sin, Interval cos) = isHalfTurns ? (Trigonometry.SinPi(c), Trigonometry.CosPi(c)) : Trigonometry.SinCos(c);
        (sin, cos) = (sin.Intersect(Elementary.TrueBounds(sinOp, c)), cos.Intersect(Elementary.TrueBounds(cosOp, c)));
        (Interval value, Interval slope) = isSine ? (sin, cos) : (cos, -sin);

        // The sixth derivative is minus the function.
        (Interval Sin, Interval Cos) over = Trigonometry.SinCos(isHalfTurns ? (c + range) * Interval.Pi : c + range);
        Interval last = isSine ? -over.Sin : -over.Cos;
        return Taylor(isHalfTurns ? w * Interval.Pi : w, [value, slope, -value, -slope, value, slope, last]);
    }

    private static Series Atan(in Series a)
    {
        if (!a.IsKnown)
            return a;

        if (TrySplit(a, out Interval c, out Series w, out _))
        {
            // atan u - atan c = atan((u - c)/(1 + uc)) where 1 + uc > 0.
            Series divisor = a * c + 1;
            if (divisor.Sign.Lo > 0)
                return AtanOfSmall(Divide(w, divisor)) + Elementary.Monotonic(Op.Atan, c);
        }

        return a.Range.Mignitude >= 1
            ? Odd(a, -AtanOfSmall(Divide(a.Constant(1), Abs(a))) + Interval.HalfPi)
            : a.Constant(Elementary.Monotonic(Op.Atan, a.Range));
    }

    /// <summary>atan v = v - v³/3 + ∫ s⁴/(1 + s²) ds from 0 to v, for every real v.</summary>
    private static Series AtanOfSmall(in Series v)
    {
        Series square = v * v;
        return v * (square * (square * (1 / (5 * (1 + v.Range.Hull(0).Square()))) + -1 / new Interval(3)) + 1);
    }

    private static Series Atan2(in Series y, in Series x) =>
        x.Sign.Lo > 0 ? Atan(Divide(y, x))
        : y.Sign.ContainsZero ? Series.Unknown
        : Odd(y, y.Constant(Interval.HalfPi)) - Atan(Divide(x, y));
}
