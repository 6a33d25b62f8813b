using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cones.Splines;

/// <summary>Finds the cell of a point among ascending nodes. A table of equal buckets narrows each search.</summary>
internal readonly struct NodeIndex
{
    private readonly double[] nodes;
    private readonly Ruler ruler;
    private readonly double start;

    /// <summary>For each bucket, the last cell that starts in an earlier bucket, or cell 0.</summary>
    private readonly int[] firstCells;

    /// <param name="nodes">The nodes. The first and the last may be infinite.</param>
    /// <param name="cells">How many of them start a cell.</param>
    /// <param name="buckets">The number of buckets.</param>
    public NodeIndex(double[] nodes, int cells, int buckets)
    {
        this.nodes = nodes;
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
        for (int candidates = firstCells[bucket + 1] - cell + 1; candidates > 1; candidates -= candidates >> 1)
        {
            // A mask, because a branch on random points is mispredicted half the time.
            int half = candidates >> 1;
            cell += half & -(nodes[cell + half] <= x ? 1 : 0);
        }

        return cell;
    }

    /// <summary>The same for whole vectors of points, among more than four nodes that all start a cell.</summary>
    public void Find(ReadOnlySpan<double> x, Span<long> cells)
    {
        // Adding 2⁵² leaves a small whole number in the low bits.
        Vector<double> shift = new(1L << 52), least = new(start), greatest = new(double.MaxValue);
        for (int i = 0; i < x.Length; i += Vector<double>.Count)
        {
            Vector<double> reading = ruler.Read(Vector.MinNative(Vector.MaxNative(new Vector<double>(x[i..]), least), greatest));
            Vector.AsVectorInt64(Vector.Floor(reading) + shift).CopyTo(cells[i..]);
        }

        // One comparison with the next four nodes settles all but a crowded bucket, and has no branch to mispredict.
        (int[] firsts, double[] all) = (firstCells, nodes);
        for (int i = 0; i < x.Length; i++)
        {
            int first = Math.Min(firsts[(int)cells[i]], all.Length - 5);
            Vector256<double> next = Vector256.LoadUnsafe(ref all[first], 1);
            uint isPassed = Vector256.LessThanOrEqual(next, Vector256.Create(x[i])).ExtractMostSignificantBits();
            cells[i] = isPassed < 0b1111 ? first + BitOperations.PopCount(isPassed) : Find(x[i]);
        }
    }

    private static bool IsOrdinary(double node) => Math.Abs(node) < double.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double x) =>
        double.ConvertToIntegerNative<int>(ruler.Read(double.MinNative(double.MaxNative(x, start), double.MaxValue)));
}
