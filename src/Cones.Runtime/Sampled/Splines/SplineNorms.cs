using Cones.Sampling;
using static Cones.Sampling.Rounding;

namespace Cones.Sampled;

/// <summary>The semi-norms of Algorithm 5 on one grid, with their rounding, for the function on [0, 1] times a scale.</summary>
internal readonly struct SplineNorms
{
    public SplineNorms(in Domain domain, ReadOnlySpan<double> y, in SplineExtremes extremes, double scale)
    {
        double m = y.Length - 1;
        double meanRise = (y[^1] * scale - y[0] * scale) / m;
        double slope = m * Math.Max(-extremes.LeastRise, extremes.GreatestRise);
        double underflow = extremes.Size > 0 ? 2 * double.Epsilon : 0;

        // The error of a sample: two units in its value, and the slope times the shift of its node.
        double sampleError = 2 * Unit * extremes.Size + domain.Jitter * slope + underflow;

        // Evaluating shifts x by two units of the length, and rounds the chord by half a unit of its value and one of its rise.
        Rounding = sampleError + Unit * (extremes.Size + 3 * slope) + underflow;

        // The mean rise and each rise hold two samples; a second difference holds them with a total weight of four.
        Weak = m * Math.Max(0, Math.Max(extremes.GreatestRise - meanRise, meanRise - extremes.LeastRise));
        WeakNoise = 2 * (m + 1) * sampleError;
        Strong = m * m * Math.Max(0, extremes.Bend - 4 * sampleError);
    }

    /// <summary>F̃ₙ.</summary>
    public double Weak { get; }

    /// <summary>How much of the weak semi-norm rounding may have hidden.</summary>
    public double WeakNoise { get; }

    /// <summary>Fₙ, less what rounding may have added.</summary>
    public double Strong { get; }

    /// <summary>The error that no grid removes: from rounded values and nodes, and from evaluating the spline.</summary>
    public double Rounding { get; }
}
