using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.BoxFunctions;

namespace Cones.Enclosures;

/// <summary>The box of each operation, from the boxes of its operands. The real ranges decide each branch.</summary>
[SkipLocalsInit]
internal static class BoxRules
{
    public static Box Apply(
        in Node node, ReadOnlySpan<Box> known, ReadOnlySpan<Enclosure> ranges, Interval range, bool hasFrozen)
    {
        ref readonly Box a = ref known[node.A], b = ref known[node.B];
        Interval rangeA = ranges[node.A].Range, rangeB = ranges[node.B].Range;
        switch (node.Op)
        {
            case Op.Choose: return ranges[node.C].IsTrue ? a : ranges[node.C].IsFalse ? b : Box.Unknown;
            case Op.Constant or Op.Not or Op.IsNaN or Op.IsFinite or >= Op.Less: return Box.Unknown;
            case Op.Min or Op.Max or Op.CopySign: return Function.Of(node.Op).Continue(a, b, new Spans(rangeA, rangeB, range));
        }

        if (!(a.IsKnown && b.IsKnown))
            return Box.Unknown;

        return node.Op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Negate => -a,
            Op.Multiply => rangeA.IsPoint ? b.Times(rangeA.Lo) : rangeB.IsPoint ? a.Times(rangeB.Lo) : a * b,
            Op.Divide when rangeB.IsPoint && double.IsNormal(1 / rangeB.Lo) => a.Times(1 / rangeB.Lo),
            Op.Divide when rangeA.IsPoint => b.Reciprocal() is { IsKnown: true } inverse ? inverse.Times(rangeA.Lo) : Box.Unknown,
            Op.Divide => a / b,
            Op.Square => a.Square(),
            Op.Exp => Exp(a),
            Op.ScaledPower when !hasFrozen => Scale(IntegerPow(b, node.Degree), node.Value),

            // A frozen factor is no longer a multiple of the other, so their product could leave the node's range.
            Op.ScaledPower => rangeA.StraddlesZero || rangeB.StraddlesZero ? Box.Unknown : a * b,
            _ => Function.Of(node.Op).Continue(a, b, new Spans(rangeA, rangeB, range)),
        };
    }
}
