using System.Numerics;
using Cones.Enclosures;

namespace Cones.Proofs;

/// <summary>Three ellipses side by side, after the real piece in lane 0. Further lanes repeat the last.</summary>
internal sealed class EllipseLanes
{
    private EllipseLanes(Ellipse first, Ellipse second, Ellipse third)
    {
        Ellipse[] ellipses = [first, first, second, third];
        double[] beyond = new double[Vector<double>.Count], height = new double[Vector<double>.Count];
        double[] factors = new double[GaussRule.All.Length * Vector<double>.Count];
        for (int lane = 0; lane < beyond.Length; lane++)
        {
            Ellipse ellipse = ellipses[Math.Min(lane, 3)];
            (beyond[lane], height[lane]) = lane == 0 ? (0, 0) : (Box.Up(ellipse.HalfWidth - 1), Box.Up(ellipse.HalfHeight));
            for (int rule = 0; rule < GaussRule.All.Length; rule++)
                factors[rule * beyond.Length + lane] = lane == 0 ? double.PositiveInfinity : ellipse.Factors[rule];
        }

        (Beyond, Height, Factors) = (new Vector<double>(beyond), new Vector<double>(height), factors);
    }

    /// <summary>The smallest passes close to a pole, but gives at most about ten digits.</summary>
    public static EllipseLanes Coarse { get; } = new(new Ellipse(1.25), new Ellipse(1.9), new Ellipse(4));

    public static EllipseLanes Fine { get; } = new(Ellipse.Small, Ellipse.Large, new Ellipse(5));

    /// <summary>How far each reaches past the ends of a piece whose half-width is 1.</summary>
    public Vector<double> Beyond { get; }

    public Vector<double> Height { get; }

    /// <summary>For each rule, a vector of <see cref="Ellipse.Factors"/>.</summary>
    private double[] Factors { get; }

    /// <summary>The smallest rule that reaches the target with some ellipse, given h·M for each; null if none does.</summary>
    public GaussRule? SmallestRule(Vector<double> reach, double target, out double truncation)
    {
        truncation = double.PositiveInfinity;
        if (!Vector.LessThanOrEqualAny(Errors(reach, GaussRule.All.Length - 1), new Vector<double>(target)))
            return null;

        int index = 0;
        while (!Vector.LessThanOrEqualAny(Errors(reach, index), new Vector<double>(target)))
            index++;

        Vector<double> errors = Errors(reach, index);
        truncation = double.MinNative(errors[1], double.MinNative(errors[2], errors[3]));
        return GaussRule.All[index];
    }

    private Vector<double> Errors(Vector<double> reach, int rule) =>
        reach * new Vector<double>(Factors, rule * Vector<double>.Count);
}
