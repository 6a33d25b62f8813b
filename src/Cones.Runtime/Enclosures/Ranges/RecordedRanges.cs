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

    /// <summary>For a new recording, or narrower limits.</summary>
    public void Forget() => count = 0;

    public void Clear()
    {
        count = 0;
        ranges.Trim();
    }
}
