using System.Numerics;
using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>A function of several variables built straight from terms, whose samples come from its graph.</summary>
internal readonly struct RecordedField(Func<Formula, Term> body) : IRecordableField
{
    public static Tolerance Usual => new(1e-9, 1e-8);

    public bool IsPure => false;

    public bool IsVectorized => false;

    /// <param name="limits">The lower and upper limit of each of two or three variables.</param>
    public static IntegralResult Prove(
        Func<Formula, Term> body, double[] limits, Tolerance? tolerance = null, long budget = 10_000_000)
    {
        var f = new RecordedField(body);
        return limits is [double a, double b, double c, double d]
            ? Proof.Integrate(ref f, a, b, c, d, tolerance ?? Usual, budget, default)
            : Proof.Integrate(
                ref f, limits[0], limits[1], limits[2], limits[3], limits[4], limits[5], tolerance ?? Usual, budget, default);
    }

    public static Term Variable(Formula formula, int axis) => axis == 0 ? formula.X : axis == 1 ? formula.Y : formula.Z;

    /// <summary>The real value of a graph at a point; null where it is undefined.</summary>
    public static Big? At(Node[] nodes, double[] point) => Truth.Of(
        [.. nodes.Select(node => node.Op == Op.Parameter ? new Node(Op.Constant, 0, 0, 0, point[node.Degree]) : node)], point[0]);

    public Term Record(Formula formula) => body(formula);

    public double Evaluate(double x, double y, double z) => double.NaN;

    public Vector<double> EvaluateLanes(Vector<double> x, Vector<double> y, Vector<double> z) =>
        throw new NotSupportedException();
}
