using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using static Cones.Intervals.Directed;

namespace Cones.Enclosures;

/// <summary>Bounds the distance between a computed sample and the true value, anywhere on a piece.</summary>
/// <remarks>
/// A node's range holds both, and everything between them, so the mean value theorem applies with the slope over the range.
/// A bound that comes out NaN is no bound: each is taken only where it is less than another.
/// </remarks>
[SkipLocalsInit]
internal sealed class RoundingPass(Body body)
{
    private const double None = Drift.None;
    private const double HalfUnit = Rounding.Unit / 2;

    // Pays for the rounding of the bounds themselves, and for the platform functions in their slopes.
    private const double Inflation = 1 + 1e-13;

    private Scratch<Drift> drifts;

    /// <summary>Both bounds for the result, from the last run.</summary>
    public Drift Result => drifts.Span[body.Count - 1];

    /// <summary>How far the second variable of a sample may lie from its true place.</summary>
    public double ErrorOfY { get; set; }

    /// <summary>How far the third variable of a sample may lie from its true place.</summary>
    public double ErrorOfZ { get; set; }

    /// <param name="nodeError">How far a computed node may lie from the true one.</param>
    /// <param name="ranges">Ranges that hold the computed values.</param>
    /// <param name="frozen">The nodes that may take any value in their range; may be empty.</param>
    public double Run(double nodeError, ReadOnlySpan<Enclosure> ranges, ReadOnlySpan<bool> frozen)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Drift> known = drifts.Take(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
            known[i] = Step(i, nodes[i], nodeError, isFrozen: !frozen.IsEmpty && frozen[i], known, ranges);

        return known[^1].Absolute;
    }

    /// <summary>
    /// Makes the ranges as it goes. A computed value is within its drift of the true one, so each range is narrowed to that much
    /// around the true range before any later node reads it.
    /// </summary>
    /// <param name="piece">The values of x.</param>
    /// <param name="nodeError">How far a computed node may lie from the true one.</param>
    /// <param name="truth">Ranges that hold the true values.</param>
    /// <param name="ranges">Gets ranges that hold the computed values too.</param>
    public double RunNarrowed(Interval piece, double nodeError, ReadOnlySpan<Enclosure> truth, Span<Enclosure> ranges)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Drift> known = drifts.Take(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            ranges[i] = i == Node.X ? new Enclosure(piece) : RangePass.Step(body, nodes[i], ranges, piece, sharp: false);
            known[i] = Step(i, nodes[i], nodeError, isFrozen: false, known, ranges);
            if (ranges[i].Inherited == Traits.None && !nodes[i].IsCondition && known[i].Absolute < None)
            {
                Interval near = truth[i].Range + Interval.Symmetric(known[i].Absolute);
                ranges[i] = ranges[i] with { Range = ranges[i].Range.Intersect(near) };
            }
        }

        return known[^1].Absolute;
    }

    public void Trim() => drifts.Trim();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Drift Step(
        int index, in Node node, double nodeError, bool isFrozen, ReadOnlySpan<Drift> known, ReadOnlySpan<Enclosure> ranges)
    {
        Interval range = ranges[index].Range;
        if (range.IsPoint)
            return default;

        Drift drift = isFrozen ? Drift.Unknown
            : index == Node.X ? new(nodeError, None)
            : node.Op == Op.Parameter ? new(node.Degree == 1 ? ErrorOfY : ErrorOfZ, None)
            : Propagate(node, known, ranges, range);
        return Round(drift, range, node.Op, ranges[node.A].Range);
    }

    private static double Least(double candidate, double bound) => candidate < bound ? candidate : bound;

    /// <summary>Adds the operation's own error, and lets each of the two bounds improve the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Drift Round(Drift drift, Interval range, Op op, Interval argument)
    {
        double own = op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Square or Op.ScaledPower or Op.Divide or Op.Sqrt => HalfUnit,
            Op.X or Op.Parameter or Op.Negate or Op.Abs or Op.Min or Op.Max or Op.Choose or Op.CopySign or Op.Remainder => 0,
            _ => Platform.Accuracy,
        };
        double reduction = op is Op.Sin or Op.Cos ? Platform.Reduction(argument.Magnitude) : 0;
        double most = range.Magnitude, least = range.Mignitude;
        double absolute = Least(drift.Logarithmic * most, Least(drift.Absolute, None)) + (own * most + reduction + 4 * Tiny);
        absolute = Least(absolute, range.Width) * Inflation;
        if (least < 1e-280 || most == None)
            return new(absolute, None);

        // The exact and the rounded result y and y′ are both in range, so |log(y′/y)| ≤ |y′ - y|/min(|y|, |y′|).
        // The last term is more than underflow can add, here or to the result.
        double inverse = 1 / least;
        return new(absolute, Least(drift.Logarithmic + (own + 2 * reduction * inverse), absolute * inverse) * Inflation + 1e-27);
    }

    /// <summary>How far the exact operation on the computed operands lies from the true value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Drift Propagate(in Node node, ReadOnlySpan<Drift> known, ReadOnlySpan<Enclosure> ranges, Interval range)
    {
        Drift a = known[node.A], b = known[node.B];
        Interval rangeA = ranges[node.A].Range, rangeB = ranges[node.B].Range;
        switch (node.Op)
        {
            case Op.Negate:
                return a;
            case Op.Add or Op.Subtract:
                // d log|u + v| = u/(u + v) d log|u| + dv/(u + v), and |u/(u + v)| ≤ 1 + |v|/|u + v|; u is the larger term.
                (Drift u, Drift v, double lesser) = rangeA.Magnitude > rangeB.Magnitude
                    ? (a, b, rangeB.Magnitude)
                    : (b, a, rangeA.Magnitude);
                return new(
                    a.Absolute + b.Absolute, u.Logarithmic + (u.Logarithmic * lesser + v.Absolute + Tiny) / range.Mignitude);
            case Op.Multiply or Op.Square or Op.ScaledPower:
                return new(a.Absolute * rangeB.Magnitude + b.Absolute * rangeA.Magnitude, a.Logarithmic + b.Logarithmic);
            case Op.Divide:
                return new((a.Absolute + range.Magnitude * b.Absolute + Tiny) / rangeB.Mignitude, a.Logarithmic + b.Logarithmic);
            case Op.Exp:
                return new(None, a.Absolute);
            case Op.Choose:
                return ranges[node.C].IsTrue ? a : ranges[node.C].IsFalse ? b : new(None, None);
            case Op.Constant or Op.Not or Op.IsNaN or Op.IsFinite or >= Op.Less:
                return Drift.Unknown;
            default:
                return Function.Of(node.Op).Propagate(a, b, new Spans(rangeA, rangeB, range));
        }
    }
}
