using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Reads off a body where its Gaussian factors lie, so that the search need not walk out to them. What it finds is only a hint.
/// </summary>
[SkipLocalsInit]
internal sealed class Bells(Body body)
{
    private Scratch<Parabola> shapes;

    /// <summary>The least interval outside which each bell has fallen by e^-depth. Empty if there are none.</summary>
    public Interval Extent(double depth)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Parabola> known = shapes.Take(nodes.Length);
        known[Node.X] = new Parabola(0, 1, 0, 0);
        (double from, double to) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref readonly Parabola a = ref known[node.A], b = ref known[node.B];
            known[i] = node.Op switch
            {
                Op.Constant => new Parabola(node.Constant, 0, 0, 0),
                Op.Negate => a.Times(-1),
                Op.Add => Sum(a, b, 1),
                Op.Subtract => Sum(a, b, -1),
                Op.Multiply or Op.Square or Op.ScaledPower => Product(a, b),
                Op.Pow when b.IsConstant && b.Value == 2 => Product(a, a),
                Op.Divide when b.IsConstant => a.Times(1 / b.Value),
                _ => Parabola.None,
            };
            if (node.Op == Op.Exp && a.Curvature < 0)
            {
                double inverse = -1 / a.Curvature, top = a.Centre + a.Slope * inverse / 2, radius = Math.Sqrt(depth * inverse);
                (from, to) = (double.MinNative(from, top - radius), double.MaxNative(to, top + radius));
            }
        }

        return new Interval(from, to);
    }

    public void Trim() => shapes.Trim();

    private static Parabola Sum(in Parabola a, in Parabola b, double sign)
    {
        // A line is kept about its zero, so that its square loses no digits however far out that is.
        if (b.IsConstant && a.Curvature == 0 && a.Slope != 0)
            return new(0, a.Slope, 0, a.Centre - (a.Value + sign * b.Value) / a.Slope);

        if (a.IsConstant && !b.IsConstant)
            return Sum(b.Times(sign), a, 1);

        double shift = a.Centre - b.Centre;
        return new(
            a.Value + sign * (b.Value + shift * (b.Slope + shift * b.Curvature)),
            a.Slope + sign * (b.Slope + 2 * shift * b.Curvature), a.Curvature + sign * b.Curvature, a.Centre);
    }

    private static Parabola Product(in Parabola a, in Parabola b)
    {
        if (a.IsConstant || b.IsConstant)
            return a.IsConstant ? b.Times(a.Value) : a.Times(b.Value);

        double value = b.Value + (a.Centre - b.Centre) * b.Slope;
        return a.Curvature == 0 && b.Curvature == 0
            ? new(a.Value * value, a.Value * b.Slope + a.Slope * value, a.Slope * b.Slope, a.Centre)
            : Parabola.None;
    }

    /// <summary>Value + Slope·(x - Centre) + Curvature·(x - Centre)², or NaN for any other function.</summary>
    private readonly record struct Parabola(double Value, double Slope, double Curvature, double Centre)
    {
        public static Parabola None => new(double.NaN, double.NaN, double.NaN, 0);

        public bool IsConstant => Slope == 0 && Curvature == 0;

        public Parabola Times(double c) => new(Value * c, Slope * c, Curvature * c, Centre);
    }
}
