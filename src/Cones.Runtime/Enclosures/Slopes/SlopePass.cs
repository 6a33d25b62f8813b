using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Encloses each node's slope on a piece, and narrows its range with that and its values at the two ends. The ranges hold the
/// true values only, inside the piece.
/// </summary>
/// <remarks>
/// A slope holds (g(u) - g(v))/(u - v) for all u ≠ v inside the piece. It is entire where g may jump or be undefined.
/// </remarks>
[SkipLocalsInit]
internal sealed class SlopePass(Body body)
{
    /// <summary>What a run counts as: one pass each for the ranges, the slopes and the two ends.</summary>
    public const int Cost = 4;

    private Scratch<Enclosure> ranges;
    private Scratch<Enclosure> lefts;
    private Scratch<Enclosure> rights;
    private Scratch<Interval> slopes;
    private Interval piece;

    public ReadOnlySpan<Enclosure> Ranges => ranges.Span[..body.Count];

    public ReadOnlySpan<Interval> Slopes => slopes.Span[..body.Count];

    public Enclosure Run(Interval span)
    {
        piece = span;
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = ranges.Take(nodes.Length), left = lefts.Take(nodes.Length), right = rights.Take(nodes.Length);
        Span<Interval> slope = slopes.Take(nodes.Length);

        // All that lies beyond the doubles stands for an infinite end.
        left[Node.X] = new Enclosure(new Interval(span.Lo, Math.Max(span.Lo, double.MinValue)));
        right[Node.X] = new Enclosure(new Interval(Math.Min(span.Hi, double.MaxValue), span.Hi));
        (known[Node.X], slope[Node.X]) = (new Enclosure(span), Interval.One);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Enclosure value = RangePass.Step(body, node, known, span, sharp: true);
            bool isSound = (value.Traits & (Traits.Doubtful | Traits.Infinite)) == 0;
            if (isSound && !value.Range.IsPoint && node.IsSwitch)
                value = value with { Range = Decide(node, value.Range) };

            slope[i] = !isSound ? Interval.Entire : value.Range.IsPoint ? Interval.Zero : SlopeOf(node, value.Range);
            left[i] = right[i] = known[i] = value;
            if (value.Range.IsPoint || slope[i] == Interval.Entire)
                continue;

            (left[i], right[i]) = (AtEnd(node, left, value), AtEnd(node, right, value));
            known[i] = value with { Range = Narrow(value.Range, left[i].Range, right[i].Range, slope[i]) };
        }

        return known[^1];
    }

    /// <summary>The range of one node less another, both defined, from the last run.</summary>
    public Interval Difference(int a, int b) => Narrow(
        ranges.Span[a].Range - ranges.Span[b].Range,
        lefts.Span[a].Range - lefts.Span[b].Range,
        rights.Span[a].Range - rights.Span[b].Range,
        slopes.Span[a] - slopes.Span[b]);

    public void Trim()
    {
        ranges.Trim();
        lefts.Trim();
        rights.Trim();
        slopes.Trim();
    }

    /// <summary>The limit from inside, for a node that is continuous.</summary>
    private static Enclosure AtEnd(in Node node, ReadOnlySpan<Enclosure> ends, Enclosure whole)
    {
        Interval range = RangeRules.Apply(node, ends, sharp: true).Range.Intersect(whole.Range);
        return range.IsEmpty ? whole : whole with { Range = range };
    }

    private Interval Narrow(Interval range, Interval left, Interval right, Interval slope)
    {
        if (slope.Lo >= 0 || slope.Hi <= 0)
            return range.Intersect(slope.Lo >= 0 ? new(left.Lo, right.Hi) : new(right.Lo, left.Hi));

        // Every point is within half the width of one end.
        Interval rise = slope * new Interval(0, Directed.MultiplyUp(Directed.AddUp(piece.Hi, -piece.Lo), 0.5));
        return range.Intersect((left + rise).Hull(right - rise));
    }

    /// <summary>A function that is strictly monotonic reaches neither end of its range inside the piece.</summary>
    private bool IsStrict(Interval slope) => !slope.ContainsZero && !piece.IsPoint;

    private Interval Decide(in Node node, Interval plain)
    {
        Interval a = ranges.Span[node.A].Range;
        if (node.IsStep && IsStrict(slopes.Span[node.A]) && a.Magnitude < 1e14)
        {
            // The steps lie at multiples of 1/2, and the double next to one is on the same side as all reals between.
            double lo = double.IsInteger(2 * a.Lo) ? Math.BitIncrement(a.Lo) : a.Lo;
            double hi = double.IsInteger(2 * a.Hi) ? Math.BitDecrement(a.Hi) : a.Hi;
            return lo <= hi ? new(PointPass.Apply(node.Op, lo, 0), PointPass.Apply(node.Op, hi, 0)) : plain;
        }

        if (!node.IsComparison)
            return plain;

        Interval excess = Difference(node.A, node.B);
        bool isStrict = IsStrict(slopes.Span[node.A] - slopes.Span[node.B]);
        return isStrict && excess.Hi <= 0 ? (node.Op == Op.Equal ? 0 : 1)
            : isStrict && excess.Lo >= 0 ? 0
            : BranchRules.Apply(node.Op, new Enclosure(excess), new Enclosure(Interval.Zero), default).Range;
    }

    private Interval SlopeOf(in Node node, Interval result)
    {
        ReadOnlySpan<Enclosure> known = ranges.Span;
        Interval u = known[node.A].Range, v = known[node.B].Range, du = slopes.Span[node.A], dv = slopes.Span[node.B];
        return node.Op switch
        {
            Op.Constant or Op.Parameter => Interval.Zero,
            Op.Negate => -du,
            Op.Add => du + dv,
            Op.Subtract => du - dv,
            Op.Square => 2 * u * du,
            Op.Multiply or Op.ScaledPower => u * dv + v * du,
            Op.Divide => (du - result * dv) / v,
            Op.Choose => known[node.C].IsTrue ? du : known[node.C].IsFalse ? dv : Interval.Entire,
            Op.Min or Op.Max when Extreme.TakesFirst(node.Op, Difference(node.A, node.B), 0) is { } first => first ? du : dv,
            _ => node.IsCondition ? Interval.Entire : Function.Of(node.Op).Slope(new Spans(u, v, result), du, dv),
        };
    }
}
