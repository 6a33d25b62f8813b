using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Kernels;

/// <summary>A kernel density on the whole line, beside the same on a finite range that holds the data, at 1e-8.</summary>
internal sealed partial class KernelSuite : Suite
{
    // The finite range ends this many bandwidths past the data, where the kernels have less than the tolerance left.
    private const double Margin = 6;

    public override string Name => "kernels";

    [ProvenIntegral]
    public static double Density(double x, double[] data, double bandwidth)
    {
        double sum = 0;
        for (int i = 0; i < data.Length; i++)
        {
            double z = (x - data[i]) / bandwidth;
            sum += Math.Exp(-z * z / 2);
        }

        return sum / (data.Length * bandwidth * Math.Sqrt(2 * Math.PI));
    }

    public override void Run(IClock clock)
    {
        Header("Points", "Mean", "Deviation", "Finite range", "Evaluations", "Whole line", "Evaluations", "Whole / finite");
        foreach (int points in (int[])[100, 10_000])
        {
            foreach ((double mean, double deviation) in ((double, double)[])[(0, 1), (170, 10), (0.5, 0.01)])
            {
                if (Wants($"{points}"))
                    Measure(clock, points, mean, deviation);
            }
        }
    }

    private static void Measure(IClock clock, int points, double mean, double deviation)
    {
        // Normal data by Box and Muller's method, with Silverman's bandwidth.
        var random = new Random(points);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        double[] data = [.. Enumerable.Range(0, points).Select(_ => mean + deviation * Normal())];
        double bandwidth = 1.06 * deviation * Math.Pow(points, -0.2);
        (double from, double to) = (data.Min() - Margin * bandwidth, data.Max() + Margin * bandwidth);
        var tolerance = new Tolerance(1e-8, 1e-8);
        IntegralResult Finite() => IntegrateDensity(from, to, data, bandwidth, tolerance);
        IntegralResult Whole() => IntegrateDensity(double.NegativeInfinity, double.PositiveInfinity, data, bandwidth, tolerance);

        Timing[] t = clock.Measure(() => Finite().GetValueOrThrow(), () => Whole().GetValueOrThrow());
        Row(points, mean, deviation, t[0], Finite().Evaluations, t[1], Whole().Evaluations, $"{t[1] / t[0]:F2}");
    }
}
