using Cones.CompilerServices;

namespace Cones.Sampled;

/// <summary>
/// Algorithms 4 and 5 of the paper, for delegates. The generator writes the same loop into each marked method's file.
/// </summary>
internal static class MultiStageLoop
{
    public static TResult Run<TFunction, TStage, TResult>(
        ref TFunction f, double lower, double upper, Tolerance tolerance, double tau, int firstNodes, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
        where TStage : struct, IStage<TStage, TResult>
    {
        var success = ResultStatus.Guaranteed;
        var grid = new UniformGrid(lower, upper, budget, cancellationToken);
        try
        {
            int m = firstNodes - 1;
            while (grid.Sample(ref f, m))
            {
                TStage stage = TStage.Measure(in grid, tolerance);

                double tauMin = stage.StrongNorm > 0 ? stage.StrongNorm / (stage.WeakNorm + stage.StrongNorm / (2.0 * m)) : 0;
                if (tau < tauMin)
                {
                    tau = 2 * tauMin;
                    success = ResultStatus.TauRaised;
                }

                double bound = 2.0 * m > tau
                    ? tau * (stage.WeakNorm + stage.WeakNormNoise) / (4.0 * m * (2.0 * m - tau))
                    : double.PositiveInfinity;
                if (stage.MeetsTolerance(bound))
                    return stage.Result(in grid, bound, tau, success);

                double epsilon = stage.Target(bound);
                bool belowRounding = stage.IsBelowRounding(bound);
                if (belowRounding && bound <= epsilon)
                    return stage.Result(in grid, bound, tau, ResultStatus.RoundingLimited);

                double factor = m + 1 < (tau + 1) / 2
                    ? Math.Ceiling((tau + 1) / (2.0 * m))
                    : Math.Ceiling(Math.Sqrt(tau * stage.WeakNorm / (8 * epsilon)) / m);
                factor = Math.Min(factor > 2 ? factor : 2, grid.LargestFactor);
                if (factor < 2)
                    return stage.Result(in grid, bound, tau, belowRounding ? ResultStatus.RoundingLimited : grid.Obstacle);

                m *= (int)factor;
            }

            return TStage.NonFinite(in grid, tau);
        }
        finally
        {
            grid.Dispose();
        }
    }
}
