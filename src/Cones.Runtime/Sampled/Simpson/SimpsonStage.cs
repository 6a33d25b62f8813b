using Cones.CompilerServices;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>What one grid says of an integrand: Simpson's sum, bounds on Var(f‴), and the rounding.</summary>
/// <remarks>Sums are those of the function on [0, 1], scaled down if its values are near overflow.</remarks>
internal readonly struct SimpsonStage
{
    /// <summary>C₀, the factor by which the cone lets Var(f‴) exceed what a very fine grid shows.</summary>
    private const double LeastInflation = 25;

    private readonly Domain domain;
    private readonly double intervals;
    private readonly double scale;

    /// <summary>S, the sum of the fourth differences.</summary>
    private readonly double roughness;

    /// <summary>Q, the sum of the samples' errors. A sample enters S with a total weight of 16.</summary>
    private readonly double noise;

    /// <summary>The error of the mean that no grid removes.</summary>
    private readonly double rounding;

    public SimpsonStage(in UniformGrid grid)
    {
        SimpsonSums sums = SimpsonSums.Of(grid.Values, scale = 1);
        if (!(sums.Magnitudes < double.MaxValue * Rounding.OverflowScale))
            sums = SimpsonSums.Of(grid.Values, scale = Rounding.OverflowScale);

        domain = grid.Domain;
        intervals = grid.Intervals;
        roughness = sums.FourthDifferences;
        double underflow = sums.Magnitudes is > 0 and < 1e-280 ? intervals * double.Epsilon : 0;
        noise = Rounding.Unit * sums.Magnitudes + Stencil.NodeShift(in domain) * intervals * sums.Variation + underflow;

        // Beyond twice the noise: the operations from the sum to the integral, and the rest of the nodes' jitter.
        rounding = (2 * noise + 3 * Rounding.Unit * sums.Magnitudes) / intervals + 2 * Rounding.Unit * sums.Variation;
        Integral = domain.TimesLength(sums.Weighted.Value / (3 * intervals)) / scale;
    }

    /// <summary>Simpson's sum from the smaller limit to the larger.</summary>
    public double Integral { get; }

    /// <summary>Whether rounding could explain all of S, so that a finer grid would show nothing more.</summary>
    public bool IsNoise => roughness <= 16 * noise;

    /// <summary>The part of <see cref="ErrorBound"/> that no grid removes.</summary>
    public double RoundingError => ToIntegral(rounding);

    /// <summary>What a later grid needs to know of this one.</summary>
    public Sighting Sighting => new(intervals, roughness + 16 * noise, scale);

    /// <summary>The error is at most h⁴·Var(f‴)/72, and in the cone Var(f‴) is at most C(N)·S/h³.</summary>
    public double ErrorBound(double tau) => ToIntegral(Inflation(intervals, tau) * roughness / (72 * intervals) + rounding);

    /// <summary>Whether S/h³, a lower bound on Var(f‴), exceeds the upper bound that the cone gave a coarser grid.</summary>
    public bool Contradicts(in Sighting coarse, double tau)
    {
        double ratio = intervals / coarse.Intervals;
        return coarse.Intervals > tau
            && (roughness - 16 * noise) * ratio * ratio * ratio
                > Inflation(coarse.Intervals, tau) * (coarse.Roughness * (scale / coarse.Scale));
    }

    /// <summary>The refinement that would bring the error down to <paramref name="target"/>, or to the noise.</summary>
    public double FactorFor(double target)
    {
        double mean = Math.Max(domain.OverLength(target * scale), 2 * noise / intervals);
        return Math.Ceiling(Math.Sqrt(Math.Sqrt(LeastInflation * roughness / (72 * intervals) / mean)));
    }

    private static double Inflation(double intervals, double tau) => LeastInflation / (1 - tau / intervals);

    /// <summary>The step up covers an integral, or a bound, that underflows.</summary>
    private double ToIntegral(double error) =>
        error == 0 ? 0 : Math.BitIncrement(domain.TimesLength(error * (1 + 8 * Rounding.Unit))) / scale;
}

/// <summary>A grid's size, and an upper bound on its sum of fourth differences times <paramref name="Scale"/>.</summary>
internal readonly record struct Sighting(double Intervals, double Roughness, double Scale);
