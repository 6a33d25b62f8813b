using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>Ranges between the limits, found while a body is still being recorded. Each node is evaluated once.</summary>
internal sealed class RecordedRanges
{
    private Scratch<Enclosure> ranges;
    private int count;

    public Enclosure Of(int index, ReadOnlySpan<Node> nodes, Interval limits)
    {
        Span<Enclosure> known = ranges.Take(nodes.Length);
        for (; count <= index; count++)
            known[count] = count == Node.X ? new Enclosure(limits) : RangeRules.Apply(nodes[count], known, sharp: false);

        return known[index];
    }

    /// <summary>
    /// Narrows the operands of an ordering to the points where it has the given answer, for the nodes that are evaluated later.
    /// That ends the recursion in "if z &lt; 0, negate and start again", where z is within rounding of 0.
    /// </summary>
    public void Assume(int index, bool holds, ReadOnlySpan<Node> nodes, Interval limits)
    {
        ref readonly Node node = ref nodes[index];
        if (node.Op is not (Op.Less or Op.LessOrEqual) || Of(index, nodes, limits).Inherited != Traits.None)
            return;

        ref Enclosure lesser = ref ranges.Span[holds ? node.A : node.B], greater = ref ranges.Span[holds ? node.B : node.A];
        if (lesser.Range.Lo > greater.Range.Hi)
            return;

        lesser = lesser with { Range = new(lesser.Range.Lo, Math.Min(lesser.Range.Hi, greater.Range.Hi)) };
        greater = greater with { Range = new(Math.Max(lesser.Range.Lo, greater.Range.Lo), greater.Range.Hi) };
    }

    /// <summary>For a new recording, narrower limits or other assumptions.</summary>
    public void Forget() => count = 0;

    public void Clear()
    {
        count = 0;
        ranges.Trim();
    }
}
