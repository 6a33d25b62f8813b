using System.Runtime.CompilerServices;

namespace Cones.Splines;

/// <summary>Finds the cell of a point among ascending nodes. A table of equal buckets narrows each search.</summary>
internal readonly struct NodeIndex
{
    private readonly double[] nodes;
    private readonly Ruler ruler;
    private readonly double start;
    private readonly int lastCell;

    /// <summary>For each bucket, the last cell that starts in an earlier bucket, or cell 0.</summary>
    private readonly int[] firstCells;

    /// <param name="nodes">The nodes. The first and the last may be infinite.</param>
    /// <param name="cells">How many of them start a cell.</param>
    /// <param name="buckets">The number of buckets.</param>
    public NodeIndex(double[] nodes, int cells, int buckets)
    {
        (this.nodes, lastCell) = (nodes, cells - 1);
        int first = Math.Max(Array.FindIndex(nodes, IsOrdinary), 0), last = Math.Max(Array.FindLastIndex(nodes, IsOrdinary), 0);
        start = Math.Clamp(nodes[first], double.MinValue, double.MaxValue);
        ruler = new Ruler(start, Math.Clamp(nodes[last], start, double.MaxValue), buckets);
        firstCells = new int[buckets + 2];
        for (int cell = 1; cell < cells; cell++)
            firstCells[Bucket(nodes[cell]) + 1] = cell;

        for (int bucket = 1; bucket < firstCells.Length; bucket++)
            firstCells[bucket] = Math.Max(firstCells[bucket], firstCells[bucket - 1]);
    }

    /// <summary>The last cell that starts at or before <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double x)
    {
        int bucket = Bucket(x);
        int cell = firstCells[bucket];
        for (int candidates = firstCells[bucket + 1] - cell + 1; candidates > 2; candidates -= candidates >> 1)
        {
            // A mask, because a branch on random points is mispredicted half the time.
            int half = candidates >> 1;
            cell += half & -(nodes[cell + half] <= x ? 1 : 0);
        }

        // The last step is taken even for a lone candidate, whose successor then lies beyond x. That saves a branch too.
        int step = cell < lastCell ? 1 : 0;
        return cell + (step & (nodes[cell + step] <= x ? 1 : 0));
    }

    private static bool IsOrdinary(double node) => Math.Abs(node) < double.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double x) =>
        double.ConvertToIntegerNative<int>(ruler.Read(double.MinNative(double.MaxNative(x, start), double.MaxValue)));
}
