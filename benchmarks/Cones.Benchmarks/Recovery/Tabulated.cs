namespace Cones.Benchmarks.Recovery;

/// <summary>The three smooth functions whose Algorithm 5 counts are check values.</summary>
internal static partial class Tabulated
{
    [GuaranteedApproximation(Tau = 100, Budget = 10_000_000)]
    public static double Exp(double x) => Math.Exp(x);

    [GuaranteedApproximation(Tau = 100, Budget = 10_000_000)]
    public static double Square(double x) => x * x;

    [GuaranteedApproximation(Tau = 100, Budget = 10_000_000)]
    public static double Sine(double x) => Math.Sin(20 * x);
}
