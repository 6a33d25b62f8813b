using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    /// <summary>The heights above the first sample, the deviations and the bends of some whole vectors of cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double) Sum(ref double first, int cells, double meanRise)
    {
        Vector<double> levels = new(first), meanRises = new(meanRise), heights = default, deviations = default, bends = default;
        for (nuint i = 0; i < (nuint)cells; i += (nuint)Vector<double>.Count)
        {
            Vector<double> left = Vector.LoadUnsafe(ref first, i), middle = Vector.LoadUnsafe(ref first, i + 1);
            Vector<double> rise = middle - left;
            heights += left - levels;
            deviations += Vector.Abs(rise - meanRises);
            bends += Vector.Abs(Vector.LoadUnsafe(ref first, i + 2) - middle - rise);
        }

        return (Vector.Sum(heights), Vector.Sum(deviations), Vector.Sum(bends));
    }

    /// <summary><see cref="Sum"/> for a full block, in the 512 bits that <see cref="Vector{T}"/> leaves unused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double) SumWide(ref double first, double meanRise)
    {
        Vector512<double> levels = Vector512.Create(first), meanRises = Vector512.Create(meanRise);
        Vector512<double> heights = default, deviations = default, bends = default;
        for (nuint i = 0; i < BlockCells; i += (nuint)Vector512<double>.Count)
        {
            Vector512<double> left = Vector512.LoadUnsafe(ref first, i), middle = Vector512.LoadUnsafe(ref first, i + 1);
            Vector512<double> rise = Subtract(middle, left), next = Subtract(Vector512.LoadUnsafe(ref first, i + 2), middle);
            heights += Subtract(left, levels);
            deviations += Vector512.Abs(Subtract(rise, meanRises));
            bends += Vector512.Abs(next - rise);
        }

        return (Vector512.Sum(heights), Vector512.Sum(deviations), Vector512.Sum(bends));
    }

    /// <summary>a − b, to the bit, on the multipliers, which would otherwise stand idle beside the adders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) =>
        Vector512.FusedMultiplyAdd(b, Vector512.Create(-1.0), a);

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
        bool isWide = Vector512.IsHardwareAccelerated && y.Length == BlockCells + 2;
        int whole = isWide ? BlockCells : (y.Length - 2) & -Vector<double>.Count;
        ref double first = ref MemoryMarshal.GetReference(y);
        (double height, double deviation, double bend) = isWide ? SumWide(ref first, meanRise) : Sum(ref first, whole, meanRise);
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
