using Cones;

Console.WriteLine(Prove.Integral(x => Math.Exp(-Math.Pow(x - 116, 2)), 0, double.PositiveInfinity, Tolerance.Relative(1e-10)));
Console.WriteLine(Curves.IntegrateBell(0, 3, 1e-8));

internal static partial class Curves
{
    [GuaranteedIntegral(Tau = 100, Budget = 1_000_000)]
    public static double Bell(double x) => Math.Exp(-x * x);
}
