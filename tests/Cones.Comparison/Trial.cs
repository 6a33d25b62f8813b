using Cones.CompilerServices;
using static System.FormattableString;

namespace Cones.Comparison;

/// <summary>One seeded integral on whichever runtime this assembly was loaded with.</summary>
internal static class Trial
{
    // A failure on the earlier runtime tells nothing, so it need not spend the whole budget.
    public const long ShortBudget = 20_000, Budget = 1_000_000;

    public const string Threw = "threw ";

    private const double Infinity = double.PositiveInfinity;

    private static readonly (double Lower, double Upper)[] Ranges =
    [
        (0, 1), (0, 1), (-1, 1), (1, 2), (0, Math.PI), (0.1, 10), (-3, 7), (0, 1000), (1, 0), (0, 1e-6),
        (0, Infinity), (1, Infinity), (-Infinity, Infinity), (-Infinity, -2),
    ];

    /// <summary>The result is in the framework's own types, which both runtimes share.</summary>
    public static (string Problem, string Status, double Value, double ErrorBound) Run(int seed, long budget)
    {
        var random = new Random(seed);
        (double lower, double upper) = Ranges[random.Next(Ranges.Length)];
        double digits = Math.Pow(10, -random.Next(4, 13));
        var tolerance = new Tolerance(random.Next(4) == 0 ? 0 : digits, digits);
        using Formula formula = Formula.Rent(lower, upper);
        (Term body, string text) = new RandomFormula(random, formula.X).Draw(double.IsInfinity(upper - lower));
        string problem = Invariant($"{text} on [{lower}, {upper}] at ({tolerance.AbsolutePart:G2}, {digits:G2})");
        try
        {
            IntegralResult result = Proof.Integrate(formula, body, tolerance, budget, CancellationToken.None);
            return (problem, result.Status.ToString(), result.Value, result.ErrorBound);
        }
        catch (Exception exception)
        {
            return (problem, Threw + exception, double.NaN, Infinity);
        }
    }
}
