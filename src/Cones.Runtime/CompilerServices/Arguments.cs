using System.ComponentModel;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Cones.CompilerServices;

/// <summary>The checks at every entry. Each throws an <see cref="ArgumentException"/> that names the caller's argument.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Arguments
{
    /// <summary>Checks a limit of a cone algorithm.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="name">The argument's name.</param>
    public static void CheckFiniteLimit(double limit, [CallerArgumentExpression(nameof(limit))] string? name = null)
    {
        if (!double.IsFinite(limit))
        {
            string cure = double.IsNaN(limit)
                ? ""
                : " Cut the range where f stops mattering: a far larger one hides f between the samples."
                    + " Prove.Integral and Prove.Minimum take infinite limits, as do [ProvenIntegral] and [ProvenMinimum].";
            throw new ArgumentException(Invariant($"The limit '{name}' is {limit}. Pass a finite number.{cure}"), name);
        }
    }

    /// <summary>Checks a limit of a proof, which may be infinite.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="name">The argument's name.</param>
    public static void CheckLimit(double limit, [CallerArgumentExpression(nameof(limit))] string? name = null)
    {
        if (double.IsNaN(limit))
            throw new ArgumentException($"The limit '{name}' is NaN. Pass a number or an infinity.", name);
    }

    /// <summary>Checks a limit of a proven table.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="name">The argument's name.</param>
    public static void CheckTableLimit(double limit, [CallerArgumentExpression(nameof(limit))] string? name = null)
    {
        if (!double.IsFinite(limit))
            throw new ArgumentException(Invariant($"The limit '{name}' is {limit}. A table needs finite limits."), name);
    }

    /// <summary>Rejects <see langword="default"/>, the one invalid tolerance that can be made.</summary>
    /// <param name="tolerance">The tolerance.</param>
    /// <param name="name">The argument's name.</param>
    public static void CheckTolerance(Tolerance tolerance, [CallerArgumentExpression(nameof(tolerance))] string? name = null)
    {
        if (tolerance == default)
            throw Tolerance.Zero(name);
    }

    /// <summary>Checks a Tau given at run time.</summary>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="name">The argument's name.</param>
    /// <returns>The Tau to use: at least 2, whose cone holds every narrower one.</returns>
    public static double CheckTau(double tau, [CallerArgumentExpression(nameof(tau))] string? name = null) =>
        tau > 0 && double.IsFinite(tau)
            ? Math.Max(tau, Limits.MinimumTau)
            : throw new ArgumentException(
                Invariant($"'{name}' is {tau}. Pass a positive, finite cone width, such as 100."), name);

    /// <summary>Checks a budget given at run time to one of the paper's two algorithms.</summary>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="name">The argument's name.</param>
    /// <returns>n₁, the number of nodes in the first grid.</returns>
    public static int CheckBudget(long budget, double tau, [CallerArgumentExpression(nameof(budget))] string? name = null) =>
        CheckBudgetCovers(Limits.FirstGridNodes(tau), budget, tau, name);

    /// <summary>Checks a budget given at run time to Simpson's rule, local refinement or the minimum.</summary>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="name">The argument's name.</param>
    public static void CheckStencilBudget(
        long budget, double tau, [CallerArgumentExpression(nameof(budget))] string? name = null) =>
        CheckBudgetCovers(Limits.FirstStencilGridNodes(tau), budget, tau, name);

    private static int CheckBudgetCovers(double firstNodes, long budget, double tau, string? name)
    {
        if (budget > Limits.MaximumBudget)
            throw new ArgumentException(Invariant($"'{name}' is {budget:N0}. Pass at most {Limits.MaximumBudget:N0}."), name);

        if (budget < firstNodes)
        {
            string cure = firstNodes > Limits.MaximumBudget ? "a smaller tau" : "at least that many, or a smaller tau";
            throw new ArgumentException(
                Invariant(
                    $"'{name}' is {budget:N0}, but the first grid for tau = {tau} has {firstNodes:G10} nodes. Pass {cure}."),
                name);
        }

        return (int)firstNodes;
    }
}
