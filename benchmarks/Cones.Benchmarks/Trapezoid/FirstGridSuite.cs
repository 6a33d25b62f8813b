using Cones.Benchmarks.Harness;
using MathNet.Numerics;

namespace Cones.Benchmarks.Trapezoid;

/// <summary>The fixed cost of a call: 0.1x + 0.3 ends on the first grid of 52 nodes.</summary>
internal sealed class FirstGridSuite : Suite
{
    public override string Name => "first-grid";

    public override void Run(IClock clock)
    {
        Func<double, double> line = Integrands.Line;
        Timing[] t = clock.Measure(
            () => Integrands.IntegrateLine(0, 1, 1e-8).Value, () => Integrate.GaussKronrod(line, 0, 1, 1e-8));

        Header("Cones", "Bytes", "GaussKronrod", "Bytes", "Cones / GaussKronrod");
        Row(t[0], t[0].AllocatedBytes, t[1], t[1].AllocatedBytes, $"{t[0] / t[1]:F2}");
    }
}
