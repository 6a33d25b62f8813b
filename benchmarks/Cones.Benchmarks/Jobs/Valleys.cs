using static System.Math;

namespace Cones.Benchmarks.Jobs;

/// <summary>The 18 univariate problems of SciPy's global optimisation benchmarks, under their numbers there.</summary>
internal static partial class Valleys
{
    private const double Epsilon = 1e-8;

    public static IReadOnlyList<Problem> All { get; } =
    [
        new(2, P2, 2.7, 7.5, (a, b) => MinimizeP2(a, b, Epsilon), (a, b) => Cone2(a, b, Epsilon)),
        new(3, P3, -10, 10, (a, b) => MinimizeP3(a, b, Epsilon), (a, b) => Cone3(a, b, Epsilon)),
        new(4, P4, 1.9, 3.9, (a, b) => MinimizeP4(a, b, Epsilon), (a, b) => Cone4(a, b, Epsilon)),
        new(5, P5, 0, 1.2, (a, b) => MinimizeP5(a, b, Epsilon), (a, b) => Cone5(a, b, Epsilon)),
        new(6, P6, -10, 10, (a, b) => MinimizeP6(a, b, Epsilon), (a, b) => Cone6(a, b, Epsilon)),
        new(7, P7, 2.7, 7.5, (a, b) => MinimizeP7(a, b, Epsilon), (a, b) => Cone7(a, b, Epsilon)),
        new(8, P8, -10, 10, (a, b) => MinimizeP8(a, b, Epsilon), (a, b) => Cone8(a, b, Epsilon)),
        new(9, P9, 3.1, 20.4, (a, b) => MinimizeP9(a, b, Epsilon), (a, b) => Cone9(a, b, Epsilon)),
        new(10, P10, 0, 10, (a, b) => MinimizeP10(a, b, Epsilon), (a, b) => Cone10(a, b, Epsilon)),
        new(11, P11, -PI / 2, 2 * PI, (a, b) => MinimizeP11(a, b, Epsilon), (a, b) => Cone11(a, b, Epsilon)),
        new(12, P12, 0, 2 * PI, (a, b) => MinimizeP12(a, b, Epsilon), (a, b) => Cone12(a, b, Epsilon)),
        new(13, P13, 0.001, 0.99, (a, b) => MinimizeP13(a, b, Epsilon), (a, b) => Cone13(a, b, Epsilon)),
        new(14, P14, 0, 4, (a, b) => MinimizeP14(a, b, Epsilon), (a, b) => Cone14(a, b, Epsilon)),
        new(15, P15, -5, 5, (a, b) => MinimizeP15(a, b, Epsilon), (a, b) => Cone15(a, b, Epsilon)),
        new(18, P18, 0, 6, (a, b) => MinimizeP18(a, b, Epsilon), (a, b) => Cone18(a, b, Epsilon)),
        new(20, P20, -10, 10, (a, b) => MinimizeP20(a, b, Epsilon), (a, b) => Cone20(a, b, Epsilon)),
        new(21, P21, 0, 10, (a, b) => MinimizeP21(a, b, Epsilon), (a, b) => Cone21(a, b, Epsilon)),
        new(22, P22, 0, 20, (a, b) => MinimizeP22(a, b, Epsilon), (a, b) => Cone22(a, b, Epsilon)),
    ];

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone2")]
    private static double P2(double x) => Sin(x) + Sin(10.0 / 3 * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone3")]
    private static double P3(double x)
    {
        double sum = 0;
        for (int k = 1; k <= 5; k++)
            sum -= k * Sin((k + 1) * x + k);

        return sum;
    }

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone4")]
    private static double P4(double x) => -(16 * x * x - 24 * x + 5) * Exp(-x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone5")]
    private static double P5(double x) => -(1.4 - 3 * x) * Sin(18 * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone6")]
    private static double P6(double x) => -(x + Sin(x)) * Exp(-x * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone7")]
    private static double P7(double x) => Sin(x) + Sin(10.0 / 3 * x) + Log(x) - 0.84 * x + 3;

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone8")]
    private static double P8(double x)
    {
        double sum = 0;
        for (int k = 1; k <= 5; k++)
            sum -= k * Cos((k + 1) * x + k);

        return sum;
    }

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone9")]
    private static double P9(double x) => Sin(x) + Sin(2.0 / 3 * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone10")]
    private static double P10(double x) => -x * Sin(x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone11")]
    private static double P11(double x) => 2 * Cos(x) + Cos(2 * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone12")]
    private static double P12(double x) => Pow(Sin(x), 3) + Pow(Cos(x), 3);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone13")]
    private static double P13(double x) => -Cbrt(x * x) - Cbrt(1 - x * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone14")]
    private static double P14(double x) => -Exp(-x) * Sin(2 * PI * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone15")]
    private static double P15(double x) => (x * x - 5 * x + 6) / (x * x + 1);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone18")]
    private static double P18(double x) => x <= 3 ? (x - 2) * (x - 2) : 2 * Log(x - 2) + 1;

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone20")]
    private static double P20(double x) => -(x - Sin(x)) * Exp(-x * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone21")]
    private static double P21(double x) => x * Sin(x) + x * Cos(2 * x);

    [ProvenMinimum, GuaranteedMinimum(Budget = 100_000, Name = "Cone22")]
    private static double P22(double x) => Exp(-3 * x) - Pow(Sin(x), 3);

    public sealed record Problem(
        int Number, Func<double, double> F, double Lower, double Upper, Func<double, double, MinimumResult> Proven,
        Func<double, double, MinimumResult> Cone);
}
