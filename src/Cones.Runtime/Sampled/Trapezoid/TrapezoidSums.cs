using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>The sums over a grid that Algorithm 4 needs, in one vectorised pass.</summary>
internal struct TrapezoidSums
{
    /// <summary>The cells in a block. Plain sums are this short, which bounds their rounding.</summary>
    public const int BlockCells = 512;

    /// <summary>Σ yᵢ with both ends halved.</summary>
    public CompensatedSum Values;

    /// <summary>Σ |yᵢ₊₁ − yᵢ − mean rise|.</summary>
    public double Deviations;

    /// <summary>Σ |yᵢ − 2yᵢ₊₁ + yᵢ₊₂|.</summary>
    public double Bends;

    /// <summary>An upper bound on Σ |yᵢ|.</summary>
    public double Magnitudes;

    /// <summary>The sums of the samples times <paramref name="scale"/>, a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrapezoidSums Of(ReadOnlySpan<double> y, double scale)
    {
        int cells = y.Length - 1;
        double rise = y[cells] * scale - y[0] * scale, meanRise = rise * (1.0 / cells);
        TrapezoidSums sums = default;
        sums.Values = new CompensatedSum(rise / 2);
        for (int cell = 0; cell < cells; cell += BlockCells)
        {
            ReadOnlySpan<double> block = y.Slice(cell, Math.Min(BlockCells + 2, y.Length - cell));
            if (scale == 1)
                sums.AddBlock(block, meanRise);
            else
                sums.AddScaledBlock(block, scale, meanRise);
        }

        return sums;
    }

    private void AddScaledBlock(ReadOnlySpan<double> y, double scale, double meanRise)
    {
        Span<double> scaled = stackalloc double[y.Length];
        for (int i = 0; i < y.Length; i++)
            scaled[i] = y[i] * scale;

        AddBlock(scaled, meanRise);
    }

    /// <summary>Adds the left node, rise and bend of each cell of a block.</summary>
    private void AddBlock(ReadOnlySpan<double> y, double meanRise)
    {
        int cells = Math.Min(BlockCells, y.Length - 1);

        // Summing heights above the block's first sample ties the sum's rounding to the variation of f, not to its size.
        double level = y[0];
        ref double first = ref MemoryMarshal.GetReference(y);
        Vector<double> levels = new(level), meanRises = new(meanRise), heights = default, deviations = default, bends = default;
        int whole = (y.Length - 2) & -Vector<double>.Count;
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            Vector<double> left = Vector.LoadUnsafe(ref first, i), middle = Vector.LoadUnsafe(ref first, i + 1);
            Vector<double> rise = middle - left;
            heights += left - levels;
            deviations += Vector.Abs(rise - meanRises);
            bends += Vector.Abs(Vector.LoadUnsafe(ref first, i + 2) - middle - rise);
        }

        double height = Vector.Sum(heights), deviation = Vector.Sum(deviations), bend = Vector.Sum(bends);
        if (whole < cells)
        {
            double left = y[whole], middle = y[whole + 1];
            foreach (double right in y[(whole + 2)..])
            {
                height += left - level;
                deviation += Math.Abs(middle - left - meanRise);
                bend += Math.Abs(right - middle - (middle - left));
                (left, middle) = (middle, right);
            }

            // The grid's last cell has no bend.
            if (y.Length == cells + 1)
            {
                height += left - level;
                deviation += Math.Abs(middle - left - meanRise);
            }
        }

        Values.Add(cells * level + height);
        Deviations += deviation;
        Bends += bend;

        // No sample of the block is further from its first than the block's variation.
        Magnitudes += cells * (Math.Abs(level) + deviation + cells * Math.Abs(meanRise));
    }
}
