using System.Runtime.CompilerServices;
using Cones.CompilerServices;

namespace Cones.Sampled;

/// <summary>Simpson's rule on nested uniform grids, for the cone of functions whose Var(f‴) shows on every fine grid.</summary>
internal static class SimpsonLoop
{
    /// <summary>Each grid at least doubles the last, and a budget is below 2³⁰.</summary>
    private const int MostGrids = 30;

    [SkipLocalsInit]
    public static IntegralResult Run<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, double tau, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        Span<Sighting> history = stackalloc Sighting[MostGrids];
        var success = ResultStatus.Guaranteed;
        var grid = new UniformGrid(lower, upper, budget, cancellationToken);
        try
        {
            int intervals = Stencil.FirstIntervals(tau);
            for (int grids = 0; grid.Sample(ref f, intervals); grids++)
            {
                var stage = new SimpsonStage(in grid);

                // Only a grid finer than Tau can object, and this one is twice as fine: it stays finer than the new Tau.
                foreach (ref readonly Sighting coarse in history[..grids])
                {
                    while (stage.Contradicts(in coarse, tau))
                        (tau, success) = (2 * tau, ResultStatus.TauRaised);
                }

                history[grids] = stage.Sighting;
                double bound = stage.ErrorBound(tau);
                if (tolerance.IsMetBy(stage.Integral, bound))
                    return Result(in grid, stage.Integral, bound, tau, success);

                if (!double.IsFinite(stage.Integral) || (stage.IsNoise && intervals >= 2 * tau))
                    return Result(in grid, stage.Integral, bound, tau, ResultStatus.RoundingLimited);

                // The tolerance at the largest integral that is still possible, so that the aim is never needlessly strict.
                double target = tolerance.At(Math.Abs(stage.Integral) + bound);
                double factor = stage.FactorFor(target);
                factor = Math.Min(factor > 2 ? factor : 2, grid.LargestFactor);
                if (factor < 2)
                {
                    ResultStatus obstacle = stage.RoundingError > target ? ResultStatus.RoundingLimited : grid.Obstacle;
                    return Result(in grid, stage.Integral, bound, tau, obstacle);
                }

                intervals *= (int)factor;
            }

            return IntegralResult.NonFinite(grid.Location, grid.Evaluations, tau);
        }
        finally
        {
            grid.Dispose();
        }
    }

    private static IntegralResult Result(in UniformGrid grid, double integral, double bound, double tau, ResultStatus status) =>
        new(grid.Domain.IsReversed ? 0 - integral : integral, bound, grid.Evaluations, tau, status);
}
