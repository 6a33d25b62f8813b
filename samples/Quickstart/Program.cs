using Cones;

Console.WriteLine(Curves.IntegrateBell(0, 3, 1e-8));
Console.WriteLine(Curves.IntegrateNormal(0, double.PositiveInfinity, mu: 116, sigma: 3.81, Tolerance.Relative(1e-10)));

internal static partial class Curves
{
    [GuaranteedIntegral(Tau = 100, Budget = 1_000_000)]
    public static double Bell(double x) => Math.Exp(-x * x);

    [ProvenIntegral]
    public static double Normal(double x, double mu, double sigma) =>
        Math.Exp(-Math.Pow((x - mu) / sigma, 2) / 2) / (sigma * Math.Sqrt(2 * Math.PI));
}
