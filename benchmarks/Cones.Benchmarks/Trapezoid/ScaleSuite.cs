using System.Diagnostics;
using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Trapezoid;

/// <summary>Time and memory for each node on very large grids. Run it alone: the peak is that of the whole process.</summary>
internal sealed class ScaleSuite : Suite
{
    public override string Name => "scale";

    public override void Run(IClock clock)
    {
        Header("Nodes", "Time per node", "Peak bytes per node", "Megabytes held afterwards");
        long before = Environment.WorkingSet;
        foreach (int nodes in (int[])[10_000_000, 100_000_000])
        {
            // At this Tau the loop ends with a doubling, the costliest way in memory to reach so many nodes.
            const double Tau = 10_000, WeakNorm = 0.4237;
            double half = nodes / 2.0, tolerance = Tau * WeakNorm / (8 * half * half);
            IntegralResult Integrate() => Integrands.IntegrateExp(0, 1, tolerance, Tau, 1_000_000_000);

            int used = Integrate().Evaluations;
            Timing timing = clock.Measure(() => Integrate().Value)[0];
            using var process = Process.GetCurrentProcess();
            Row(
                $"{used:N0}", new Timing(timing.Nanoseconds / used, 0),
                $"{(process.PeakWorkingSet64 - before) / (double)used:F1}",
                $"{(Environment.WorkingSet - before) / 1e6:F0}");
        }
    }
}
