using System.ComponentModel;
using Cones.Sampling;
using Cones.Splines;
using Cones.Uniform;

namespace Cones.CompilerServices;

/// <summary>What one grid says of a function to recover: the two semi-norms of Algorithm 5, and the rounding.</summary>
/// <remarks>Semi-norms and bounds are those of the function on [0, 1], scaled down if its values are near overflow.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SplineStage : IStage<SplineStage, Approximation>
{
    /// <summary>2⁻¹²⁸. It leaves room for a difference of samples times the number of nodes and Tau.</summary>
    private const double OverflowScale = 1.0 / (1L << 32) / (1L << 32) / (1L << 32) / (1L << 32);

    private readonly Tolerance tolerance;
    private readonly double scale;

    /// <summary>The greatest magnitude of the spline, unscaled.</summary>
    private readonly double size;

    /// <summary>The least magnitude of the spline, unscaled. A relative tolerance is hardest to meet there.</summary>
    private readonly double clearance;

    /// <summary>The error that no grid removes: from rounded values and nodes, and from evaluating the spline.</summary>
    private readonly double rounding;

    private SplineStage(in UniformGrid grid, Tolerance tolerance, in SplineExtremes unscaled)
    {
        this.tolerance = tolerance;
        size = unscaled.Size;
        clearance = Math.Max(0, Math.Max(unscaled.Least, -unscaled.Greatest));
        scale = size < double.MaxValue * OverflowScale ? 1 : OverflowScale;
        SplineExtremes extremes = scale == 1 ? unscaled : SplineExtremes.Of(grid.Values, scale);
        double m = grid.Intervals;
        double meanRise = (grid.Values[^1] * scale - grid.Values[0] * scale) / m;
        double slope = m * Math.Max(-extremes.LeastRise, extremes.GreatestRise);

        // The error of a sample: two units in its value, and the slope times the shift of its node.
        double sampleError = 2 * Rounding.Unit * extremes.Size + grid.Domain.Jitter * slope + (size > 0 ? 2 * double.Epsilon : 0);

        // Evaluating shifts x by two units of the length, and rounds the chord by half a unit of its value and one of its rise.
        rounding = sampleError + Rounding.Unit * (extremes.Size + 3 * slope) + (size > 0 ? 2 * double.Epsilon : 0);

        // The mean rise and each rise hold two samples; a second difference holds them with a total weight of four.
        WeakNorm = m * Math.Max(0, Math.Max(extremes.GreatestRise - meanRise, meanRise - extremes.LeastRise));
        WeakNormNoise = 2 * (m + 1) * sampleError;
        StrongNorm = m * m * Math.Max(0, extremes.Bend - 4 * sampleError);
    }

    /// <summary>F̃ₙ, which estimates ‖f′ − f(1) + f(0)‖∞ from below.</summary>
    public double WeakNorm { get; }

    /// <summary>How much of the weak semi-norm rounding may have hidden.</summary>
    public double WeakNormNoise { get; }

    /// <summary>Fₙ, less what rounding may have added: a lower bound on ‖f″‖∞.</summary>
    public double StrongNorm { get; }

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
    public double Target(double bound) => Math.Max(tolerance.At(AllowsNoError ? size : clearance) * scale, rounding);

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

    private static double FirstZero(in UniformGrid grid)
    {
        ReadOnlySpan<double> y = grid.Values;
        int node = 0;
        while (y[node] != 0 && Math.Sign(y[node]) == Math.Sign(y[0]))
            node++;

        return grid.Domain.At((double)node / grid.Intervals);
    }

    private double ErrorBound(double bound) => (bound + rounding) * (1 + 8 * Rounding.Unit) / scale;
}
