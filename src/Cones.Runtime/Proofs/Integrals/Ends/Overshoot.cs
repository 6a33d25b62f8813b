using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Tells an argument that is outside its domain only because a constant or a limit was rounded, as r·r - x·x may be at x = r.
/// </summary>
internal sealed class Overshoot(Body body, RangePass ranges, Meter meter)
{
    private Scratch<Enclosure> blurred;

    /// <summary>
    /// Whether each argument that may be at fault on the piece stays within its rounding bound of the edge of its domain.
    /// Overwrites the ranges.
    /// </summary>
    public bool IsWithinRounding(Interval piece)
    {
        if (!piece.IsBounded || !meter.TrySpend(2))
            return false;

        ranges.Run(piece, sharp: true);
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges, near = Blur(piece.Middle);
        ReadOnlySpan<bool> live = ranges.MarkLive(known);
        for (int i = 1; i < nodes.Length; i++)
        {
            if (live[i] && known[i].IsDoubtful && !IsExcused(nodes[i], known, near))
                return false;
        }

        return known[^1].IsDoubtful;
    }

    public void Trim() => blurred.Trim();

    private static bool IsExcused(in Node node, ReadOnlySpan<Enclosure> known, ReadOnlySpan<Enclosure> near)
    {
        (Enclosure a, Enclosure b) = (known[node.A], known[node.B]);
        if (node.Op == Op.Constant || ((a.Traits | b.Traits) & Traits.Infinite) != 0)
            return false;

        if (a.IsUndefined || b.IsUndefined)
            return true;

        // An operation with no edge has only inherited its doubt.
        if (Domains.Of(node.Op, b.Range) is not { } domain)
            return node.Op == Op.Pow ? Powers.IsInteger(b.Range) || a.Range.Lo > 0 : node.Op != Op.Tan;

        int index = Domains.Argument(node);
        Interval argument = known[index].Range;
        double edge = Domains.Edge(domain, argument);
        bool isInside = argument.Intersect(domain) == argument;
        if (isInside && !argument.Contains(edge) && argument.Lo != domain.Lo)
            return true;

        // The root of an excused argument is as near to 0 as can be told.
        if (near[index].IsUndefined)
            return isInside && !argument.IsPoint;

        double bound = 2 * near[index].Range.Width;
        return (argument - edge).Magnitude < bound && bound < double.PositiveInfinity;
    }

    /// <summary>The ranges at a point, when x, each constant but the integers and each result may be off by one unit.</summary>
    private ReadOnlySpan<Enclosure> Blur(double x)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = blurred.Take(nodes.Length);
        var unit = new Interval(1 - Rounding.Unit, 1 + Rounding.Unit);
        known[Node.X] = new Enclosure(x * unit);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Enclosure value = RangeRules.Apply(node, known, sharp: false);
            bool isExact = node.IsCondition || node.IsSwitch || node.Op is Op.Choose or Op.Negate
                || (node.Op == Op.Constant && double.IsInteger(node.Constant));
            known[i] = isExact ? value : value with { Range = value.Range * unit };
        }

        return known;
    }
}
