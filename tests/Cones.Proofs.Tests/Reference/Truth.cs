using Cones.Formulas;
using Cones.Intervals;
using PeterO.Numbers;

namespace Cones.Proofs.Tests.Reference;

/// <summary>The real function that a body denotes. Null means undefined.</summary>
internal static class Truth
{
    public static Big? Of(ReadOnlySpan<Node> nodes, Big x) => OfEach(nodes, x)[^1];

    public static Big?[] OfEach(ReadOnlySpan<Node> nodes, Big x)
    {
        var values = new Big?[nodes.Length];
        values[Node.X] = x;
        for (int i = 1; i < nodes.Length; i++)
        {
            Node node = nodes[i];
            values[i] = node.Op switch
            {
                Op.Constant => double.IsNaN(node.Constant) ? null : (Big?)node.Constant,
                Op.Choose => values[node.C] is { } truth ? values[truth.Sign != 0 ? node.A : node.B] : null,
                Op.And when values[node.A]?.Sign == 0 || values[node.B]?.Sign == 0 => 0,
                _ => values[node.A] is { } a && values[node.B] is { } b ? Of(node.Op, a, b) : null,
            };
        }

        return values;
    }

    public static Big? Of(Op op, Big a, Big b) => !IsDefined(op, a, b) ? default(Big?) : op switch
    {
        Op.Negate => -a,
        Op.Abs => a.Abs(),
        Op.Sqrt => a.Sqrt(),
        Op.Cbrt => a.Sign * a.Abs().Pow(1 / (Big)3),
        Op.Exp => a.Exp(),
        Op.Exp2 => (a * Big.Ln2).Exp(),
        Op.Exp10 => (a * Big.Ln10).Exp(),
        Op.Log => a.Log(),
        Op.Log2 => a.Log() / Big.Ln2,
        Op.Log10 => a.Log() / Big.Ln10,
        Op.Sin => a.SinCos().Sin,
        Op.Cos => a.SinCos().Cos,
        Op.Tan => a.SinCos().Sin / a.SinCos().Cos,
        Op.SinPi => a.SinCosPi().Sin,
        Op.CosPi => a.SinCosPi().Cos,
        Op.Asin => Big.Atan2(a, (1 - a * a).Sqrt()),
        Op.Acos => Big.Atan2((1 - a * a).Sqrt(), a),
        Op.Atan => Big.Atan2(a, 1),
        Op.Sinh => a.Sinh(),
        Op.Cosh => a.Cosh(),
        Op.Tanh => a.Sinh() / a.Cosh(),
        Op.Asinh => a.Asinh(),
        Op.Acosh => (a + (a * a - 1).Sqrt()).Log(),
        Op.Atanh => a.Atanh(),
        Op.Sign => a.Sign,
        Op.Floor => a.Round(ERounding.Floor),
        Op.Ceiling => a.Round(ERounding.Ceiling),
        Op.Round => a.Round(ERounding.HalfEven),
        Op.Truncate => a.Round(ERounding.Down),
        Op.Not => 1 - a,
        Op.IsNaN => 0,
        Op.IsFinite => 1,
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply or Op.Square or Op.ScaledPower or Op.And => a * b,
        Op.Divide => a / b,
        Op.Remainder => a.Abs() < b.Abs() ? a : a.Remainder(b),
        Op.Pow => (a.Sign < 0 && !(b / 2).IsInteger ? -1 : 1) * a.Abs().Pow(b),
        Op.Atan2 => Big.Atan2(a, b),
        Op.Hypot => (a * a + b * b).Sqrt(),
        Op.Min => a < b ? a : b,
        Op.Max => a < b ? b : a,
        Op.CopySign => b.Sign < 0 ? -a.Abs() : a.Abs(),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a <= b && b <= a ? 1 : 0,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    /// <summary>Whether the value lies in the range, but for the reference's own rounding.</summary>
    public static bool Holds(this Interval range, Big value) => Holds(range.Lo, range.Hi, value, value.Abs() * 1e-55);

    public static bool Holds(Big least, Big greatest, Big value, Big slack) =>
        least <= value + slack && value - slack <= greatest;

    private static bool IsDefined(Op op, Big a, Big b) => op switch
    {
        Op.Sqrt => a >= 0,
        Op.Log or Op.Log2 or Op.Log10 => a > 0,
        Op.Asin or Op.Acos => a.Abs() <= 1,
        Op.Atanh => a.Abs() < 1,
        Op.Acosh => a >= 1,
        Op.Divide or Op.Remainder => b.Sign != 0,
        Op.Pow => a > 0 || (a.Sign == 0 ? b >= 0 : b.IsInteger),
        _ => true,
    };
}
