using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>Runs a body in plain doubles, as C# would.</summary>
internal sealed class PointPass(Body body)
{
    private Scratch<double> scalars;

    public static double Apply(Op op, double a, double b) => op switch
    {
        Op.Negate => -a,
        Op.Abs => Math.Abs(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Cbrt => Math.Cbrt(a),
        Op.Exp => Math.Exp(a),
        Op.Exp2 => double.Exp2(a),
        Op.Exp10 => double.Exp10(a),
        Op.Log => Math.Log(a),
        Op.Log2 => Math.Log2(a),
        Op.Log10 => Math.Log10(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.SinPi => double.SinPi(a),
        Op.CosPi => double.CosPi(a),
        Op.Asin => Math.Asin(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Sinh => Math.Sinh(a),
        Op.Cosh => Math.Cosh(a),
        Op.Tanh => Math.Tanh(a),
        Op.Asinh => Math.Asinh(a),
        Op.Acosh => Math.Acosh(a),
        Op.Atanh => Math.Atanh(a),
        Op.Sign => double.IsNaN(a) ? a : Math.Sign(a),
        Op.Floor => Math.Floor(a),
        Op.Ceiling => Math.Ceiling(a),
        Op.Round => Math.Round(a),
        Op.Truncate => Math.Truncate(a),
        Op.Not => 1 - a,
        Op.IsNaN => double.IsNaN(a) ? 1 : 0,
        Op.IsFinite => double.IsFinite(a) ? 1 : 0,
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply or Op.Square or Op.ScaledPower or Op.And => a * b,
        Op.Divide => a / b,
        Op.Remainder => a % b,
        Op.Pow => Math.Pow(a, b),
        Op.Atan2 => Math.Atan2(a, b),
        Op.Hypot => double.Hypot(a, b),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.CopySign => Math.CopySign(a, b),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a == b ? 1 : 0,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    /// <summary>The values of the nodes up to <paramref name="last"/>. They stand until the next run.</summary>
    public ReadOnlySpan<double> Run(double x, int last)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<double> values = scalars.Take(last + 1);
        values[Node.X] = x;
        for (int i = 1; i < values.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            values[i] = node.Op switch
            {
                Op.Constant or Op.Parameter => node.Constant,
                Op.Choose => values[values[node.C] != 0 ? node.A : node.B],
                _ => Apply(node.Op, values[node.A], values[node.B]),
            };
        }

        return values;
    }

    public void Trim() => scalars.Trim();
}
