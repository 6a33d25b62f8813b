using Cones.Benchmarks.Harness;
using MathNet.Numerics;

namespace Cones.Benchmarks.Stencils;

// Both refinements start from Tau = 100 on purpose; the uniform loop sees the peak and raises it.
#pragma warning disable CONES008

/// <summary>Local against uniform refinement of a peak at 1e-6, and the minimum against Math.NET's local one at 1e-8.</summary>
internal sealed class LocalSuite : Suite
{
    public override string Name => "local";

    public override void Run(IClock clock)
    {
        Func<double, double> valleys = Curved.Valleys;
        int calls = 0;
        FindMinimum.OfScalarFunctionConstrained(x => valleys(x + 0 * calls++), 2.7, 7.5, 1e-8);
        Timing[] peak = clock.Measure(
            () => Curved.LocalPeak(0, 1, 1e-6).ErrorBound, () => Curved.UniformPeak(0, 1, 1e-6).ErrorBound);
        Timing[] minimum = clock.Measure(
            () => Curved.MinimizeValleys(2.7, 7.5, 1e-8).Value,
            () => FindMinimum.OfScalarFunctionConstrained(valleys, 2.7, 7.5, 1e-8));

        Header("Job", "Method", "Evaluations", "Time", "Bytes");
        Show("approximate exp(−10⁴(x − 0.3)²)", "local", Curved.LocalPeak(0, 1, 1e-6).Evaluations, peak[0]);
        Show("", "uniform", Curved.UniformPeak(0, 1, 1e-6).Evaluations, peak[1]);
        Show("minimize sin(x) + sin(10x/3)", "Cones", Curved.MinimizeValleys(2.7, 7.5, 1e-8).Evaluations, minimum[0]);
        Show("", "FindMinimum", calls, minimum[1]);
    }

    private static void Show(string job, string method, int evaluations, Timing timing) =>
        Row(job, method, $"{evaluations:N0}", timing, $"{timing.AllocatedBytes:N0}");
}
