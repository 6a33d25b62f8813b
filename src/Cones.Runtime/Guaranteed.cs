using Cones.CompilerServices;
using Cones.Sampled;
using Cones.Sampling;

namespace Cones;

/// <summary>The cone algorithms for lambdas, closures and instance methods. The function is called once for each node.</summary>
public static class Guaranteed
{
    /// <summary>Integrates a function, within tolerance if it lies in the cone of width <paramref name="tau"/>.</summary>
    /// <param name="f">The integrand. An exception from it passes through unchanged.</param>
    /// <param name="lower">The finite limit to integrate from.</param>
    /// <param name="upper">The finite limit to integrate to. If it is below <paramref name="lower"/>, the sign changes.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="tau">The width of the cone. A positive value below 2, or below 6 for Simpson's rule, counts as that.</param>
    /// <param name="budget">The most evaluations to spend, from the first grid's nodes up to 1,000,000,000.</param>
    /// <param name="rule">The rule, which also decides the cone.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The integral, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IntegralResult Integrate(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, IntegrationRule rule = IntegrationRule.Trapezoid,
        CancellationToken cancellationToken = default)
    {
        DelegateFunction function = Check(f, lower, upper, tolerance, ref tau);
        switch (rule)
        {
            case IntegrationRule.Trapezoid:
                int firstNodes = Arguments.CheckBudget(budget, tau);
                return lower == upper
                    ? IntegralResult.Empty(tau)
                    : MultiStageLoop.Run<DelegateFunction, TrapezoidStage, IntegralResult>(
                        ref function, lower, upper, tolerance, tau, firstNodes, budget, cancellationToken);
            case IntegrationRule.Simpson:
                Arguments.CheckStencilBudget(budget, tau);
                return Algorithms.Simpson(ref function, lower, upper, tolerance, tau, budget, cancellationToken);
            default:
                throw new ArgumentException($"'rule' is {rule}. Pass Trapezoid or Simpson.", nameof(rule));
        }
    }

    /// <summary>
    /// Approximates a function by a linear spline, within tolerance at every x if the function lies in the cone of width
    /// <paramref name="tau"/>.
    /// </summary>
    /// <param name="f">The function. An exception from it passes through unchanged.</param>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="tolerance">The error allowed at each x. Give it an absolute part if the function has a zero.</param>
    /// <param name="tau">The width of the cone. A positive value below 2 (6 for local refinement) counts as that.</param>
    /// <param name="budget">The most evaluations to spend, from the first grid's nodes up to 1,000,000,000.</param>
    /// <param name="refinement">Where the nodes go, which also decides the cone.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The spline, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Approximation Approximate(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, Refinement refinement = Refinement.Uniform,
        CancellationToken cancellationToken = default)
    {
        DelegateFunction function = Check(f, lower, upper, tolerance, ref tau);
        switch (refinement)
        {
            case Refinement.Uniform:
                int firstNodes = Arguments.CheckBudget(budget, tau);
                return lower == upper
                    ? Algorithms.ApproximatePoint(ref function, lower, tau, cancellationToken)
                    : MultiStageLoop.Run<DelegateFunction, SplineStage, Approximation>(
                        ref function, lower, upper, tolerance, tau, firstNodes, budget, cancellationToken);
            case Refinement.Local:
                Arguments.CheckStencilBudget(budget, tau);
                return Algorithms.ApproximateLocally(ref function, lower, upper, tolerance, tau, budget, cancellationToken);
            default:
                throw new ArgumentException($"'refinement' is {refinement}. Pass Uniform or Local.", nameof(refinement));
        }
    }

    /// <summary>Finds the global minimum, within tolerance if f lies in the cone of width <paramref name="tau"/>.</summary>
    /// <param name="f">The function; negate it for a maximum. An exception from it passes through unchanged.</param>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="tolerance">The error allowed in the minimum's value. Give it an absolute part if that may be zero.</param>
    /// <param name="tau">The width of the cone. A positive value below 6 counts as 6.</param>
    /// <param name="budget">The most evaluations to spend, from the first grid's nodes up to 1,000,000,000.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The least value found, its place, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static MinimumResult Minimize(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        DelegateFunction function = Check(f, lower, upper, tolerance, ref tau);
        Arguments.CheckStencilBudget(budget, tau);
        return Algorithms.Minimize(ref function, lower, upper, tolerance, tau, budget, cancellationToken);
    }

    private static DelegateFunction Check(Func<double, double> f, double lower, double upper, Tolerance tolerance, ref double tau)
    {
        ArgumentNullException.ThrowIfNull(f);
        Arguments.CheckFiniteLimit(lower);
        Arguments.CheckFiniteLimit(upper);
        Arguments.CheckTolerance(tolerance);
        tau = Arguments.CheckTau(tau);
        return new DelegateFunction(f);
    }
}
