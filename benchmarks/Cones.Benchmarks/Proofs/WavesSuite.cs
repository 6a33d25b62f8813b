using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Proofs;

/// <summary>Integrals that oscillate without end, and two that have no limit, at max(1e-8, 1e-8·|value|).</summary>
internal sealed partial class WavesSuite : Suite
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Tolerance Usual = new(1e-8, 1e-8);

    private static readonly (string Name, Func<IntegralResult> Prove)[] Problems =
    [
        ("sin x/x on [0, ∞)", () => IntegrateSinc(0, Infinity, 1, Usual)),
        ("sin(10⁶x)/x on [0, ∞)", () => IntegrateSinc(0, Infinity, 1e6, Usual)),
        ("sin x/x on [0, 10⁹]", () => IntegrateSinc(0, 1e9, 1, Usual)),
        ("cos x/(1 + x²) on [0, ∞)", () => IntegrateLorentz(0, Infinity, Usual)),
        ("sin x² on [0, ∞)", () => IntegrateFresnel(0, Infinity, Usual)),
        ("sin(1/x) on [0, 1]", () => IntegrateReciprocal(0, 1, Usual)),
        ("sin 3x·cos x/x on [0, ∞)", () => IntegrateBeats(0, Infinity, Usual)),
        ("sin x·x/(x + 1) on [0, ∞)", () => IntegrateNoLimit(0, Infinity, Usual)),
        ("sin² x/x on [1, ∞)", () => IntegrateSquareOverX(1, Infinity, Usual)),
    ];

    public override string Name => "waves";

    public override void Run(IClock clock)
    {
        (string Name, Func<IntegralResult> Prove)[] wanted = [.. Problems.Where(problem => Wants(problem.Name))];
        Timing[] t = clock.Measure([.. wanted.Select(problem => (Func<double>)(() => problem.Prove().Value))]);
        Header("Integral", "Status", "Evaluations", "Time", "Bytes");
        foreach (((string name, Func<IntegralResult> prove), Timing timing) in wanted.Zip(t))
            Row(name, prove().Status, $"{prove().Evaluations:N0}", timing, timing.AllocatedBytes);
    }

    [ProvenIntegral]
    private static double Sinc(double x, double frequency) => Math.Sin(frequency * x) / x;

    [ProvenIntegral]
    private static double Lorentz(double x) => Math.Cos(x) / (1 + x * x);

    [ProvenIntegral]
    private static double Fresnel(double x) => Math.Sin(x * x);

    [ProvenIntegral]
    private static double Reciprocal(double x) => Math.Sin(1 / x);

    [ProvenIntegral]
    private static double Beats(double x) => Math.Sin(3 * x) * Math.Cos(x) / x;

    [ProvenIntegral]
    private static double NoLimit(double x) => Math.Sin(x) * x / (x + 1);

    [ProvenIntegral]
    private static double SquareOverX(double x) => Math.Sin(x) * Math.Sin(x) / x;
}
