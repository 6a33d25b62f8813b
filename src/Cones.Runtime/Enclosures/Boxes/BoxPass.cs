using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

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
            if (range.IsPoint || node.Op == Op.Parameter)
            {
                known[i] = Box.Real(range);
                continue;
            }

            if (node.Op is Op.Add or Op.Subtract)
            {
                FreezeIfInTheWay(node.A, known, ranges, range.Magnitude, negligible);
                FreezeIfInTheWay(node.B, known, ranges, range.Magnitude, negligible);
            }

            known[i] = ranges[i].IsDoubtful ? Box.Unknown : BoxRules.Apply(node, known, ranges, range, HasFrozen);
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
}
