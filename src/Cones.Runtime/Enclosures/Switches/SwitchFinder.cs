using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Finds where a branch, a kink or a step lies in a piece. What it finds is only a hint: a point, or a sliver so wide that
/// ranges can tell the two sides apart.
/// </summary>
[SkipLocalsInit]
internal sealed class SwitchFinder(Body body, RangePass ranges, PointPass points, Meter meter)
{
    // Stands for an infinite end. Its square is still finite.
    private const double Far = 1e150;

    private Scratch<int> open;
    private Scratch<bool> jumps;
    private Scratch<double> atLeft;
    private int openCount;

    public static Interval Nowhere => new(double.NaN);

    private Span<int> Open => open.Span[..openCount];

    /// <summary>Notes the switches that the last ranges left open, and that the result depends on.</summary>
    /// <returns>Whether there are any.</returns>
    public bool Survey()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        Span<int> found = open.Take(nodes.Length);
        openCount = 0;
        for (int i = 1; i < nodes.Length; i++)
        {
            if (nodes[i].IsSwitch && !known[i].IsUndefined && Switch.IsOpen(nodes[i], known, known[i].Range))
                found[openCount++] = i;
        }

        if (openCount == 0)
            return false;

        ReadOnlySpan<bool> live = ranges.MarkLive(known);
        int kept = 0;
        foreach (int i in Open)
        {
            if (live[i])
                found[kept++] = i;
        }

        openCount = kept;
        return kept > 0;
    }

    /// <summary>The middle one of the constants that the surveyed branches compare x itself with, or NaN.</summary>
    public double FindThreshold()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<double> thresholds = atLeft.Take(openCount);
        int count = 0;
        foreach (int i in Open)
        {
            if (nodes[i].IsComparison && RangePass.TryGetThreshold(nodes, nodes[i], out double threshold))
                thresholds[count++] = threshold;
        }

        return count == 0 ? double.NaN : thresholds[count / 2];
    }

    /// <summary>A surveyed switch whose two sides show at the ends of the piece, or NaN. Overwrites the ranges.</summary>
    /// <param name="piece">The piece that was surveyed.</param>
    /// <param name="prefersPoint">
    /// Whether a jump at an exact double should be that point, which only slopes can then decide.
    /// </param>
    public Interval FindCrossing(Interval piece, bool prefersPoint)
    {
        double from = Math.Max(piece.Lo + Inset(piece.Lo), -Far), to = Math.Min(piece.Hi - Inset(piece.Hi), Far);
        if (!(from < to) || !meter.TrySpend(2))
            return Nowhere;

        ReadOnlySpan<Node> nodes = body.Nodes;
        int last = Open[^1];
        Span<double> left = atLeft.Take(last + 1);
        points.Run(from, last).CopyTo(left);
        ReadOnlySpan<double> right = points.Run(to, last);
        ReadOnlySpan<bool> mayJump = MarkJumps(last);
        int index = Pick(left, right, mayJump);
        if (index < 0)
            return Nowhere;

        var crossing = Switch.Between(nodes[index], left, right);
        if (crossing.Node is { Op: Op.Floor or Op.Ceiling, A: Node.X })
            return crossing.Level;

        bool isSmooth = !mayJump[crossing.Node.A] && !mayJump[crossing.Node.B];
        var search = new RootSearch(from, crossing.At(left), to, crossing.At(right), isSmooth);
        last = Math.Max(crossing.Node.A, crossing.Node.B);
        while (!search.IsDone && meter.TrySpend(1))
            search.Take(crossing.At(points.Run(search.Next, last)));

        Interval cut = Surround(crossing, search.Next, isSmooth ? search.Slope : double.NaN, prefersPoint).Intersect(piece);
        return cut.Lo < piece.Hi && cut.Hi > piece.Lo && cut != piece ? cut : Nowhere;
    }

    /// <summary>
    /// Whether a pass over the same piece has decided one of the surveyed switches, so that pruning removes it.
    /// </summary>
    public bool IsAnyDecidedBy(SlopePass slopes)
    {
        ReadOnlySpan<Enclosure> known = slopes.Ranges;
        foreach (int i in Open)
        {
            ref readonly Node node = ref body.Nodes[i];
            bool isDecided = !known[i].IsDoubtful && node.Op switch
            {
                Op.Abs => !known[node.A].Range.StraddlesZero,
                Op.Min or Op.Max => !slopes.Difference(node.A, node.B).StraddlesZero,
                _ => known[i].Range.IsPoint,
            };
            if (isDecided)
                return true;
        }

        return false;
    }

    public void Trim()
    {
        open.Trim();
        jumps.Trim();
        atLeft.Trim();
    }

    private static double Inset(double end) => double.IsFinite(end) ? Math.Abs(end) * (4 * Rounding.Unit) + 1 / Far : 0;

    private ReadOnlySpan<bool> MarkJumps(int last)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        Span<bool> marks = jumps.Take(last + 1);
        marks[Node.X] = false;
        for (int i = 1; i <= last; i++)
            marks[i] = !known[i].Range.IsPoint && (nodes[i].IsStep || marks[nodes[i].A] || marks[nodes[i].B]);

        return marks;
    }

    /// <summary>
    /// The middle one of the switches with two formulas, which halves a sorted table, and may cut endless steps short. Failing
    /// that, the innermost step.
    /// </summary>
    private int Pick(ReadOnlySpan<double> left, ReadOnlySpan<double> right, ReadOnlySpan<bool> mayJump)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<int> found = Open;
        int count = 0, step = -1;
        foreach (int i in Open)
        {
            var crossing = Switch.Between(nodes[i], left, right);
            double first = crossing.At(left), second = crossing.At(right);
            if (double.IsNaN(first) || double.IsNaN(second))
                continue;

            // A step function may stay at the level for a while, and the switch is then where it arrives or leaves.
            int change = Math.Abs(Math.Sign(first) - Math.Sign(second));
            if (Switch.HasManyLevels(nodes[i].Op))
                step = step < 0 && change == 2 ? i : step;
            else if (change == 2 || (change == 1 && (mayJump[nodes[i].A] || mayJump[nodes[i].B])))
                found[count++] = i;
        }

        return count > 0 ? found[count / 2] : step;
    }

    /// <summary>Widens a root by as much as rounding blurs it.</summary>
    private Interval Surround(in Switch crossing, double root, double slope, bool prefersPoint)
    {
        double size = Math.Abs(root), radius = 16 * Platform.Accuracy * size;
        if (double.IsFinite(slope) && meter.TrySpend(1))
        {
            ranges.Run(root, sharp: false);
            double blur = crossing.At(ranges.Ranges).Magnitude;
            Op op = crossing.Node.Op;
            bool isDecidable = op is not (Op.Remainder or Op.Atan2 or Op.CopySign) && (prefersPoint || root == 0);
            if (blur == 0 && (isDecidable || op is Op.Abs or Op.Min or Op.Max))
                return root;

            radius = 1.5 * blur / Math.Abs(slope) + 2 * Rounding.Unit * size;
        }

        radius = Math.Max(radius, 1 / Far);
        return new Interval(root - radius, root + radius);
    }
}
