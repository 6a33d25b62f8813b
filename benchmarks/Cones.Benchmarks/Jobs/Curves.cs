using static System.Math;

namespace Cones.Benchmarks.Jobs;

/// <summary>Smooth functions to tabulate, and densities and speeds to accumulate.</summary>
internal static partial class Curves
{
    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalExponential", Refinement = Refinement.Local)]
    public static double Exponential(double x) => Exp(x);

    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalWave", Refinement = Refinement.Local)]
    public static double Wave(double x) => Sin(x);

    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalRunge", Refinement = Refinement.Local)]
    public static double Runge(double x) => 1 / (1 + 25 * x * x);

    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalSoftplus", Refinement = Refinement.Local)]
    public static double Softplus(double x) => Log(1 + Exp(x));

    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalSquare", Refinement = Refinement.Local)]
    public static double Square(double x) => Tanh(11 * Sin(12 * x));

    [ProvenApproximation, GuaranteedApproximation(Budget = 1_000_000, Name = "LocalNormal", Refinement = Refinement.Local)]
    [ProvenAntiderivative, ProvenIntegral]
    public static double Normal(double x) => Exp(-x * x / 2) / Sqrt(2 * PI);

    [ProvenAntiderivative, ProvenIntegral]
    public static double Ellipse(double x) => Sqrt(1 - 0.75 * Sin(x) * Sin(x));

    [ProvenAntiderivative, ProvenIntegral]
    public static double Bezier(double x) => Sqrt(Pow(3 + x * (6 - 6 * x), 2) + Pow(9 - x * (30 - 24 * x), 2));

    [ProvenAntiderivative, ProvenIntegral]
    public static double Gamma(double x) => Sqrt(x) * Exp(-x);
}
