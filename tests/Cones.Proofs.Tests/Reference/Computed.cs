using System.Numerics;
using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Proofs.Tests.Reference;

/// <summary>Every double that a sample may get for one operation, by the scalar method or by a SIMD form.</summary>
internal static class Computed
{
    /// <summary>The body's value by scalars and by lanes.</summary>
    public static double[] Of(Body body, double x)
    {
        double[] values = [0, new PointPass(body).Run(x, body.Count - 1)[^1]];
        new LanePass(body).Sample([x], values, default);
        return values;
    }

    public static IEnumerable<double> Of(Op op, double a, double b)
    {
        var lanes = new Vector<double>(a);
        double[] others = op switch
        {
            Op.Exp => [Vector.Exp(lanes)[0], Lanes.Exp(lanes)[0], Vector.Exp(Beside(a))[0]],
            Op.Log => [Vector.Log(lanes)[0], Vector.Log(Beside(a))[0]],
            Op.Log2 => [Vector.Log2(lanes)[0], Vector.Log2(Beside(a))[0]],
            Op.Sin => [Vector.Sin(lanes)[0], Lanes.Sin(lanes)[0], Vector.Sin(Beside(a))[0], Math.SinCos(a).Sin],
            Op.Cos => [Vector.Cos(lanes)[0], Lanes.Cos(lanes)[0], Vector.Cos(Beside(a))[0], Math.SinCos(a).Cos],
            Op.Pow when double.IsInteger(b) && Math.Abs(b) <= 8 =>
                [Enumerable.Repeat(b < 0 ? 1 / a : a, (int)Math.Abs(b)).Aggregate(1.0, (product, factor) => product * factor)],
            _ => [],
        };
        return others.Append(PointPass.Apply(op, a, b));
    }

    // A vector function picks its method by the largest lane.
    private static Vector<double> Beside(double a) => new Vector<double>(1000).WithElement(0, a);
}
