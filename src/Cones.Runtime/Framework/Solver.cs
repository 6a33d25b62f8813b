using static System.FormattableString;

namespace Cones.Framework;

/// <summary>The paper's three general algorithms, for any <see cref="Problem{TInput, TAnswer}"/>.</summary>
public static class Solver
{
    /// <summary>Algorithm 1: solves at the cost that a known bound on the strong semi-norm asks for.</summary>
    /// <typeparam name="TInput">The type of the input.</typeparam>
    /// <typeparam name="TAnswer">The type of the answer.</typeparam>
    /// <param name="problem">The fixed-cost algorithms and their bounds.</param>
    /// <param name="f">The input.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <param name="radius">The bound. If the data show that it is too small, it is raised and the run goes on.</param>
    /// <param name="budget">The most data to compute, up to 1,000,000,000.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The answer, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range, or the budget is too small to start.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Solution<TAnswer> OnBall<TInput, TAnswer>(
        Problem<TInput, TAnswer> problem, TInput f, double tolerance, double radius, long budget = Limits.DefaultBudget,
        CancellationToken cancellationToken = default)
    {
        Run<TInput, TAnswer> run = Start(problem, f, tolerance, budget, cancellationToken);
        Planning.CheckNorm(radius);
        CheckFirstCost(run.Search(_ => true), budget);
        double[] data = [];
        Estimates estimates = default;
        do
        {
            double[]? finer = run.Refine(data, run.CostForError(run.Target(estimates.Rounding) / radius));
            if (finer is null)
                return run.NonFinite(double.NaN);

            if (finer == data)
                break;

            estimates = run.Measure(data = finer);
            if (estimates.StrongNorm > radius)
                (radius, run.IsRaised) = (2 * estimates.StrongNorm, true);
        }
        while (!run.IsSettled(run.Truncation(data.Length, radius), estimates.Rounding));

        return run.Finish(data, double.NaN, radius, estimates.Rounding);
    }

    /// <summary>Algorithm 2: bounds the strong semi-norm from one set of data, and solves on that ball with another.</summary>
    /// <typeparam name="TInput">The type of the input.</typeparam>
    /// <typeparam name="TAnswer">The type of the answer.</typeparam>
    /// <param name="problem">The fixed-cost algorithms and their bounds.</param>
    /// <param name="f">The input.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="budget">The most data to compute, up to 1,000,000,000.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The answer, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range, or the budget is too small to start.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Solution<TAnswer> TwoStage<TInput, TAnswer>(
        Problem<TInput, TAnswer> problem, TInput f, double tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        Run<TInput, TAnswer> run = Start(problem, f, tolerance, budget, cancellationToken);
        var cone = new Cone<TInput, TAnswer>(problem, run, tau);
        CheckFirstCost(cone.CostToBound(), budget);
        return new TwoStageLoop<TInput, TAnswer>(run, cone).Solve();
    }

    /// <summary>Algorithm 3: refines one set of data until the bound that it gives is within tolerance.</summary>
    /// <typeparam name="TInput">The type of the input.</typeparam>
    /// <typeparam name="TAnswer">The type of the answer.</typeparam>
    /// <param name="problem">The fixed-cost algorithms and their bounds.</param>
    /// <param name="f">The input.</param>
    /// <param name="tolerance">The absolute error allowed.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <param name="budget">The most data to compute, up to 1,000,000,000.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    /// <returns>The answer, its error bound and its status.</returns>
    /// <exception cref="ArgumentException">An argument is null or out of range, or the budget is too small to start.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Solution<TAnswer> MultiStage<TInput, TAnswer>(
        Problem<TInput, TAnswer> problem, TInput f, double tolerance, double tau = Limits.DefaultTau,
        long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        Run<TInput, TAnswer> run = Start(problem, f, tolerance, budget, cancellationToken);
        var cone = new Cone<TInput, TAnswer>(problem, run, tau);
        long wanted = CheckFirstCost(cone.CostToBound(), budget);
        double[] data = [];
        Estimates estimates = default;
        while (run.Refine(data, wanted) is var finer && finer != data)
        {
            if (finer is null)
                return run.NonFinite(cone.Tau);

            estimates = run.Measure(data = finer);
            cone.Widen(data.Length, estimates.WeakNorm, estimates.StrongNorm);
            double radius = cone.Radius(data.Length, estimates.WeakNorm);
            if (run.IsSettled(run.Truncation(data.Length, radius), estimates.Rounding))
                break;

            // The weak semi-norm is at least the estimate over c̃ₙ, so no cost below this aim can be enough.
            double deflation = 1 + cone.Tau * problem.OverestimateFactor(data.Length);
            wanted = double.IsFinite(radius)
                ? run.CostForError(run.Target(estimates.Rounding) * deflation / (cone.Tau * estimates.WeakNorm))
                : cone.CostToBound();
        }

        return run.Finish(data, cone.Tau, cone.Radius(data.Length, estimates.WeakNorm), estimates.Rounding);
    }

    private static Run<TInput, TAnswer> Start<TInput, TAnswer>(
        Problem<TInput, TAnswer> problem, TInput f, Tolerance tolerance, long budget, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(f);
        return budget is >= 1 and <= Limits.MaximumBudget
            ? new Run<TInput, TAnswer>(problem, f, tolerance.AbsolutePart, budget, cancellationToken)
            : throw new ArgumentException(
                Invariant($"'budget' is {budget:N0}. Pass a number from 1 to {Limits.MaximumBudget:N0}."), nameof(budget));
    }

    private static long CheckFirstCost(long cost, long budget) => cost <= budget
        ? cost
        : throw new ArgumentException(
            Invariant($"'budget' is {budget:N0}, which does not cover the first data that give an error bound. Pass more."),
            nameof(budget));
}
