using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Looks inside a piece for the very double at which the body is singular. Halving would get there too, but would leave
/// slivers beside it on which rounding drowns everything. What it finds is only a hint.
/// </summary>
internal sealed class SingularityFinder(Body body, RangePass ranges, PointPass points, Meter meter)
{
    private const int MostCandidates = 3;

    private Scratch<bool> suspects;
    private Scratch<double> atLeft;

    /// <summary>Whether the last point found singular was so only within the width of a range, and not exactly.</summary>
    public bool WasBlurred { get; private set; }

    /// <summary>A singular point inside the piece, or NaN. Reads the piece's ranges, and overwrites them.</summary>
    public double FindSingularity(Interval piece)
    {
        if (!meter.TrySpend(2))
            return double.NaN;

        // The zeros of a divisor or a radicand are those of a sum that feeds it, and most sums change sign at a zero.
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<bool> suspect = MarkSuspects();
        Span<double> left = atLeft.Take(nodes.Length);
        points.Run(Math.BitIncrement(piece.Lo), nodes.Length - 1).CopyTo(left);
        ReadOnlySpan<double> right = points.Run(Math.BitDecrement(piece.Hi), nodes.Length - 1);
        for (int i = 0; i < nodes.Length; i++)
        {
            suspect[i] &= nodes[i].Op is Op.X or Op.Add or Op.Subtract or Op.Log or Op.Log2 or Op.Log10 or Op.SinPi or Op.CosPi
                && ((left[i] < 0 && right[i] > 0) || (left[i] > 0 && right[i] < 0));
        }

        for (int i = 0, tried = 0; i < nodes.Length && tried < MostCandidates; i++)
        {
            if (!suspect[i])
                continue;

            tried++;
            double root = FindRoot(i, piece, isRising: left[i] < 0);
            if (piece.Lo < root && root < piece.Hi && IsSingularAt(root))
                return root;
        }

        return double.NaN;
    }

    /// <summary>Whether some operation meets a pole or a branch point there. Overwrites the ranges.</summary>
    public bool IsSingularAt(double x)
    {
        if (!meter.TrySpend(1))
            return false;

        ranges.Run(x, sharp: true);
        if (!ranges.MetSingularity)
            return false;

        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        WasBlurred = false;
        for (int i = 1; i < nodes.Length && !WasBlurred; i++)
            WasBlurred = known[i].IsSingular && (nodes[i].Op == Op.Tan || !known[Domains.Argument(nodes[i])].Range.IsPoint);

        return true;
    }

    public void Trim()
    {
        suspects.Trim();
        atLeft.Trim();
    }

    private Span<bool> MarkSuspects()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        ReadOnlySpan<bool> live = ranges.MarkLive(known);
        Span<bool> suspect = suspects.Take(nodes.Length);
        suspect.Clear();
        for (int i = nodes.Length - 1; i > 0; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (suspect[i])
                suspect[node.A] = suspect[node.B] = true;
            else if (live[i] && known[i].IsSingular)
                suspect[Domains.Argument(node)] = true;
        }

        return suspect;
    }

    private double FindRoot(int index, Interval piece, bool isRising)
    {
        (double low, double high) = piece;
        while (meter.TrySpend(1))
        {
            double middle = Doubles.Halve(low, high);
            if (middle <= low || middle >= high)
                return high < piece.Hi ? high : low;

            double value = points.Run(middle, index)[index];
            if (value == 0)
                return middle;

            (low, high) = value < 0 == isRising ? (middle, high) : (low, middle);
        }

        return double.NaN;
    }
}
