using System.Numerics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Finds the kinks, jumps and singular points that follow an axis. What it finds is only where to cut.</summary>
internal sealed class Breaks
{
    // Half the width of the sliver for a jump at 0.
    private const double Least = 1e-150;

    private readonly FieldGraph field;
    private readonly GraphCopy copy;
    private readonly Meter meter;
    private readonly Body line = new();
    private readonly RangePass ranges;
    private readonly PointPass points;
    private readonly SwitchFinder finder;
    private Scratch<int> found;
    private Scratch<bool> suspects;

    public Breaks(FieldGraph field, GraphCopy copy, Meter meter)
    {
        (this.field, this.copy, this.meter, ranges, points) = (field, copy, meter, new RangePass(line), new PointPass(line));
        finder = new SwitchFinder(line, ranges, points, meter);
    }

    /// <summary>Cuts at an open switch that depends on one variable, or at a zero of a factor that does.</summary>
    public bool TryCutAtSwitch(ref RegionCell cell, ReadOnlySpan<bool> live)
    {
        ReadOnlySpan<byte> axes = field.FindAxes();
        Span<int> open = found.Take(live.Length);
        (int count, int other) = (0, 0);
        for (int i = 1; i < live.Length; i++)
        {
            if (!live[i] || !field.IsOpenSwitch(i))
                continue;

            if (BitOperations.IsPow2(axes[i]))
                open[count++] = i;
            else if (other == 0)
                other = i;
        }

        if (count == 0)
            return other > 0 && TryCutAtFactor(ref cell, SignOf(other), field.Body.Nodes[other].Op, depth: 6);

        // The middle one halves a sorted table.
        int index = open[count / 2], axis = BitOperations.Log2(axes[index]);
        return cell.TryCut(axis, Threshold(index)) || TryCutAtCrossing(ref cell, index, axis, isZeroSought: false, isJump: false);
    }

    /// <summary>Cuts where a variable, or a sum in one variable, vanishes on its way into a singular operation.</summary>
    public bool TryCutAtZero(ref RegionCell cell, ReadOnlySpan<bool> live)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        ReadOnlySpan<Enclosure> known = field.Ranges;
        Span<bool> suspect = suspects.Take(nodes.Length);
        suspect.Clear();
        for (int i = nodes.Length - 1, tries = 0; i >= 0 && tries < 4; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (suspect[i] && node.Op > Op.Constant)
                suspect[node.A] = suspect[node.B] = true;
            else if (live[i] && known[i].IsSingular)
                suspect[node.A] |= node.Op is not (Op.Divide or Op.Remainder);

            suspect[node.B] |= live[i] && known[i].IsSingular;
            bool mayVanish = node.Op is < Op.Constant or Op.Add or Op.Subtract or Op.Log or Op.SinPi or Op.CosPi;
            if (!suspect[i] || !mayVanish || !known[i].Range.StraddlesZero || !BitOperations.IsPow2(field.Axes[i]))
                continue;

            int axis = BitOperations.Log2(field.Axes[i]);
            if (node.Op < Op.Constant)
                return cell.TryCut(axis, 0);

            tries++;
            Load(cell, i, axis, isZeroSought: true);
            if (cell.TryCut(axis, Crossing(cell.Sides[axis])))
                return true;
        }

        return false;
    }

    public void Trim()
    {
        line.Trim();
        ranges.Trim();
        points.Trim();
        finder.Trim();
        found.Trim();
        suspects.Trim();
    }

    /// <summary>The node whose sign decides a switch, or -1.</summary>
    private int SignOf(int index)
    {
        Node node = field.Body.Nodes[index];
        return node.Op is Op.Abs or Op.Sign or Op.Atan2 ? node.A
            : node.Op == Op.CopySign ? node.B
            : !node.IsComparison && node.Op is not (Op.Min or Op.Max) ? -1
            : field.Ranges[node.B].Range.IsZero ? node.A
            : field.Ranges[node.A].Range.IsZero ? node.B
            : -1;
    }

    private bool TryCutAtFactor(ref RegionCell cell, int index, Op use, int depth)
    {
        bool isJump = use is not (Op.Abs or Op.Min or Op.Max);
        if (index < 0 || !(isJump ? field.Ranges[index].Range.ContainsZero : field.Ranges[index].Range.StraddlesZero))
            return false;

        if (BitOperations.IsPow2(field.AxesInCell[index]))
            return TryCutAtCrossing(ref cell, index, BitOperations.Log2(field.AxesInCell[index]), isZeroSought: true, isJump);

        Node node = field.Body.Nodes[index];
        return depth > 0 && node.Op is Op.Multiply or Op.Divide or Op.Negate
            && (TryCutAtFactor(ref cell, node.A, use, depth - 1)
                || (node.Op == Op.Multiply && TryCutAtFactor(ref cell, node.B, use, depth - 1)));
    }

    /// <summary>A switch on a face of the cell shows only on a longer side, and is then cut off as a sliver.</summary>
    private bool TryCutAtCrossing(ref RegionCell cell, int index, int axis, bool isZeroSought, bool isJump)
    {
        Load(cell, index, axis, isZeroSought);
        Interval side = cell.Sides[axis], inside = Crossing(side);
        Interval longer = side + Interval.Symmetric(1e-12 * side.Mignitude + 1e-9 * Math.Min(side.Width, 1));
        return cell.TryCut(axis, isJump ? Sliver(inside) : inside) || cell.TryCut(axis, Sliver(Crossing(longer)));
    }

    private static Interval Sliver(Interval cut) =>
        cut.IsPoint ? cut + Interval.Symmetric(Math.Max(Least, 16 * Platform.Accuracy * cut.Magnitude)) : cut;

    /// <summary>The c of a comparison of a variable with c, or of |variable - c|; else NaN.</summary>
    private double Threshold(int index)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        Node node = nodes[index];
        if (node.Op == Op.Abs && nodes[node.A].Op == Op.Subtract)
            node = nodes[node.A];
        else if (!node.IsComparison && node.Op is not (Op.Min or Op.Max))
            return double.NaN;

        (Node a, Node b) = nodes[node.A].Op == Op.Constant ? (nodes[node.B], nodes[node.A]) : (nodes[node.A], nodes[node.B]);
        return a.Op < Op.Constant && b.Op == Op.Constant ? b.Constant : double.NaN;
    }

    /// <summary>Takes a node as a function of its one variable. The zeros of g are the kinks of |g|.</summary>
    private void Load(in RegionCell cell, int index, int axis, bool isZeroSought)
    {
        int root = copy.CopyUpTo(index, copy.Begin(cell.Sides, axis));
        root = isZeroSought ? copy.Table.Unary(Op.Abs, root) : root;
        line.Load(copy.Table.Nodes, root);
    }

    private Interval Crossing(Interval side)
    {
        if (!meter.TrySpend(1))
            return SwitchFinder.Nowhere;

        ranges.Run(side, sharp: false);
        return finder.Survey() ? finder.FindCrossing(side, prefersPoint: false) : SwitchFinder.Nowhere;
    }
}
