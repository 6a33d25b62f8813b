using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Recovery;

/// <summary>The generated loop against a plain Algorithm 5, on [0, 1] at Tau = 100 and 1e-8.</summary>
internal sealed class RecoverySuite : Suite
{
    private const double Epsilon = 1e-8;

    public override string Name => "recovery";

    public override void Run(IClock clock)
    {
        Header("f", "Nodes", "Cones", "Bytes beyond the values", "Plain", "Plain / Cones");
        Compare(clock, "exp(x)", Tabulated.Exp, () => Tabulated.ApproximateExp(0, 1, Epsilon));
        Compare(clock, "x²", Tabulated.Square, () => Tabulated.ApproximateSquare(0, 1, Epsilon));
        Compare(clock, "sin(20x)", Tabulated.Sine, () => Tabulated.ApproximateSine(0, 1, Epsilon));
    }

    private static void Compare(IClock clock, string name, Func<double, double> f, Func<Approximation> generated)
    {
        int nodes = generated().Evaluations;
        if (PlainRecovery.Approximate(f, Epsilon, 100).Length != nodes)
            throw new InvalidOperationException($"The baseline does other work than the generated loop on {name}.");

        Timing[] t = clock.Measure(() => generated().ErrorBound, () => PlainRecovery.Approximate(f, Epsilon, 100)[0]);
        Row(name, $"{nodes:N0}", t[0], t[0].AllocatedBytes - sizeof(double) * nodes, t[1], $"{t[1] / t[0]:F1}");
    }
}
