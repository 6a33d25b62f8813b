using Cones.Benchmarks.Harness;
using Cones.Benchmarks.Trapezoid;
using MathNet.Numerics;

namespace Cones.Benchmarks.Stencils;

/// <summary>Simpson's rule against the trapezoid loop and Math.NET, at Tau = 100 and 1e-8.</summary>
internal sealed class SimpsonSuite : Suite
{
    private const double Epsilon = 1e-8;

    private static readonly Problem[] Problems =
    [
        new("exp(x)", 0, 1, Integrands.Exp, Curved.IntegrateExp, Integrands.IntegrateExp),
        new("1/(1 + 25x²)", -1, 1, Integrands.Runge, Curved.IntegrateRunge, Integrands.IntegrateRunge),
        new("exp(−x)·cos(20x)", 0, 2, Integrands.DampedWave, Curved.IntegrateDampedWave, Integrands.IntegrateDampedWave),
        new("exp(−x²)", 0, 3, Integrands.Bell, Curved.IntegrateBell, Integrands.IntegrateBell),
    ];

    private delegate IntegralResult Generated(double lower, double upper, Tolerance tolerance, CancellationToken token = default);

    public override string Name => "simpson";

    public override void Run(IClock clock)
    {
        Header("f", "Nodes", "Simpson", "Bytes", "Trapezoid nodes", "Trapezoid", "Trapezoid / Simpson", "GaussKronrod");
        List<double> gains = [];
        foreach ((string name, double a, double b, var f, Generated simpson, Generated trapezoid) in Problems)
        {
            Timing[] t = clock.Measure(
                () => simpson(a, b, Epsilon).Value, () => trapezoid(a, b, Epsilon).Value,
                () => Integrate.GaussKronrod(f, a, b, Epsilon));
            gains.Add(t[1] / t[0]);
            Row(
                name, $"{simpson(a, b, Epsilon).Evaluations:N0}", t[0], t[0].AllocatedBytes,
                $"{trapezoid(a, b, Epsilon).Evaluations:N0}", t[1], $"{t[1] / t[0]:F0}", t[2]);
        }

        Console.WriteLine($"\nGeometric mean of trapezoid / Simpson: {GeometricMean(gains):F0}");
    }

    private sealed record Problem(
        string Name, double Lower, double Upper, Func<double, double> F, Generated Simpson, Generated Trapezoid);
}
