using System.Numerics;

namespace Cones.Splines;

/// <summary>A spline on any ascending nodes.</summary>
internal sealed class UnevenSpline : LinearSpline
{
    private readonly double[] nodes;
    private readonly NodeIndex index;

    public UnevenSpline(double[] nodes, double[] values)
        : base(values)
    {
        this.nodes = nodes;
        index = new NodeIndex(nodes, cells: nodes.Length - 1, buckets: nodes.Length);
    }

    public override ReadOnlySpan<double> Nodes => nodes;

    public static UnevenSpline WithoutRepeats(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values)
    {
        List<double> keptNodes = [], keptValues = [];
        for (int i = 0; i < nodes.Length; i++)
        {
            // Of equal nodes the one at an end of the grid is kept, since the function itself gave its value.
            if (nodes[i] == nodes[^1] ? i == nodes.Length - 1 : i == 0 || nodes[i] != nodes[i - 1])
            {
                keptNodes.Add(nodes[i]);
                keptValues.Add(values[i]);
            }
        }

        return new UnevenSpline([.. keptNodes], [.. keptValues]);
    }

    public override double Evaluate(double x)
    {
        ReadOnlySpan<double> y = Values;
        if (x == nodes[^1])
            return y[^1];

        int i = index.Find(x);
        return Chord(y[i], y[i + 1], (x - nodes[i]) / (nodes[i + 1] - nodes[i]));
    }

    protected override int EvaluateLanes(ReadOnlySpan<double> x, Span<double> destination)
    {
        const int BlockLength = 64;
        ReadOnlySpan<double> y = Values;
        Vector<double> end = new(nodes[^1]), lastValue = new(y[^1]);
        Span<long> cells = stackalloc long[BlockLength];
        int whole = x.Length - x.Length % Vector<double>.Count;
        for (int done = 0; done < whole; done += Math.Min(BlockLength, whole - done))
        {
            // The searches of a block come first, so that no vector load waits for the stores that it reads.
            ReadOnlySpan<double> block = x.Slice(done, Math.Min(BlockLength, whole - done));
            for (int i = 0; i < block.Length; i++)
                cells[i] = index.Find(block[i]);

            for (int i = 0; i < block.Length; i += Vector<double>.Count)
            {
                Vector<double> points = new(block[i..]);
                Vector<long> cell = new(cells[i..]);
                (Vector<double> from, Vector<double> to) = LoadEnds(nodes, cell);
                (Vector<double> left, Vector<double> right) = LoadEnds(y, cell);
                Vector<double> chord = left + (points - from) / (to - from) * (right - left);
                if (chord - chord != Vector<double>.Zero)
                    return done + i;

                Vector.ConditionalSelect(Vector.Equals(points, end), lastValue, chord).CopyTo(destination[(done + i)..]);
            }
        }

        return whole;
    }
}
