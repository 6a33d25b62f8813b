using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// An ordinary estimate of a minimum, with no bound, for a function that can only be sampled: a grid, and then a golden-section
/// search in its deepest valleys.
/// </summary>
internal sealed class GridSearch(Func<double, double> f, long budget, CancellationToken cancellationToken)
{
    private const int MostPoints = 2049, MostValleys = 32, MostSteps = 80;

    // Towards infinity the grid's steps grow, up to about e to this power.
    private const double Reach = 40;

    private const double Golden = 0.3819660112501051;

    public int Evaluations { get; private set; }

    /// <summary>The least finite value seen, or NaN.</summary>
    public double Value { get; private set; } = double.NaN;

    public double Place { get; private set; } = double.NaN;

    public void Run(Interval limits)
    {
        int count = (int)Math.Min(limits.IsPoint ? 1 : MostPoints, (budget + 1) / 2);
        double[] points = new double[count], values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Sample(points[i] = PointAt(limits, count == 1 ? 0.5 : (double)i / (count - 1)));

        IEnumerable<int> valleys = Enumerable.Range(0, count)
            .Where(i => double.IsFinite(values[i]) && values[i] <= Math.Min(values[Before(i)], values[After(i)]));
        foreach (int i in valleys.OrderBy(i => values[i]).Take(MostValleys))
            Descend(points[Before(i)], points[i], values[i], points[After(i)]);

        static int Before(int i) => Math.Max(i - 1, 0);

        int After(int i) => Math.Min(i + 1, count - 1);
    }

    private static double PointAt(Interval limits, double t) => Math.Clamp(
        limits.IsBounded ? limits.Lo * (1 - t) + limits.Hi * t
        : double.IsFinite(limits.Lo) ? limits.Lo + Math.Sinh(Reach * t)
        : double.IsFinite(limits.Hi) ? limits.Hi - Math.Sinh(Reach * (1 - t))
        : Math.Sinh(Reach * (2 * t - 1)),
        limits.Lo,
        limits.Hi);

    /// <summary>Narrows a bracket around its lowest point, by trying a point in the wider side.</summary>
    private void Descend(double low, double best, double atBest, double high)
    {
        for (int step = 0; step < MostSteps && Evaluations < budget; step++)
        {
            double x = best + Golden * ((high - best > best - low ? high : low) - best);
            if (x == best)
                return;

            double value = Sample(x);
            if (value < atBest)
                (x, best, atBest) = (best, x, value);

            (low, high) = x < best ? (x, high) : (low, x);
        }
    }

    private double Sample(double x)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Evaluations++;
        double value = f(x);
        if (double.IsFinite(value) && !(value >= Value))
            (Value, Place) = (value, x);

        return double.IsFinite(value) ? value : double.PositiveInfinity;
    }
}
