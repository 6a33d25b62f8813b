using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using static System.FormattableString;

namespace Cones;

/// <summary>What the trapezoid rule and uniform approximation cost, in evaluations, for a function in the cone.</summary>
/// <remarks>
/// <para>
/// Let L be the distance between the limits and s the slope of the chord between them. For an integral, the weak semi-norm is
/// L·∫|f′ − s| and the strong one L²·Var(f′). For an approximation they are L·max|f′ − s| and L²·max|f″|. With these factors
/// of L, the tolerance is the absolute one that the algorithm gets.
/// </para>
/// <para>
/// The bounds leave out rounding. A cost that a <see cref="long"/> cannot hold is given as <see cref="long.MaxValue"/>.
/// </para>
/// </remarks>
public static class Planning
{
    /// <summary>Gives the cost below which the tolerance cannot be met. A smaller budget is sure to be exceeded.</summary>
    /// <param name="weakNorm">The function's weak semi-norm, or a lower bound on it.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>The least number of evaluations.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long LeastCost(double weakNorm, double tau, double tolerance) =>
        Count(CostFormulas.LeastCost(CheckNorm(weakNorm), Arguments.CheckTau(tau), Absolute(tolerance)));

    /// <summary>Gives a budget that is sure to be enough.</summary>
    /// <param name="weakNorm">The function's weak semi-norm, or an upper bound on it.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>The greatest number of evaluations.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long GreatestCost(double weakNorm, double tau, double tolerance) =>
        Count(CostFormulas.GreatestCost(CheckNorm(weakNorm), Arguments.CheckTau(tau), Absolute(tolerance)));

    /// <summary>Gives a cost below which the tolerance cannot be met. It is at most <see cref="LeastCost"/>.</summary>
    /// <param name="strongNorm">The function's strong semi-norm, or a lower bound on it.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>The least number of evaluations.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long LeastCostFromStrongNorm(double strongNorm, double tau, double tolerance) =>
        Count(CostFormulas.LeastCostFromStrongNorm(CheckNorm(strongNorm), Arguments.CheckTau(tau), Absolute(tolerance)));

    /// <summary>Gives a budget that is sure to be enough. It is at least <see cref="GreatestCost"/>.</summary>
    /// <param name="strongNorm">The function's strong semi-norm, or an upper bound on it.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>The greatest number of evaluations.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long GreatestCostFromStrongNorm(double strongNorm, double tau, double tolerance) =>
        Count(CostFormulas.GreatestCostFromStrongNorm(CheckNorm(strongNorm), Arguments.CheckTau(tau), Absolute(tolerance)));

    /// <summary>Gives the cost of the non-adaptive algorithm, which is told a bound on the strong semi-norm.</summary>
    /// <param name="radius">That bound.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>The number of evaluations, whatever the function.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long CostOnBall(double radius, double tolerance) =>
        Count(CostFormulas.BallCost(CheckNorm(radius), Absolute(tolerance)));

    /// <summary>Gives a lower bound on the worst-case cost of any algorithm that succeeds on a whole ball.</summary>
    /// <param name="radius">The greatest strong semi-norm in the ball.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>A number of evaluations that some function in the ball forces.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long ComplexityOnBall(double radius, double tolerance) =>
        Count(CostFormulas.BallComplexity(CheckNorm(radius), Absolute(tolerance)));

    /// <summary>Gives a lower bound on the worst-case cost of any algorithm that succeeds on the whole cone.</summary>
    /// <param name="strongNorm">The greatest strong semi-norm among the functions whose cost counts.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <returns>A number of evaluations that one of those functions forces.</returns>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static long ComplexityOnCone(double strongNorm, double tau, double tolerance) =>
        Count(CostFormulas.ConeComplexity(CheckNorm(strongNorm), Arguments.CheckTau(tau), Absolute(tolerance)));

    internal static double CheckNorm(double norm, [CallerArgumentExpression(nameof(norm))] string? name = null) =>
        norm >= 0 && double.IsFinite(norm)
            ? norm
            : throw new ArgumentException(Invariant($"'{name}' is {norm}. Pass a finite semi-norm of 0 or more."), name);

    private static double Absolute(Tolerance tolerance) => tolerance.AbsolutePart;

    // The conversion saturates.
    private static long Count(double cost) => (long)cost;
}
