using Cones.CompilerServices;
using Cones.Sampling;
using Cones.Uniform;

namespace Cones;

/// <summary>The cone algorithms for lambdas, closures and instance methods. The function is called once for each node.</summary>
public static class Guaranteed
{
    /// <summary>Integrates a function, within tolerance if it lies in the cone of width <paramref name="tau"/>.</summary>
    /// <param name="f">The integrand. An exception from it passes through unchanged.</param>
    /// <param name="lower">The finite limit to integrate from.</param>
    /// <param name="upper">The finite limit to integrate to. If it is below <paramref name="lower"/>, the sign changes.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="tau">The width of the cone. A positive value below 2 counts as 2.</param>
    /// <param name="budget">The most evaluations to spend, from the first grid's nodes up to 1,000,000,000.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The integral, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IntegralResult Integrate(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(f);
        Arguments.CheckFiniteLimit(lower);
        Arguments.CheckFiniteLimit(upper);
        Arguments.CheckTolerance(tolerance);
        tau = Arguments.CheckTau(tau);
        int firstNodes = Arguments.CheckBudget(budget, tau);
        var function = new DelegateFunction(f);
        return lower == upper
            ? IntegralResult.Empty(tau)
            : MultiStageLoop.Run<DelegateFunction, TrapezoidStage, IntegralResult>(
                ref function, lower, upper, tolerance, tau, firstNodes, budget, cancellationToken);
    }
}
