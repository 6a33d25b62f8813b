using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>A place where a node changes its formula: where a function of its operands passes a level.</summary>
internal readonly record struct Switch(Node Node, double Level)
{
    /// <summary>Whether the ranges leave open which formula the node follows.</summary>
    public static bool IsOpen(in Node node, ReadOnlySpan<Enclosure> known, Interval range)
    {
        Interval a = known[node.A].Range, b = known[node.B].Range;
        return !range.IsPoint && node.Op switch
        {
            Op.Abs => a.StraddlesZero,
            Op.Min or Op.Max => a.Hi > b.Lo && b.Hi > a.Lo,
            Op.CopySign => b.ContainsZero,
            Op.Atan2 => Elementary.TouchesCut(a, b),
            Op.Remainder => !Remainder.TryQuotient(a, b, out _),
            _ => node.IsComparison || node.IsStep,
        };
    }

    /// <summary>Whether the node has more formulas than two.</summary>
    public static bool HasManyLevels(Op op) => op is Op.Floor or Op.Ceiling or Op.Round or Op.Truncate or Op.Remainder;

    /// <summary>The switch that lies midway between the values at two points. It need not lie between them.</summary>
    public static Switch Between(in Node node, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var zero = new Switch(node, 0);
        if (!HasManyLevels(node.Op))
            return zero;

        double middle = zero.At(left) / 2 + zero.At(right) / 2;
        double level = node.Op == Op.Round ? Math.Floor(middle) + 0.5 : Math.Round(middle);
        return new(node, level == 0 && node.Op is Op.Truncate or Op.Remainder ? Math.CopySign(1, middle) : level);
    }

    /// <summary>The number that changes its sign at the switch.</summary>
    public double At(ReadOnlySpan<double> values) => Node.Op switch
    {
        Op.CopySign => values[Node.B],
        Op.Remainder => values[Node.A] / values[Node.B] - Level,
        _ => values[Node.A] - (Node.IsComparison || Node.Op is Op.Min or Op.Max ? values[Node.B] : Level),
    };

    /// <inheritdoc cref="At(ReadOnlySpan{double})"/>
    public Interval At(ReadOnlySpan<Enclosure> known) => Node.Op switch
    {
        Op.CopySign => known[Node.B].Range,
        Op.Remainder => known[Node.A].Range / known[Node.B].Range - Level,
        _ => known[Node.A].Range - (Node.IsComparison || Node.Op is Op.Min or Op.Max ? known[Node.B].Range : Level),
    };
}
