using Cones.Benchmarks.Harness;
using MathNet.Numerics;

namespace Cones.Benchmarks.Trapezoid;

/// <summary>The generated loop against a plain Algorithm 4, the floor, and Math.NET, at Tau = 100 and 1e-8.</summary>
internal sealed class TrapezoidSuite : Suite
{
    private const double Epsilon = 1e-8;

    private static readonly Problem[] Problems =
    [
        new("exp(x)", 0, 1, Integrands.Exp, (a, b) => Integrands.IntegrateExp(a, b, Epsilon), Floor.Exp),
        new("1/(1 + 25x²)", -1, 1, Integrands.Runge, (a, b) => Integrands.IntegrateRunge(a, b, Epsilon), Floor.Runge),
        new("exp(−x)·cos(20x)", 0, 2, Integrands.DampedWave, (a, b) => Integrands.IntegrateDampedWave(a, b, Epsilon),
            Floor.DampedWave),
        new("exp(−x²)", 0, 3, Integrands.Bell, (a, b) => Integrands.IntegrateBell(a, b, Epsilon), Floor.Bell),
    ];

    public override string Name => "trapezoid";

    public override void Run(IClock clock)
    {
        Header("f", "Nodes", "Cones", "Bytes", "Plain", "Plain / Cones", "Floor", "Cones / floor", "GaussKronrod");
        List<double> overFloor = [];
        foreach ((string name, double a, double b, var f, var generated, var floor) in Problems.Where(p => Wants(p.Name)))
        {
            int nodes = generated(a, b).Evaluations;
            if (PlainTrapezoid.Integrate(f, a, b, Epsilon, 100).Nodes != nodes)
                throw new InvalidOperationException($"The baseline does other work than the generated loop on {name}.");

            Timing[] t = clock.Measure(
                () => generated(a, b).Value, () => PlainTrapezoid.Integrate(f, a, b, Epsilon, 100).Value,
                () => floor(a, b, nodes),
                () => Integrate.GaussKronrod(f, a, b, Epsilon));
            overFloor.Add(t[0] / t[2]);
            Row(name, $"{nodes:N0}", t[0], t[0].AllocatedBytes, t[1], $"{t[1] / t[0]:F1}", t[2], $"{t[0] / t[2]:F2}", t[3]);
        }

        Console.WriteLine($"\nGeometric mean of Cones / floor: {GeometricMean(overFloor):F2}");
    }

    private sealed record Problem(
        string Name, double Lower, double Upper, Func<double, double> F, Func<double, double, IntegralResult> Generated,
        Func<double, double, int, double> Floor);
}
