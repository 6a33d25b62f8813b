using Cones.Benchmarks.Harness;
using Cones.Benchmarks.Stencils;
using MathNet.Numerics.Interpolation;

namespace Cones.Benchmarks.Recovery;

/// <summary>The time for each point of an approximation, against Math.NET's linear spline on the same nodes.</summary>
internal sealed class EvaluateSuite : Suite
{
    private const int Points = 10_000;

    public override string Name => "evaluate";

    public override void Run(IClock clock)
    {
        var random = new Random(1);
        double[] scattered = [.. Enumerable.Range(0, Points).Select(_ => random.NextDouble())];
        Approximation uniform = Tabulated.ApproximateExp(0, 1, 1e-8), local = Curved.LocalPeak(0, 1, 1e-6);

        Header("Spline", "Nodes", "Points", "Span", "One at a time", "Bytes", "LinearSpline", "LinearSpline / span");
        Compare(clock, "uniform, exp(x)", uniform, "random", scattered);
        Compare(clock, "uniform, exp(x)", uniform, "ascending", [.. scattered.Order()]);
        Compare(clock, "local, peak", local, "random", scattered);
        Compare(clock, "local, peak", local, "random, on the peak", [.. scattered.Select(x => 0.27 + 0.06 * x)]);
    }

    private static void Compare(IClock clock, string name, Approximation spline, string order, double[] x)
    {
        LinearSpline rival = LinearSpline.InterpolateSorted(spline.Nodes.ToArray(), spline.Values.ToArray());
        double[] y = new double[x.Length];
        Timing[] t = clock.Measure(
            () =>
            {
                spline.Evaluate(x, y);
                return y[0];
            },
            () =>
            {
                for (int i = 0; i < x.Length; i++)
                    y[i] = spline.Evaluate(x[i]);

                return y[0];
            },
            () =>
            {
                for (int i = 0; i < x.Length; i++)
                    y[i] = rival.Interpolate(x[i]);

                return y[0];
            });
        Row(
            name, $"{spline.Evaluations:N0}", order, PerPoint(t[0]), PerPoint(t[1]), t[0].AllocatedBytes + t[1].AllocatedBytes,
            PerPoint(t[2]), $"{t[2] / t[0]:F1}");
    }

    private static Timing PerPoint(Timing timing) => timing with { Nanoseconds = timing.Nanoseconds / Points };
}
