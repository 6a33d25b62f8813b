using static System.Math;

namespace Experiments.Minima;

/// <summary>One of the 18 univariate problems of SciPy's global optimisation benchmarks, under its number there.</summary>
/// <remarks>
/// The formulas and limits are those of go_funcs_univariate.py. The number of local minima, ends included, and the global
/// minimum were computed with mpmath at 40 digits, by ternary search in every valley of a grid of 2,000 cells.
/// </remarks>
internal sealed record TestFunction(int Number, Func<double, double> F, double Lower, double Upper, int Valleys, double Minimum)
{
    public static IReadOnlyList<TestFunction> All { get; } =
    [
        new(2, x => Sin(x) + Sin(10.0 / 3 * x), 2.7, 7.5, 3, -1.89959934915211),
        new(3, x => -Enumerable.Range(1, 5).Sum(k => k * Sin((k + 1) * x + k)), -10, 10, 20, -12.0312494421671),
        new(4, x => -(16 * x * x - 24 * x + 5) * Exp(-x), 1.9, 3.9, 1, -3.85045070880022),
        new(5, x => -(1.4 - 3 * x) * Sin(18 * x), 0, 1.2, 5, -1.4890725386896),
        new(6, x => -(x + Sin(x)) * Exp(-x * x), -10, 10, 2, -0.824239398476077),
        new(7, x => Sin(x) + Sin(10.0 / 3 * x) + Log(x) - 0.84 * x + 3, 2.7, 7.5, 3, -1.60130754649439),
        new(8, x => -Enumerable.Range(1, 5).Sum(k => k * Cos((k + 1) * x + k)), -10, 10, 20, -14.508007927195),
        new(9, x => Sin(x) + Sin(2.0 / 3 * x), 3.1, 20.4, 3, -1.90596111871579),
        new(10, x => -x * Sin(x), 0, 10, 2, -7.91672737158778),
        new(11, x => 2 * Cos(x) + Cos(2 * x), -PI / 2, 2 * PI, 3, -1.5),
        new(12, x => Pow(Sin(x), 3) + Pow(Cos(x), 3), 0, 2 * PI, 3, -1),
        new(13, x => -Cbrt(x * x) - Cbrt(1 - x * x), 0.001, 0.99, 1, -1.5874010519682),
        new(14, x => -Exp(-x) * Sin(2 * PI * x), 0, 4, 5, -0.788685387408673),
        new(15, x => (x * x - 5 * x + 6) / (x * x + 1), -5, 5, 2, -0.0355339059327376),
        new(18, x => x <= 3 ? (x - 2) * (x - 2) : 2 * Log(x - 2) + 1, 0, 6, 1, 0),
        new(20, x => -(x - Sin(x)) * Exp(-x * x), -10, 10, 2, -0.0634905289364399),
        new(21, x => x * Sin(x) + x * Cos(2 * x), 0, 10, 5, -9.5083504406331),
        new(22, x => Exp(-3 * x) - Pow(Sin(x), 3), 0, 20, 5, -1),
    ];
}
