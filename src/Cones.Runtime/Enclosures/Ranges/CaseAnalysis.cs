using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// The sharp range of a body with undecided comparisons: assumes each answer in turn, narrows what was compared, and joins the
/// results. This is what lets a guard keep a root or a quotient inside its domain.
/// </summary>
internal sealed class CaseAnalysis(Body body, RangePass pass, Meter meter)
{
    // A small piece straddles few boundaries, and a large one is better split, so a few nested assumptions are enough.
    private const int Deepest = 4;

    // The rows of a larger body would take hundreds of megabytes.
    private const int MostNodes = 1 << 20;

    // One row of ranges for each level of assumptions.
    private Scratch<Enclosure> rows;

    /// <summary>Narrows <paramref name="plain"/>, which the last run of the range pass gave for this piece.</summary>
    public Enclosure Sharpen(Interval piece, Enclosure plain)
    {
        if (!meter.TrySpend(1))
            return plain;

        Enclosure sharp = pass.Run(piece, sharp: true);
        if (!body.HasBranches || sharp.IsTame || sharp.IsUndefined || body.Count > MostNodes)
            return sharp;

        pass.Ranges.CopyTo(rows.Take((Deepest + 1) * body.Count));
        return Explore(piece, 0) ?? sharp;
    }

    public void Trim() => rows.Trim();

    private Span<Enclosure> Row(int depth) => rows.Span.Slice(depth * body.Count, body.Count);

    /// <returns>Null if no point satisfies the assumptions.</returns>
    private Enclosure? Explore(Interval piece, int depth)
    {
        Span<Enclosure> known = Row(depth);
        int comparison = depth == Deepest || known[^1].IsTame ? -1 : FindUndecided(known);
        if (comparison < 0 || !meter.TrySpend(2))
            return known[^1];

        Enclosure? whenTrue = Assume(piece, depth, comparison, holds: true) ? Explore(piece, depth + 1) : null;
        Enclosure? whenFalse = Assume(piece, depth, comparison, holds: false) ? Explore(piece, depth + 1) : null;
        return whenTrue is { } a && whenFalse is { } b ? a.Hull(b) : whenTrue ?? whenFalse;
    }

    private int FindUndecided(ReadOnlySpan<Enclosure> known)
    {
        ReadOnlySpan<bool> live = pass.MarkLive(known);
        ReadOnlySpan<Node> nodes = body.Nodes;
        for (int i = 1; i < nodes.Length; i++)
        {
            if (live[i] && nodes[i].IsComparison && !known[i].Range.IsPoint && !known[i].IsDoubtful)
                return i;
        }

        return -1;
    }

    /// <summary>Fills the next row with the ranges at the points where the comparison has the given answer.</summary>
    /// <returns>False if there are no such points.</returns>
    private bool Assume(Interval piece, int depth, int comparison, bool holds)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = Row(depth + 1);
        Row(depth).CopyTo(known);
        Node test = nodes[comparison];
        Interval difference = test.Op == Op.Equal ? (holds ? Interval.Zero : Interval.Entire)
            : holds ? -Interval.NonNegative : Interval.NonNegative;
        known[comparison] = new Enclosure(holds ? Interval.One : Interval.Zero);
        if (!Narrow(ref known[test.A], known[test.B].Range + difference)
            || !Narrow(ref known[test.B], known[test.A].Range - difference))
        {
            return false;
        }

        // Only what the assumption has narrowed is followed back: that is defined at these points, as the comparison is.
        ReadOnlySpan<Enclosure> before = Row(depth);
        for (int i = comparison - 1; i > 0; i--)
        {
            if (known[i].Range != before[i].Range && !NarrowOperands(nodes[i], known[i].Range, known))
                return false;
        }

        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Enclosure fresh = RangePass.Step(body, node, known, piece, sharp: true);
            Interval range = fresh.Range.Intersect(known[i].Range);
            if (node.Op == Op.Subtract && (node.A, node.B) == (test.A, test.B))
                range = range.Intersect(difference);
            else if (node.Op == Op.Subtract && (node.B, node.A) == (test.A, test.B))
                range = range.Intersect(-difference);

            // An empty range means that the node has a value at none of these points.
            bool isDefined = !fresh.IsDoubtful || !known[i].IsDoubtful;
            if (isDefined && (range.IsEmpty || fresh.IsUndefined))
                return false;

            known[i] = range.IsEmpty
                ? Enclosure.Undefined
                : new(range, isDefined ? fresh.Traits & ~Traits.Doubtful : fresh.Traits);
        }

        return true;
    }

    private static bool NarrowOperands(in Node node, Interval result, Span<Enclosure> known)
    {
        ref Enclosure a = ref known[node.A], b = ref known[node.B];
        return node.Op switch
        {
            Op.Negate => Narrow(ref a, -result),
            Op.Add => Narrow(ref a, result - b.Range) && Narrow(ref b, result - a.Range),
            Op.Subtract => Narrow(ref a, result + b.Range) && Narrow(ref b, a.Range - result),
            Op.Multiply => (b.Range.ContainsZero || Narrow(ref a, result / b.Range))
                && (a.Range.ContainsZero || Narrow(ref b, result / a.Range)),
            Op.Divide => Narrow(ref a, result * b.Range),
            Op.Sqrt => Narrow(ref a, result.Square()),
            Op.Abs => NarrowMagnitude(ref a, result),
            Op.Square => NarrowMagnitude(ref a, result.Sqrt()),
            Op.Pow when b.Range == new Interval(2) => NarrowMagnitude(ref a, result.Sqrt()),
            _ => true,
        };
    }

    private static bool NarrowMagnitude(ref Enclosure value, Interval magnitude) =>
        value.Range.Lo > -magnitude.Lo ? Narrow(ref value, magnitude)
        : value.Range.Hi < magnitude.Lo ? Narrow(ref value, -magnitude)
        : Narrow(ref value, Interval.Symmetric(magnitude.Hi));

    private static bool Narrow(ref Enclosure value, Interval range)
    {
        value = value with { Range = value.Range.Intersect(range) };
        return !value.Range.IsEmpty;
    }
}
