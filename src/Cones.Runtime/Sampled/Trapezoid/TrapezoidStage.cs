using System.ComponentModel;
using System.Runtime.CompilerServices;
using Cones.Sampled;
using Cones.Sampling;

namespace Cones.CompilerServices;

/// <summary>What one grid says of an integrand: the trapezoid sum, the two semi-norms of Algorithm 4, and the rounding.</summary>
/// <remarks>Semi-norms and bounds are those of the function on [0, 1], scaled down if its values are near overflow.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TrapezoidStage : IStage<TrapezoidStage, IntegralResult>
{
    private readonly Domain domain;
    private readonly Tolerance tolerance;

    /// <summary>The inverse of the scale that the sums were taken at.</summary>
    private readonly double unit;
    private readonly double integral;

    /// <summary>The error that no grid removes: from rounded values and nodes, and the last few operations.</summary>
    private readonly double rounding;

    /// <summary>The rounding of the sums within blocks, which falls as the grid is refined.</summary>
    private readonly double summation;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TrapezoidStage(in UniformGrid grid, Tolerance tolerance, in TrapezoidSums sums, double scale)
    {
        domain = grid.Domain;
        this.tolerance = tolerance;
        unit = scale == 1 ? 1 : 1 / Rounding.OverflowScale;
        double m = grid.Intervals, h = 1 / m;
        double mean = sums.Values.Value * h;
        double variation = sums.Deviations + Math.Abs(grid.Values[^1] * scale - grid.Values[0] * scale);
        double size = double.MinNative(sums.Magnitudes * h, Math.Abs(mean) + variation);

        // The mean error of a sample: two units in its value, and the slope times the shift of its node.
        double underflow = sums.Magnitudes > 0 ? 2 * double.Epsilon : 0;
        double sampleError = 2 * Rounding.Unit * size + domain.Jitter * variation + underflow;

        // A block of b cells adds b heights, each at most its variation, with at most b/2 + 8 roundings of half a unit.
        double block = Math.Min(grid.Intervals, TrapezoidSums.BlockCells);
        summation = Rounding.Unit * (block / 4 + 4) * block * h * variation;

        // Eight roundings of half a unit lead from the blocks to the integral.
        rounding = sampleError + 4 * Rounding.Unit * size;
        integral = domain.TimesLength(mean) * unit;

        // A sample enters two first differences, and second differences with a total weight of four.
        WeakNorm = sums.Deviations;
        WeakNormNoise = 2 * m * sampleError + Rounding.Unit * (block + m * (1.0 / TrapezoidSums.BlockCells) + 1) * WeakNorm;
        StrongNorm = m * double.MaxNative(0, sums.Bends - 4 * m * sampleError);
    }

    /// <summary>F̃ₙ, which estimates ‖f′ − f(1) + f(0)‖₁ from below.</summary>
    public double WeakNorm { get; }

    /// <summary>How much of the weak semi-norm rounding may have hidden.</summary>
    public double WeakNormNoise { get; }

    /// <summary>Fₙ, less what rounding may have added: a lower bound on Var(f′).</summary>
    public double StrongNorm { get; }

    /// <summary>Reads a grid's samples.</summary>
    /// <param name="grid">A grid whose samples are all finite.</param>
    /// <param name="tolerance">The tolerance for the integral between the grid's limits.</param>
    /// <returns>The stage.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static TrapezoidStage Measure(in UniformGrid grid, Tolerance tolerance)
    {
        double scale = 1;
        TrapezoidSums sums = TrapezoidSums.Of(grid.Values, scale);
        if (!(sums.Magnitudes < double.MaxValue * Rounding.OverflowScale))
            sums = TrapezoidSums.Of(grid.Values, scale = Rounding.OverflowScale);

        return new TrapezoidStage(in grid, tolerance, in sums, scale);
    }

    /// <summary>The integral between equal limits.</summary>
    /// <param name="tau">The width of the cone.</param>
    /// <returns>An exact zero.</returns>
    public static IntegralResult Empty(double tau) => IntegralResult.Empty(tau);

    /// <summary>The result of a grid that met a sample that is not finite.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="tau">The width of the cone.</param>
    /// <returns>A result with the place and no value.</returns>
    public static IntegralResult NonFinite(in UniformGrid grid, double tau) =>
        IntegralResult.NonFinite(grid.Location, grid.Evaluations, tau);

    /// <summary>Tells whether the truncation error and the rounding together are within tolerance.</summary>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <returns>Whether to stop.</returns>
    public bool MeetsTolerance(double bound) => tolerance.IsMetBy(integral, ErrorBound(bound));

    /// <summary>Tells whether rounding alone breaks the tolerance, whatever the grid.</summary>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <returns>Whether the tolerance is out of reach.</returns>
    public bool IsBelowRounding(double bound) => !double.IsFinite(integral) || ToIntegral(rounding) > LoosestTolerance(bound);

    /// <summary>Gives ε for h⁻¹: the truncation error that the next grid should aim at. It is never below the rounding.</summary>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <returns>The tolerance for the function on [0, 1].</returns>
    public double Target(double bound) =>
        double.IsFinite(integral) ? Math.Max(domain.OverLength(LoosestTolerance(bound) / unit), rounding) : double.MaxValue;

    /// <summary>Ends the run on this grid.</summary>
    /// <param name="grid">The grid that was measured.</param>
    /// <param name="bound">The bound on the truncation error.</param>
    /// <param name="tau">The width of the cone that the bound assumes.</param>
    /// <param name="status">Why the run ends.</param>
    /// <returns>The trapezoid sum with its whole error bound.</returns>
    public IntegralResult Result(in UniformGrid grid, double bound, double tau, ResultStatus status) =>
        new(domain.IsReversed ? 0 - integral : integral, ErrorBound(bound), grid.Evaluations, tau, status);

    private double ErrorBound(double bound) => ToIntegral((bound + rounding + summation) * (1 + 8 * Rounding.Unit));

    /// <summary>The least doubles cover an integral, and a bound, that underflow.</summary>
    private double ToIntegral(double error) => error == 0 ? 0 : (domain.TimesLength(error) + 2 * double.Epsilon) * unit;

    /// <summary>
    /// The tolerance at the largest integral that is still possible, so that an aim is never needlessly strict.
    /// </summary>
    private double LoosestTolerance(double bound) => tolerance.At(Math.Abs(integral) + ErrorBound(bound));
}
