using Cones.Generators.Model;

namespace Cones.Generators.Interpret;

/// <summary>What dense sampling says of a function on its limits, for one of the paper's two cones.</summary>
/// <param name="Norms">The semi-norms of the finest sampling.</param>
/// <param name="KeepsGrowing">Whether the strong semi-norm was still growing when the refinement ended.</param>
/// <param name="Size">What a relative tolerance counts against: about the integral's mean, or the least |f|, from above.</param>
/// <param name="Largest">The largest |f| seen.</param>
internal sealed record ConeProbe(SampledNorms Norms, bool KeepsGrowing, double Size, double Largest)
{
    /// <summary>Enough to put several samples in the paper's narrowest bump, whose width is 4·10⁻⁴.</summary>
    private const int UsualIntervals = 1 << 14;
    private const int MostIntervals = 1 << 16;
    private const int FewestIntervals = 1 << 9;

    /// <summary>Each round quarters the cells around the sharpest bends, so the last reaches about 10⁻⁹ of the length.</summary>
    private const int Rounds = 8;
    private const int CellsPerRound = 64;

    /// <summary>The cells this near the sharpest bend are always refined.</summary>
    private const int Reach = 2;
    private const int MostAddedNodes = Rounds * 3 * (CellsPerRound + 2 * Reach + 1);

    /// <summary>Samples the function; null if the limits are beyond what doubles can resolve.</summary>
    /// <exception cref="CannotInterpretException">The body cannot be run, or costs too much.</exception>
    public static ConeProbe? Run(
        Interpreter f, double start, double end, Algorithm algorithm, int firstIntervals, long costPerNode)
    {
        double length = end - start;
        long affordable = f.OperationsLeft / (2 * costPerNode);
        int intervals = (int)Math.Min(affordable, Math.Min(MostIntervals, Math.Max(UsualIntervals, 32L * firstIntervals)));
        bool isResolvable = length is > 1e-280 and < 1e280 && Math.Max(Math.Abs(start), Math.Abs(end)) <= 1e9 * length;
        if (intervals < FewestIntervals || !isResolvable)
            return null;

        // The golden ratio shakes the nodes off every regular grid, so that no period can hide between them.
        List<Node> nodes = new(intervals + 1 + MostAddedNodes);
        for (int i = 0; i <= intervals; i++)
        {
            double shake = i * 0.6180339887498949 - Math.Floor(i * 0.6180339887498949) - 0.5;
            Add(nodes, f, i == 0 ? start : i == intervals ? end : start + length * ((i + shake / 2) / intervals));
        }

        // The gaps that undefined stretches leave would make the samples say nothing true.
        if (nodes.Count < intervals - 1)
            return null;

        bool isIntegral = algorithm == Algorithm.Trapezoid;
        double[] bends = new double[nodes.Capacity];
        var norms = SampledNorms.Of(nodes, length, isIntegral, bends);
        double growth = double.PositiveInfinity;
        for (int round = 0; round < Rounds && growth > 1.01 && norms.Strong > 0; round++)
        {
            Refine(nodes, bends, norms.Sharpest, f);
            var finer = SampledNorms.Of(nodes, length, isIntegral, bends);
            (growth, norms) = (finer.Strong / norms.Strong, finer.Strong > norms.Strong ? finer : norms);
        }

        double largest = nodes.Max(node => Math.Abs(node.Y.Value));
        double meanError = norms.Strong * norms.WidestCell * norms.WidestCell;
        double size = isIntegral ? Math.Abs(Mean(nodes, length)) + meanError : LeastSize(nodes);
        return new ConeProbe(norms, norms.Strong > 0 && growth > 1.05, size, largest);
    }

    /// <summary>A lone point without a finite value is left out: the loop may never meet it.</summary>
    private static void Add(List<Node> nodes, Interpreter f, double x)
    {
        if (f.Evaluate(x) is { IsFinite: true } y && (nodes.Count == 0 || x > nodes[nodes.Count - 1].X))
            nodes.Add(new Node(x, double.IsNaN(y.Noise) ? y with { Noise = double.PositiveInfinity } : y));
    }

    /// <summary>Works in place: each copy of so many nodes would bring a full garbage collection nearer.</summary>
    private static void Refine(List<Node> nodes, double[] bends, int sharpest, Interpreter f)
    {
        double sharp = bends[sharpest] / 4;
        int spare = CellsPerRound, cells = nodes.Count - 1, added = 0;
        for (int i = 0; i < cells; i++)
        {
            if (Math.Abs(i - sharpest) > Reach && ((bends[i] < sharp && bends[i + 1] < sharp) || spare-- <= 0))
                continue;

            (Node left, Node right) = (nodes[i + added], nodes[i + added + 1]);
            List<Node> cell = [left];
            for (int quarter = 1; quarter < 4; quarter++)
            {
                double x = left.X + (right.X - left.X) * quarter / 4;
                if (x < right.X)
                    Add(cell, f, x);
            }

            nodes.InsertRange(i + added + 1, cell.GetRange(1, cell.Count - 1));
            added += cell.Count - 1;
        }
    }

    private static double Mean(List<Node> nodes, double length)
    {
        double sum = 0;
        for (int i = 1; i < nodes.Count; i++)
            sum += (nodes[i].X - nodes[i - 1].X) / length * (nodes[i].Y.Value + nodes[i - 1].Y.Value) / 2;

        return sum;
    }

    private static double LeastSize(List<Node> nodes) => nodes.Min(node => Math.Abs(node.Y.Value));
}

internal readonly record struct Node(double X, Sample Y);
