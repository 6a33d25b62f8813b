using System.Numerics;
using Cones.CompilerServices;
using Cones.Framework;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>Runs a body in plain doubles, as C# would.</summary>
internal sealed class PointPass(Body body)
{
    private Scratch<double> scalars;
    private Scratch<Vector<double>> vectors;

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
                Op.Constant => node.Constant,
                Op.Choose => values[values[node.C] != 0 ? node.A : node.B],
                _ => Apply(node.Op, values[node.A], values[node.B]),
            };
        }

        return values;
    }

    public void Trim()
    {
        scalars.Trim();
        vectors.Trim();
    }

    private double Run(double x) => Run(x, body.Count - 1)[^1];

    private Vector<double> Run(Vector<double> x)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Vector<double>> values = vectors.Take(nodes.Length);
        values[Node.X] = x;
        for (int i = 1; i < values.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Vector<double> a = values[node.A], b = values[node.B];
            values[i] = node.Op switch
            {
                Op.Constant => new Vector<double>(node.Constant),
                Op.Choose => Vector.ConditionalSelect(Vector.Equals(values[node.C], Vector<double>.Zero), b, a),
                Op.Negate => -a,
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply or Op.Square or Op.ScaledPower or Op.And => a * b,
                Op.Divide => a / b,
                Op.Abs => Vector.Abs(a),
                Op.Sqrt => Vector.SquareRoot(a),
                Op.Exp => Lanes.Exp(a),
                Op.Log => Vector.Log(a),
                Op.Sin => Lanes.Sin(a),
                Op.Cos => Lanes.Cos(a),
                _ => ApplyToLanes(node.Op, a, b),
            };
        }

        return values[^1];
    }

    private static Vector<double> ApplyToLanes(Op op, Vector<double> a, Vector<double> b)
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = Apply(op, a[lane], b[lane]);

        return new Vector<double>(lanes);
    }

    /// <summary>The body as a function to sample.</summary>
    public readonly struct Function(PointPass pass) : IFunction
    {
        public bool IsVectorized => true;

        public double Evaluate(double x) => pass.Run(x);

        public Vector<double> EvaluateLanes(Vector<double> x) => pass.Run(x);
    }
}
