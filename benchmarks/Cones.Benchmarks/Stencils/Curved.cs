using Cones.Benchmarks.Trapezoid;

namespace Cones.Benchmarks.Stencils;

/// <summary>The four integrands under Simpson's rule, a narrow peak, and a function with three valleys.</summary>
internal static partial class Curved
{
    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    public static double Exp(double x) => Integrands.Exp(x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    public static double Runge(double x) => Integrands.Runge(x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    public static double DampedWave(double x) => Integrands.DampedWave(x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    public static double Bell(double x) => Integrands.Bell(x);

    [GuaranteedApproximation(Tau = 100, Budget = 10_000_000, Name = "UniformPeak")]
    [GuaranteedApproximation(Tau = 100, Budget = 10_000_000, Name = "LocalPeak", Refinement = Refinement.Local)]
    public static double Peak(double x) => Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

    [GuaranteedMinimum(Tau = 100, Budget = 10_000_000)]
    public static double Valleys(double x) => Math.Sin(x) + Math.Sin(10.0 / 3 * x);
}
