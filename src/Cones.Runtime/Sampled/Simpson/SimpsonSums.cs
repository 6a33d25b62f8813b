using System.Numerics;
using System.Runtime.InteropServices;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>The sums over a grid that Simpson's rule and its error bound need, in one vectorised pass.</summary>
internal struct SimpsonSums
{
    /// <summary>y₀ + 4y₁ + 2y₂ + … + 4yₙ₋₁ + yₙ.</summary>
    public CompensatedSum Weighted;

    /// <summary>S = Σ |yᵢ − 4yᵢ₊₁ + 6yᵢ₊₂ − 4yᵢ₊₃ + yᵢ₊₄|.</summary>
    public double FourthDifferences;

    /// <summary>Σ |yᵢ₊₁ − yᵢ|.</summary>
    public double Variation;

    /// <summary>Σ |yᵢ|.</summary>
    public double Magnitudes;

    /// <summary>The sums of an odd number of samples times <paramref name="scale"/>, a power of two.</summary>
    public static SimpsonSums Of(ReadOnlySpan<double> y, double scale)
    {
        SimpsonSums sums = default;
        for (int i = scale == 1 ? sums.AddLanes(y) : 0; i < y.Length - 1; i++)
        {
            double left = y[i] * scale, rise = y[i + 1] * scale - left;
            sums.Weighted.Add(left * (2 + 2 * (i & 1)));
            sums.Magnitudes += Math.Abs(left);
            sums.Variation += Math.Abs(rise);
            if (i + 4 < y.Length)
            {
                double y1 = y[i + 1] * scale, y2 = y[i + 2] * scale, y3 = y[i + 3] * scale, y4 = y[i + 4] * scale;
                sums.FourthDifferences += Math.Abs(y4 - y3 - rise - 3 * (y3 - y2 - (y2 - y1)));
            }
        }

        // The first sample went in with the weight of the other even ones.
        sums.Weighted.Add(-y[0] * scale);
        sums.Weighted.Add(y[^1] * scale);
        sums.Magnitudes += Math.Abs(y[^1] * scale);
        return sums;
    }

    /// <returns>How many cells, from the first, were added.</returns>
    private int AddLanes(ReadOnlySpan<double> y)
    {
        ref double first = ref MemoryMarshal.GetReference(y);
        Vector<double> sum = default, lost = default, fourth = default, variation = default, magnitudes = default;
        int i = 0;
        for (; i <= y.Length - 4 - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> y0 = Vector.LoadUnsafe(ref first, (nuint)i), y1 = Vector.LoadUnsafe(ref first, (nuint)i + 1);
            Vector<double> y2 = Vector.LoadUnsafe(ref first, (nuint)i + 2), y3 = Vector.LoadUnsafe(ref first, (nuint)i + 3);
            Vector<double> rise = y1 - y0;
            magnitudes += Vector.Abs(y0);
            variation += Vector.Abs(rise);

            // Differences of neighbours are nearly exact, so this form adds almost no noise of its own.
            fourth += Vector.Abs(Vector.LoadUnsafe(ref first, (nuint)i + 4) - y3 - rise - 3 * (y3 - y2 - (y2 - y1)));

            Vector<double> next = sum + y0, fromTerm = next - sum;
            lost += (sum - (next - fromTerm)) + (y0 - fromTerm);
            sum = next;
        }

        // The number of lanes is even, so a lane holds only even or only odd samples.
        double remainder = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane += 2)
        {
            Weighted.Add(2 * sum[lane]);
            Weighted.Add(4 * sum[lane + 1]);
            remainder += 2 * lost[lane] + 4 * lost[lane + 1];
        }

        Weighted.Add(remainder);
        (FourthDifferences, Variation, Magnitudes) = (Vector.Sum(fourth), Vector.Sum(variation), Vector.Sum(magnitudes));
        return i;
    }
}
