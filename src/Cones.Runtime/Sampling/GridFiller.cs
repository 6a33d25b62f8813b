using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.CompilerServices;

namespace Cones.Sampling;

/// <summary>Fills one uniform grid, from nothing or from a coarser grid embedded in it, in blocks that stay in the cache.</summary>
internal ref struct GridFiller(Domain domain, Span<double> values, CancellationToken cancellationToken)
{
    private const int BlockLength = 512;

    /// <summary>From this factor on, the new nodes of one coarse cell fill enough vectors to be sampled where they belong.</summary>
    private const int LongCellFactor = 32;

    private readonly Span<double> values = values;
    private readonly int intervals = values.Length - 1;

    public int Evaluations { get; private set; }

    public double Location { get; private set; } = double.NaN;

    public bool FillFirst<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IFunction, allows ref struct
    {
        // The ends go through the function itself: they must be exact, and they are where a formula is most delicate.
        return SampleOne(ref f, 0, out values[0])
            && SampleRun(ref f, 1, 1, values[1..intervals])
            && SampleOne(ref f, intervals, out values[intervals]);
    }

    [SkipLocalsInit]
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

        Span<double> buffer = stackalloc double[BlockLength];
        for (int cell = 0; cell < cells; cell += BlockLength)
        {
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

    /// <summary>Samples the inner nodes first, first + stride, … into consecutive places.</summary>
    private bool SampleRun<TFunction>(scoped ref TFunction f, int first, int stride, scoped Span<double> run)
        where TFunction : struct, IFunction, allows ref struct
    {
        for (int done = 0; done < run.Length; done += BlockLength)
        {
            Span<double> block = run.Slice(done, Math.Min(BlockLength, run.Length - done));
            int node = first + done * stride;
            bool hasLanes = f.IsVectorized && !domain.IsHuge && block.Length >= Vector<double>.Count;
            if (hasLanes && SampleLanes(ref f, node, stride, block))
            {
                Evaluations += block.Length;
                continue;
            }

            for (int i = 0; i < block.Length; i++)
            {
                if (hasLanes && double.IsFinite(block[i]))
                    Evaluations++;
                else if (!SampleOne(ref f, node + i * stride, out block[i]))
                    return false;
            }
        }

        return true;
    }

    /// <returns>Whether every lane was finite.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool SampleLanes<TFunction>(scoped ref TFunction f, int first, int stride, scoped Span<double> block)
        where TFunction : struct, IFunction, allows ref struct
    {
        cancellationToken.ThrowIfCancellationRequested();
        ref double destination = ref MemoryMarshal.GetReference(block);
        Vector<double> start = new(domain.Start), width = new(domain.Width), count = new(intervals);
        Vector<double> index = Vector.CreateSequence<double>(first, stride);
        Vector<double> step = new((double)stride * Vector<double>.Count);
        Vector<double> lastIndex = index + new Vector<double>((double)stride * (block.Length - Vector<double>.Count));
        Vector<double> poison = Vector<double>.Zero;
        nuint last = (nuint)(block.Length - Vector<double>.Count);
        for (nuint i = 0; ; i += (nuint)Vector<double>.Count, index += step)
        {
            // The last vector steps back to end on the last node, so that no lane leaves the run.
            if (i > last)
                (i, index) = (last, lastIndex);

            Vector<double> y = f.EvaluateLanes(start + width * (index / count));
            y.StoreUnsafe(ref destination, i);

            // y - y is +0 for a finite lane and NaN for any other.
            poison |= y - y;
            if (i == last)
                return poison == Vector<double>.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SampleOne<TFunction>(scoped ref TFunction f, int node, out double value)
        where TFunction : struct, IFunction, allows ref struct
    {
        cancellationToken.ThrowIfCancellationRequested();

        // Dividing first makes a node the same double on every grid that holds it.
        double x = domain.At((double)node / intervals);
        value = f.Evaluate(x);
        Evaluations++;
        if (double.IsFinite(value))
            return true;

        Location = x;
        return false;
    }
}
