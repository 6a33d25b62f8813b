using System.ComponentModel;
using Cones.Sampled;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.CompilerServices;

/// <summary>What one grid says of a function to recover: the two semi-norms of Algorithm 5, and the rounding.</summary>
/// <remarks>Semi-norms and bounds are those of the function on [0, 1], scaled down if its values are near overflow.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SplineStage : IStage<SplineStage, Approximation>
{
    private readonly Tolerance tolerance;
    private readonly SplineNorms norms;
    private readonly double scale;

    /// <summary>The greatest magnitude of the spline, unscaled.</summary>
    private readonly double size;

    /// <summary>The least magnitude of the spline, unscaled. A relative tolerance is hardest to meet there.</summary>
    private readonly double clearance;

    private SplineStage(in UniformGrid grid, Tolerance tolerance, in SplineExtremes unscaled)
    {
        this.tolerance = tolerance;
        size = unscaled.Size;
        clearance = Math.Max(0, Math.Max(unscaled.Least, -unscaled.Greatest));
        scale = size < double.MaxValue * Rounding.OverflowScale ? 1 : Rounding.OverflowScale;
        norms = new SplineNorms(grid.Domain, grid.Values, scale == 1 ? unscaled : SplineExtremes.Of(grid.Values, scale), scale);
    }

    /// <summary>F̃ₙ, which estimates ‖f′ − f(1) + f(0)‖∞ from below.</summary>
    public double WeakNorm => norms.Weak;

    /// <summary>How much of the weak semi-norm rounding may have hidden.</summary>
    public double WeakNormNoise => norms.WeakNoise;

    /// <summary>Fₙ, less what rounding may have added: a lower bound on ‖f″‖∞.</summary>
    public double StrongNorm => norms.Strong;

    /// <summary>Whether a purely relative tolerance meets a zero of the function, where it allows no error at all.</summary>
    private bool AllowsNoError => clearance == 0 && tolerance.AbsolutePart == 0;

    /// <summary>Reads a grid's samples.</summary>
    /// <param name="grid">A grid whose samples are all finite.</param>
    /// <param name="tolerance">The tolerance at every x between the grid's limits.</param>
    /// <returns>The stage.</returns>
    public static SplineStage Measure(in UniformGrid grid, Tolerance tolerance) =>
        new(in grid, tolerance, SplineExtremes.Of(grid.Values, 1));

    /// <summary>The result of a grid that met a sample that is not finite.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <returns>A result with the place and no spline.</returns>
    public static Approximation NonFinite(in UniformGrid grid, double tau) =>
        Approximation.NonFinite(grid.Domain, grid.Location, grid.Evaluations, tau);

    /// <summary>Tells whether the truncation error and the rounding together are within tolerance at every x.</summary>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <returns>Whether to stop.</returns>
    public bool MeetsTolerance(double bound) => tolerance.IsMetBy(clearance, ErrorBound(bound));

    /// <summary>Tells whether rounding alone breaks the tolerance, whatever the grid.</summary>
    /// <param name="bound">The bound on the truncation error. The answer does not depend on it.</param>
    /// <returns>Whether the tolerance is out of reach.</returns>
    public bool IsBelowRounding(double bound) => ErrorBound(0) > tolerance.At(clearance);

    /// <summary>Gives ε for h⁻¹: the truncation error that the next grid should aim at. It is never below the rounding.</summary>
    /// <param name="bound">The bound on the truncation error. The answer does not depend on it.</param>
    /// <returns>The tolerance where it is tightest or, if that is zero, where it is loosest.</returns>
    public double Target(double bound) => Math.Max(tolerance.At(AllowsNoError ? size : clearance) * scale, norms.Rounding);

    /// <summary>Ends the run on this grid.</summary>
    /// <param name="grid">The grid that was measured.</param>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <param name="tau">The width of the cone that the bound assumes.</param>
    /// <param name="status">Why the run ends.</param>
    /// <returns>The linear spline with its whole error bound.</returns>
    public Approximation Result(in UniformGrid grid, double bound, double tau, ResultStatus status)
    {
        double location = AllowsNoError && !status.MeetsTolerance() ? FirstZero(in grid) : double.NaN;
        LinearSpline spline = UniformSpline.Through(grid.Domain, grid.Values);
        return new Approximation(grid.Domain, spline, ErrorBound(bound), grid.Evaluations, tau, status, location);
    }

    /// <summary>Where the spline first reaches zero, which it must.</summary>
    private static double FirstZero(in UniformGrid grid)
    {
        ReadOnlySpan<double> y = grid.Values;
        int node = 0;
        while (y[node] != 0 && Math.Sign(y[node]) == Math.Sign(y[0]))
            node++;

        double back = y[node] == 0 ? 0 : 1 / (1 - y[node - 1] / y[node]);
        return grid.Domain.At((node - back) / grid.Intervals);
    }

    private double ErrorBound(double bound) => (bound + norms.Rounding) * (1 + 8 * Rounding.Unit) / scale;
}
