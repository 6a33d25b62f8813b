namespace Cones.Benchmarks.Trapezoid;

/// <summary>Four smooth integrands, and a line that ends on the first grid.</summary>
internal static partial class Integrands
{
    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    public static double Exp(double x) => Math.Exp(x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    public static double Runge(double x) => 1 / (1 + 25 * x * x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    public static double DampedWave(double x) => Math.Exp(-x) * Math.Cos(20 * x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    public static double Bell(double x) => Math.Exp(-x * x);

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    public static double Line(double x) => 0.1 * x + 0.3;
}
