using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>One level of local refinement: its live cells, and the nodes of their windows in ascending order.</summary>
internal struct Mesh(Domain domain, int firstIntervals) : IDisposable
{
    /// <summary>C₀, by which the cone lets |f″| in a very short cell exceed that beside it.</summary>
    private const double LeastInflation = 10;

    private Scratch<Node> nodes;

    /// <summary>For each live cell, the place of its left node.</summary>
    private Scratch<int> cells;
    private int nodeCount;
    private int cellCount;
    private double intervals;
    private double inflation;
    private double shift;

    public readonly Span<Node> Nodes => nodes.Span[..nodeCount];

    public readonly Span<int> LiveCells => cells.Span[..cellCount];

    public readonly bool IsFirst => intervals == firstIntervals;

    /// <summary>Whether the cells are within two units of rounding, where any second difference is noise.</summary>
    public readonly bool IsFinest => shift >= 0.5;

    /// <summary>Becomes the first grid, with every cell live and nothing sampled.</summary>
    public void Start()
    {
        Reset(firstIntervals, firstIntervals + 1, firstIntervals);
        (nodeCount, cellCount) = (firstIntervals + 1, firstIntervals);
        Span<Node> all = Nodes;
        for (int i = 0; i < all.Length; i++)
            all[i] = Unsampled(i);

        Span<int> live = LiveCells;
        for (int i = 0; i < live.Length; i++)
            live[i] = i;
    }

    /// <summary>Keeps the first <paramref name="count"/> of <see cref="LiveCells"/>.</summary>
    public void KeepCells(int count) => cellCount = count;

    /// <summary>Becomes the next level. Halving each live cell's neighbours too completes the windows of its halves.</summary>
    public void Halve(in Mesh coarse)
    {
        ReadOnlySpan<Node> old = coarse.Nodes;
        Reset(2 * coarse.intervals, (int)Math.Min(2L * old.Length, 7L * coarse.cellCount), 2 * coarse.cellCount);
        Span<Node> fine = nodes.Span;
        Span<int> halves = cells.Span;
        int count = 0, halfCount = 0, copied = -1;
        foreach (int cell in coarse.LiveCells)
        {
            int first = Math.Max(cell - 1, 0), last = Math.Min(cell + 2, old.Length - 1);
            if (first > copied)
                fine[count++] = old[copied = first] with { Index = 2 * old[first].Index };

            while (copied < last)
            {
                Node right = old[++copied];
                fine[count++] = Unsampled(2 * right.Index - 1);
                fine[count++] = right with { Index = 2 * right.Index };
            }

            int left = count - 1 - 2 * (last - cell);
            halves[halfCount++] = left;
            halves[halfCount++] = left + 1;
        }

        (nodeCount, cellCount) = (count, halfCount);
    }

    /// <summary>Judges the live cell whose left node is <c>all[cell]</c>. Only a limit cuts its window short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Cell Measure(ReadOnlySpan<Node> all, int cell)
    {
        int first = Math.Max(cell - 2, 0);
        return new Cell(all[first..Math.Min(cell + 4, all.Length)], cell - first, inflation, shift);
    }

    public void Dispose()
    {
        nodes.Dispose();
        cells.Dispose();
    }

    private void Reset(double gridIntervals, int mostNodes, int mostCells)
    {
        intervals = gridIntervals;
        inflation = LeastInflation / (1 - (firstIntervals - 1) / intervals);
        shift = Stencil.NodeShift(in domain) * intervals;
        nodes.EnsureLength(mostNodes);
        cells.EnsureLength(mostCells);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Node Unsampled(double index)
    {
        // On the finest levels a rounded length could carry the last nodes past the end.
        double x = domain.At(index / intervals);
        return new Node(index, x > domain.End ? domain.End : x, double.NaN);
    }
}
