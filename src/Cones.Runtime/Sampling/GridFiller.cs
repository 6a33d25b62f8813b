using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cones.CompilerServices;

namespace Cones.Sampling;

/// <summary>
/// Fills one uniform grid, from nothing or from a coarser grid embedded in it, in blocks that stay in the cache.
/// </summary>
internal ref struct GridFiller(scoped in Domain domain, Span<double> values, CancellationToken cancellationToken)
{
    private const int BlockLength = 256;

    /// <summary>
    /// From this factor on, the new nodes of one coarse cell fill enough vectors to be sampled where they belong.
    /// </summary>
    private const int LongCellFactor = 32;

    // A copy would stall on the stores that have just made it. A filler never outlives the grid that holds the domain.
    private readonly ref readonly Domain domain = ref Unsafe.AsRef(in domain);
    private readonly Span<double> values = values;
    private readonly int intervals = values.Length - 1;

    public int Evaluations { get; private set; }

    public double Location { get; private set; } = double.NaN;

    public bool FillFirst<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IFunction, allows ref struct
    {
        if (2 * domain.Jitter * intervals > 1)
            return FillCrowded(ref f);

        // The ends go through the function itself: they must be exact, and they are where a formula is most delicate.
        return SampleOne(ref f, domain.Start, out values[0])
            && SampleRun(ref f, 1, 1, values[1..intervals])
            && SampleOne(ref f, domain.End, out values[intervals]);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Refine<TFunction>(scoped ref TFunction f, scoped ReadOnlySpan<double> coarse)
        where TFunction : struct, IFunction, allows ref struct
    {
        int cells = coarse.Length - 1;
        int factor = intervals / cells;
        values[intervals] = coarse[cells];
        if (factor >= LongCellFactor)
        {
            for (int cell = 0; cell < cells; cell++)
            {
                values[cell * factor] = coarse[cell];
                if (!SampleRun(ref f, cell * factor + 1, 1, values.Slice(cell * factor + 1, factor - 1)))
                    return false;
            }

            return true;
        }

        Unsafe.SkipInit(out Block buffer);
        bool doubles = factor == 2 && f.IsVectorized && Avx.IsSupported && Vector<double>.Count == Vector256<double>.Count;
        for (int cell = 0; cell < cells; cell += BlockLength)
        {
            // Where the lanes have failed once, they are likely to again.
            doubles = doubles && cell + BlockLength <= cells && TryDouble(ref f, cell, coarse, buffer);
            if (doubles)
                continue;

            Span<double> run = buffer[..Math.Min(BlockLength, cells - cell)];
            Span<double> block = values.Slice(cell * factor, run.Length * factor);
            if (factor > 2)
                Strides.Scatter(coarse.Slice(cell, run.Length), block, factor);

            for (int offset = 1; offset < factor; offset++)
            {
                if (!SampleRun(ref f, cell * factor + offset, factor, run))
                    return false;

                if (factor > 2)
                    Strides.Scatter(run, block[offset..], factor);
                else
                    Strides.Interleave(coarse.Slice(cell, run.Length), run, block);
            }
        }

        return true;
    }

    /// <summary>
    /// Doubles a whole block in one pass, so that the stores to a grid that is not in the cache overlap the function's work.
    /// </summary>
    /// <returns>False if a lane is not finite. The block is then to be sampled in the usual way.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryDouble<TFunction>(
        scoped ref TFunction f, int cell, scoped ReadOnlySpan<double> coarse, scoped Span<double> points)
        where TFunction : struct, IFunction, allows ref struct
    {
        WriteNodes(2 * cell + 1, 2, BlockLength, points);
        ref double source = ref MemoryMarshal.GetReference(points);
        ref double even = ref MemoryMarshal.GetReference(coarse.Slice(cell, BlockLength));
        ref double destination = ref MemoryMarshal.GetReference(values.Slice(2 * cell, 2 * BlockLength));
        CancellationToken token = cancellationToken;
        for (nuint i = 0; i < BlockLength; i += (nuint)Vector256<double>.Count)
        {
            token.ThrowIfCancellationRequested();
            Vector<double> y = f.EvaluateLanes(Vector.LoadUnsafe(ref source, i));
            if (!Vector.LessThanAll(Vector.Abs(y), new Vector<double>(double.PositiveInfinity)))
                return false;

            Strides.Interleave(Vector256.LoadUnsafe(ref even, i), y.AsVector256(), ref Unsafe.Add(ref destination, 2 * i));
        }

        Evaluations += BlockLength;
        return true;
    }

    /// <summary>The limits are so close that some nodes may be the same double, which is still evaluated only once.</summary>
    private bool FillCrowded<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IFunction, allows ref struct
    {
        for (int node = 0; node <= intervals; node++)
        {
            if (node > 0 && NodeAt(node) == NodeAt(node - 1))
                values[node] = values[node - 1];
            else if (!SampleOne(ref f, NodeAt(node), out values[node]))
                return false;
        }

        return true;
    }

    /// <summary>Dividing first makes a node the same double on every grid that holds it.</summary>
    private readonly double NodeAt(int node) => domain.At((double)node / intervals);

    /// <summary>Samples the inner nodes first, first + stride, … into consecutive places.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool SampleRun<TFunction>(scoped ref TFunction f, int first, int stride, scoped Span<double> run)
        where TFunction : struct, IFunction, allows ref struct
    {
        Unsafe.SkipInit(out Block buffer);
        Span<double> points = buffer;
        for (int done = 0; done < run.Length; done += BlockLength)
        {
            int count = Math.Min(BlockLength, run.Length - done);
            WriteNodes(first + done * stride, stride, count, points);
            int bad = Sampler.Sample(ref f, points[..count], run[done..], cancellationToken);
            Evaluations += bad < 0 ? count : bad + 1;
            if (bad >= 0)
            {
                Location = points[bad];
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes whole vectors, so it may pass <paramref name="count"/> within the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void WriteNodes(int first, int stride, int count, Span<double> block)
    {
        if (domain.IsHuge)
        {
            for (int i = 0; i < count; i++)
                block[i] = NodeAt(first + i * stride);

            return;
        }

        if (Vector512.IsHardwareAccelerated && count > LongCellFactor)
        {
            WriteWideNodes(first, stride, count, block);
            return;
        }

        Vector<double> start = new(domain.Start), width = new(domain.Width), inverse = new(1.0 / intervals);
        Vector<double> minusCount = new(-intervals);
        Vector<double> index = Vector.CreateSequence<double>(first, stride), step = new((double)stride * Vector<double>.Count);
        for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<double>.Count, index += step)
            (start + width * Quotient(index, minusCount, inverse)).StoreUnsafe(ref MemoryMarshal.GetReference(block), i);
    }

    /// <summary>The same doubles, in the 512 bits that <see cref="Vector{T}"/> leaves unused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void WriteWideNodes(int first, int stride, int count, Span<double> block)
    {
        Vector512<double> start = Vector512.Create(domain.Start), width = Vector512.Create(domain.Width);
        Vector512<double> inverse = Vector512.Create(1.0 / intervals), minusCount = Vector512.Create((double)-intervals);
        Vector512<double> index = Vector512.CreateSequence<double>(first, stride);
        Vector512<double> step = Vector512.Create((double)stride * Vector512<double>.Count);
        for (nuint i = 0; i < (nuint)count; i += (nuint)Vector512<double>.Count, index += step)
        {
            Vector512<double> estimate = index * inverse, remainder = Vector512.FusedMultiplyAdd(estimate, minusCount, index);
            Vector512<double> quotient = Vector512.FusedMultiplyAdd(remainder, inverse, estimate);
            (start + width * quotient).StoreUnsafe(ref MemoryMarshal.GetReference(block), i);
        }
    }

    /// <summary>
    /// index / count without the divider. One step on the exact remainder leaves 2⁻⁵⁰ of a last place, and a quotient of
    /// integers below 2³⁰ is 2⁻³¹ of one from any tie, so it rounds as the division does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Quotient(Vector<double> index, Vector<double> minusCount, Vector<double> inverse)
    {
        if (!Rounding.HasFusedMultiplyAdd)
            return index / -minusCount;

        Vector<double> estimate = index * inverse;
        return Vector.FusedMultiplyAdd(Vector.FusedMultiplyAdd(estimate, minusCount, index), inverse, estimate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SampleOne<TFunction>(scoped ref TFunction f, double x, out double value)
        where TFunction : struct, IFunction, allows ref struct
    {
        cancellationToken.ThrowIfCancellationRequested();
        value = f.Evaluate(x);
        Evaluations++;
        if (double.IsFinite(value))
            return true;

        Location = x;
        return false;
    }

    /// <summary>
    /// Unlike a stackalloc, a fixed buffer lets the JIT compile its method in tiers. Inlined, it would be zeroed.
    /// </summary>
    [InlineArray(BlockLength)]
    private struct Block
    {
        private double first;
    }
}
