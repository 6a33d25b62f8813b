using Cones.Formulas;
using Cones.Intervals;
using static Cones.Proofs.SectorRules;

namespace Cones.Proofs;

/// <summary>
/// The integral of a wave from Start on is that of the wave times exp(−((u − Start)/Length)¹²) up to End, within Error.
/// A length of 0 means that nothing need be integrated.
/// </summary>
internal readonly record struct Window(double Start, double Length, double End, double Error)
{
    public const int Degree = 12;

    /// <summary>A window whose error is at most the target.</summary>
    public static Window For(in Ray ray, double target)
    {
        if (ray.Size <= target)
            return new(ray.Start, 0, ray.Start, ray.Size);

        // On the ray |1 − window| ≤ (ρ/Length)¹². That takes nine tenths of the target.
        double length = Math.Exp((ray.LogMoment(Degree) - Math.Log(0.9 * target)) / Degree);

        // The cut at t¹² = depth, with t ≤ 2, leaves at most M·Length·r^α·e^−depth·t/(12·depth − 65): a fifteenth of the target.
        double growth = ray.Order * Math.Log(1 + (ray.Order > 0 ? 2 : 1) * length / ray.Start);
        double depth = Math.Max(8, ray.LogAmplitude + Math.Log(length) + growth - Math.Log(target));
        double end = Directed.AddUp(ray.Start, 1.001 * length * Math.Pow(depth, 1.0 / Degree));
        bool isValid = double.IsNormal(length) && depth <= 4096 && ray.Order <= Steepest && double.IsFinite(end);
        return isValid ? new(ray.Start, length, end, target) : new(ray.Start, 0, ray.Start, ray.Size);
    }

    public int Build(WaveGraph graph)
    {
        int t = graph.Divide(graph.Subtract(Node.X, graph.Constant(Start)), graph.Constant(Length));
        return graph.Unary(Op.Exp, graph.Negate(graph.Binary(Op.Pow, t, graph.Constant(Degree))));
    }
}
