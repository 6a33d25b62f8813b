using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Framework;
using Cones.Intervals;
using Cones.Sampling;
using static Cones.Enclosures.BoxFunctions;

namespace Cones.Enclosures;

/// <summary>
/// Bounds, on a complex box, an analytic function that equals the body on a real piece, or nearly. The real ranges decide each
/// branch, and the side chosen is continued into the box.
/// </summary>
[SkipLocalsInit]
internal sealed class BoxPass(Body body)
{
    private Scratch<Box> boxes;
    private Scratch<bool> frozen;

    /// <summary>Whether the last run let a constant stand for a part of the body that is narrow on the real piece.</summary>
    public bool HasFrozen { get; private set; }

    /// <summary>Which nodes those are. Empty if there are none.</summary>
    public ReadOnlySpan<bool> Frozen => HasFrozen ? frozen.Span[..body.Count] : default;

    /// <param name="x">The box around the piece.</param>
    /// <param name="ranges">The ranges on the real piece.</param>
    /// <param name="negligible">The relative change of a value that is small enough to ignore.</param>
    public Box Run(in Box x, ReadOnlySpan<Enclosure> ranges, double negligible)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Box> known = boxes.Take(nodes.Length);
        known[Node.X] = x;
        HasFrozen = false;
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Interval range = ranges[i].Range;
            if (range.IsPoint)
            {
                known[i] = Box.Real(range);
                continue;
            }

            if (node.Op is Op.Add or Op.Subtract)
            {
                FreezeIfInTheWay(node.A, known, ranges, range.Magnitude, negligible);
                FreezeIfInTheWay(node.B, known, ranges, range.Magnitude, negligible);
            }

            known[i] = ranges[i].IsDoubtful ? Box.Unknown : Apply(node, known, ranges, range);
            if (!known[i].IsKnown)
                FreezeIfInTheWay(i, known, ranges, range.Magnitude, negligible);
        }

        return known[^1];
    }

    public void Trim()
    {
        boxes.Trim();
        frozen.Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FreezeIfInTheWay(int index, Span<Box> known, ReadOnlySpan<Enclosure> ranges, double scale, double negligible)
    {
        Interval range = ranges[index].Range;
        if (known[index].Outer > 4 * scale && range.Width <= negligible * scale && !range.IsPoint)
            Freeze(index, known, range);
    }

    private void Freeze(int index, Span<Box> known, Interval range)
    {
        Span<bool> marks = frozen.Take(known.Length);
        if (!HasFrozen)
            marks.Clear();

        (known[index], marks[index], HasFrozen) = (Box.Real(range), true, true);
    }

    private Box Apply(in Node node, ReadOnlySpan<Box> known, ReadOnlySpan<Enclosure> ranges, Interval range)
    {
        ref readonly Box a = ref known[node.A], b = ref known[node.B];
        Interval rangeA = ranges[node.A].Range, rangeB = ranges[node.B].Range;
        switch (node.Op)
        {
            case Op.Choose: return ranges[node.C].IsTrue ? a : ranges[node.C].IsFalse ? b : Box.Unknown;
            case Op.Constant or Op.Not or Op.IsNaN or >= Op.Less: return Box.Unknown;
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
            Op.ScaledPower when !HasFrozen => Scale(IntegerPow(b, node.Degree), node.Value),

            // A frozen factor is no longer a multiple of the other, so their product could leave the node's range.
            Op.ScaledPower => rangeA.StraddlesZero || rangeB.StraddlesZero ? Box.Unknown : a * b,
            _ => Function.Of(node.Op).Continue(a, b, new Spans(rangeA, rangeB, range)),
        };
    }
}
