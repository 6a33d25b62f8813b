using System.Numerics;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>Branches, kinks and steps in lanes. Lane 0 decides each, and one that it leaves open is sound in no lane.</summary>
internal static class LaneBoxSwitches
{
    public static void Apply(
        ref LaneBox w, in LaneBox a, in LaneBox b, in LaneBox c, in Node node, ReadOnlySpan<Node> nodes, Interval piece)
    {
        bool isSound = a.IsRealSound && b.IsRealSound;
        Interval u = a.Real, v = b.Real;
        switch (node.Op)
        {
            case Op.Choose when c.IsRealSound && c.Real.IsPoint:
                w = c.Real.Lo != 0 ? a : b;
                break;
            case Op.And when (a.IsRealSound && u.IsZero) || (b.IsRealSound && v.IsZero):
                w.SetReal(0, 0);
                break;
            case Op.Abs when isSound && u.Lo >= 0:
                w = a;
                break;
            case Op.Abs when isSound && u.Hi <= 0:
                w.SetNegative(a);
                break;
            case Op.Min or Op.Max when isSound && Extreme.TakesFirst(node.Op, u, v) is { } first:
                w = first ? a : b;
                break;
            default:
                Interval value = isSound ? Constant(node, nodes, u, v, piece) : Interval.Entire;
                w.SetReal(value.Lo, value.Lo);
                w.IsSound = value.IsPoint ? w.IsSound : Vector<long>.Zero;
                break;
        }
    }

    /// <summary>The range of a node that is constant once it is decided.</summary>
    private static Interval Constant(in Node node, ReadOnlySpan<Node> nodes, Interval u, Interval v, Interval piece) =>
        node.IsComparison && RangePass.TryGetThreshold(nodes, node, out double threshold)
            ? BranchRules.CompareInside(node, piece, threshold).Range
        : node.IsCondition ? BranchRules.Apply(node.Op, new Enclosure(u), new Enclosure(v), default).Range
        : node is { Op: Op.Floor or Op.Ceiling, A: Node.X } ? BranchRules.StepInside(node.Op, piece).Range
        : node.IsStep ? new(PointPass.Apply(node.Op, u.Lo, 0), PointPass.Apply(node.Op, u.Hi, 0))
        : Interval.Entire;
}
