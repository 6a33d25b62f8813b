using Cones;

Console.WriteLine(Curves.IntegrateBell(0, 3, 1e-8));

internal static partial class Curves
{
    [GuaranteedIntegral(Tau = 100, Budget = 1_000_000)]
    public static double Bell(double x) => Math.Exp(-x * x);
}
