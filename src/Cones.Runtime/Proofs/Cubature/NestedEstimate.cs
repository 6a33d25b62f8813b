using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>An ordinary estimate in several variables, with no bound: an adaptive rule round an adaptive rule.</summary>
internal sealed class NestedEstimate(Func<Triple<double>, double> f, Region region, Tolerance tolerance, CancellationToken token)
{
    private Triple<double> point;
    private int spent, most, mostInRow;
    private bool isSettled;

    /// <param name="budget">The most values of f.</param>
    public Estimate Run(int budget)
    {
        // The first try is sure to end within half of the budget. The second gives each row more, and may not end.
        (most, mostInRow) = (budget, (int)Math.Pow(budget / 2, 1.0 / region.Dimensions));
        if (mostInRow < Kronrod.Points)
            return new Estimate(double.NaN, false, 0);

        Estimate first = Try();
        if (first.IsSettled)
            return first;

        mostInRow *= 8;
        Estimate second = Try();
        return spent < most ? second : first with { Evaluations = spent };
    }

    private Estimate Try()
    {
        isSettled = true;
        double value = Integrate(0);
        return new Estimate(region.Sign * value + 0.0, isSettled && double.IsFinite(value), spent);
    }

    private double Integrate(int axis)
    {
        if (spent == most)
            return 0;

        if (axis == region.Dimensions)
        {
            spent++;
            return f(point);
        }

        // An inner error is noise to the rule round it, so each level is finer.
        (double lo, double hi) = region.Side(axis);
        double finer = Math.Pow(0.125, axis + 1);
        var goal = new Tolerance(Math.Max(finer * tolerance.AbsolutePart, 1e-300), finer * tolerance.RelativePart);
        var row = new Row(this, axis, double.IsFinite(lo) ? lo : double.IsFinite(hi) ? hi : 0, !region.Side(axis).IsBounded);
        (lo, hi) = row.IsInfinite ? (double.IsFinite(lo) ? 0 : -1, double.IsFinite(hi) ? 0 : 1) : (lo, hi);
        Shell shell = Shell.Integrate(ref row, lo, hi, goal, mostInRow, out _, token);
        isSettled &= shell.IsWithin(goal);
        return shell.Gaps > 0 ? double.NaN : shell.Value;
    }

    /// <summary>The inner integral along one axis. An infinite side is drawn in by x = start + u/(1 - u²).</summary>
    private readonly record struct Row(NestedEstimate Owner, int Axis, double Start, bool IsInfinite) : IFunction
    {
        public bool IsVectorized => false;

        public double Evaluate(double u)
        {
            double rest = (1 - u) * (1 + u);
            if (IsInfinite && rest == 0)
                return 0;

            Owner.point[Axis] = IsInfinite ? Start + u / rest : u;
            return Owner.Integrate(Axis + 1) * (IsInfinite ? (1 + u * u) / (rest * rest) : 1);
        }

        public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException("A row has no SIMD form.");
    }
}
