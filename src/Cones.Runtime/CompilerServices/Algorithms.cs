using System.ComponentModel;
using Cones.Sampled;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.CompilerServices;

/// <summary>The algorithms that are written once, for the JIT to specialise. The caller has checked the arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Algorithms
{
    /// <summary>Integrates by Simpson's rule.</summary>
    /// <typeparam name="TFunction">The function's type.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="tau">The width of the cone. A value below 6 counts as 6.</param>
    /// <param name="budget">The most evaluations to spend. It covers the first grid.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The integral, its error bound and its status.</returns>
    public static IntegralResult Simpson<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, double tau, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        tau = Stencil.Tau(tau);
        return lower == upper
            ? IntegralResult.Empty(tau)
            : SimpsonLoop.Run(ref f, lower, upper, tolerance, tau, budget, cancellationToken);
    }

    /// <summary>Approximates by a linear spline whose nodes are dense only where the function bends.</summary>
    /// <typeparam name="TFunction">The function's type.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="tau">The width of the cone. A value below 6 counts as 6.</param>
    /// <param name="budget">The most evaluations to spend. It covers the first grid.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The spline, its error bound and its status.</returns>
    public static Approximation ApproximateLocally<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, double tau, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        tau = Stencil.Tau(tau);
        if (lower == upper)
            return ApproximatePoint(ref f, lower, tau, cancellationToken);

        var domain = new Domain(lower, upper);
        var loop = new LocalLoop(in domain, tau, budget, cancellationToken);
        var goal = new SplineGoal(tolerance);
        try
        {
            return loop.Run(ref f, ref goal)
                ? goal.Result(in domain, in loop, tau)
                : Approximation.NonFinite(in domain, loop.Location, loop.Evaluations, tau);
        }
        finally
        {
            loop.Dispose();
            goal.Dispose();
        }
    }

    /// <summary>Finds the global minimum.</summary>
    /// <typeparam name="TFunction">The function's type.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="tau">The width of the cone. A value below 6 counts as 6.</param>
    /// <param name="budget">The most evaluations to spend. It covers the first grid.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The minimum, its error bound and its status.</returns>
    public static MinimumResult Minimize<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, double tau, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        tau = Stencil.Tau(tau);
        if (lower == upper)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double value = f.Evaluate(lower);
            return double.IsFinite(value)
                ? new MinimumResult(value, lower, 0, 1, tau, ResultStatus.Guaranteed)
                : MinimumResult.NonFinite(lower, 1, tau);
        }

        var loop = new LocalLoop(new Domain(lower, upper), tau, budget, cancellationToken);
        var goal = new MinimumGoal(tolerance);
        try
        {
            return loop.Run(ref f, ref goal)
                ? goal.Result(in loop, tau)
                : MinimumResult.NonFinite(loop.Location, loop.Evaluations, tau);
        }
        finally
        {
            loop.Dispose();
        }
    }

    /// <summary>Approximates between equal limits, by one evaluation.</summary>
    /// <typeparam name="TFunction">The function's type.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="x">Both limits.</param>
    /// <param name="tau">The width of the cone, to report.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>A spline of one node, which gives the function's own value.</returns>
    public static Approximation ApproximatePoint<TFunction>(
        scoped ref TFunction f, double x, double tau, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        cancellationToken.ThrowIfCancellationRequested();
        double value = f.Evaluate(x);
        var domain = new Domain(x, x);
        return double.IsFinite(value)
            ? new Approximation(in domain, new UnevenSpline([x], [value]), 0, 1, tau, ResultStatus.Guaranteed)
            : Approximation.NonFinite(in domain, x, 1, tau);
    }
}
