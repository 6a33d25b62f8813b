using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Looks in plain doubles for terms that cancel. No bound depends on it.</summary>
internal sealed class Cancellation(Body body, PointPass points)
{
    private const string RoundedConstant = "but the pole there is only as strong as the "
        + "rounding of a constant, such as Math.PI. Write Math.Sin(Math.PI * u) as double.SinPi(u) and Math.Cos(Math.PI * u) "
        + "as double.CosPi(u), or move the limit off the pole.";

    /// <summary>Whether a sum has lost digits at x, and further out too.</summary>
    public bool GrowsOutward(double x)
    {
        const double Lost = 1e-3;
        return Deepest(x, Lost, out int node) < Lost && Remainder(points.Run(16 * x, node), node) < Lost;
    }

    /// <summary>Adds the cause to a divergence that would be none if a constant had not been rounded.</summary>
    public Verdict Explain(Verdict verdict, Interval piece, Interval limits)
    {
        double pole = verdict.Location;
        if (verdict.Status != ResultStatus.Divergent || !double.IsFinite(pole) || Deepest(pole, 1e-15, out _) == 1)
            return verdict;

        // A pole that is so faint does not show a little way off.
        double step = Math.CopySign(1e-3 * (limits.IsBounded ? limits.Width : Math.Max(1, Math.Abs(pole))), piece.Middle - pole);
        double far = Math.Abs(points.Run(pole + step, body.Count - 1)[^1]);
        return Math.Abs(points.Run(pole + step / 16, body.Count - 1)[^1]) < 4 * far
            ? verdict with { Reason = FormattableString.Invariant($"the integral diverges at x = {pole}, {RoundedConstant}") }
            : verdict;
    }

    /// <summary>The least <see cref="Remainder"/> below a limit, or 1. An exact 0 counts only for a loose limit.</summary>
    private double Deepest(double x, double limit, out int node)
    {
        ReadOnlySpan<double> values = points.Run(x, body.Count - 1);
        (double least, node) = (1, Node.X);
        for (int i = 1; i < values.Length; i++)
        {
            double remainder = Remainder(values, i);
            if (remainder < Math.Min(least, limit) && (remainder > 0 || limit > 1e-10))
                (least, node) = (remainder, i);
        }

        return least;
    }

    /// <summary>The size of a sum, sine or cosine next to that of its operand.</summary>
    private double Remainder(ReadOnlySpan<double> values, int index) =>
        body.Nodes[index] is { Op: Op.Add or Op.Subtract or Op.Sin or Op.Cos or Op.Tan } node
            ? Math.Abs(values[index] / values[node.A])
            : 1;
}
