using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using static Cones.Intervals.Directed;

namespace Cones.Enclosures;

/// <summary>The bound |f| ≤ Size·e^(Rate·s) at the distance s along a tail. The default is no bound.</summary>
internal readonly record struct Envelope(double Size, double Rate, bool IsKnown = true)
{
    public static Envelope operator +(in Envelope a, in Envelope b) =>
        !(a.IsKnown && b.IsKnown) ? default
        : a.Size == 0 ? b
        : b.Size == 0 ? a
        : new(AddUp(a.Size, b.Size), double.MaxNative(a.Rate, b.Rate));

    public static Envelope operator *(in Envelope a, in Envelope b) =>
        a.IsKnown && b.IsKnown ? new(MultiplyUp(a.Size, b.Size), AddUp(a.Rate, b.Rate)) : default;
}

/// <summary>
/// Bounds a body on a tail by one exponential, from the slopes of its exponents. It knows far less than a series does, but takes
/// little longer than a range.
/// </summary>
[SkipLocalsInit]
internal sealed class DecayPass(Body body)
{
    private const int Deepest = 5;

    private Scratch<Enclosure> ranges;
    private Scratch<Trend> trends;

    /// <summary>The range of the result, if the last run gave an envelope.</summary>
    public Interval Range => ranges.Span[body.Count - 1].Range;

    /// <summary>A known result shows that the body is defined on the tail, which has one finite end.</summary>
    public Envelope Run(Interval tail)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = ranges.Take(nodes.Length);
        Span<Trend> trend = trends.Take(nodes.Length);
        known[Node.X] = double.IsFinite(tail.Lo) ? trend[Node.X].Set(tail.Lo, 1) : trend[Node.X].Set(tail.Hi, -1);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref Trend w = ref trend[i], a = ref trend[node.A], b = ref trend[node.B];
            if (node.Op == Op.Constant && double.IsFinite(node.Constant))
            {
                known[i] = w.Set(node.Value, 0);
            }
            else if (node.Op <= Op.Constant)
            {
                return default;
            }
            else if (a.IsSmooth && node.Op == Op.Exp && double.IsFinite(a.Slope.Hi))
            {
                // u ≤ u(0) + s·max u′.
                double size = Platform.WidenNonNegative(0, Math.Exp(a.Start.Hi)).Hi;
                (w.IsSmooth, w.Envelope) = (false, new Envelope(size, a.Slope.Hi));
                known[i] = new(a.Slope.Hi <= 0 ? new Interval(0, size) : Elementary.Exp(known[node.A].Range));
            }
            else if (!(a.IsSmooth && b.IsSmooth && TryFollow(node, a, b, known, ref w, out known[i])))
            {
                known[i] = RangePass.Step(body, node, known, tail, sharp: true);
                if (known[i].IsDoubtful)
                    return default;

                (w.IsSmooth, w.Envelope) = (false, a.Envelope.IsKnown || b.Envelope.IsKnown ? Combine(node, 0) : default);
            }
        }

        return trend[^1].Envelope;
    }

    public void Trim()
    {
        ranges.Trim();
        trends.Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFollow(
        in Node node, in Trend a, in Trend b, ReadOnlySpan<Enclosure> known, ref Trend w, out Enclosure range)
    {
        (Interval u, Interval v) = (known[node.A].Range, known[node.B].Range);
        switch (node.Op)
        {
            case Op.Add:
                range = w.Set(a.Start + b.Start, a.Slope + b.Slope);
                return true;
            case Op.Subtract:
                range = w.Set(a.Start - b.Start, b.Slope.IsZero ? a.Slope : a.Slope - b.Slope);
                return true;
            case Op.Negate:
            case Op.Abs when !u.StraddlesZero:
                range = node.Op == Op.Negate || u.Lo < 0 ? w.Set(-a.Start, -a.Slope) : w.Set(a.Start, a.Slope);
                return true;
            case Op.Square:
            case Op.Pow when v == new Interval(2):
                range = w.Set(a.Start.Square(), Twice(u * a.Slope));
                return true;

            // The factors are multiples of each other, so the two terms of the product rule are equal.
            case Op.ScaledPower when node.Degree == 2:
                range = w.Set(a.Start * b.Start, Twice(u * b.Slope));
                return true;
            case Op.Multiply when u.IsPoint:
                range = w.Set(u * b.Start, u * b.Slope);
                return true;
            case Op.Multiply or Op.ScaledPower:
                range = w.Set(a.Start * b.Start, u * b.Slope + v * a.Slope);
                return true;
            case Op.Divide when v.IsPoint && !v.IsZero:
                range = w.Set(a.Start / v, a.Slope / v);
                return true;
            default:
                range = default;
                return false;
        }
    }

    private Envelope EnvelopeOf(int index, int depth)
    {
        ref readonly Trend trend = ref trends.Span[index];
        if (trend.Envelope.IsKnown)
            return trend.Envelope;

        double most = ranges.Span[index].Range.Magnitude, start = trend.Start.Magnitude;
        if (most < double.PositiveInfinity)
            return new Envelope(most, 0);

        // A + Ks ≤ A·e^(Ks/A).
        return trend.IsSmooth && trend.Slope.IsBounded && double.IsNormal(start)
            ? new Envelope(start, DivideUp(trend.Slope.Magnitude, start))
            : depth < Deepest && index != Node.X ? Combine(body.Nodes[index], depth + 1) : default;
    }

    private Envelope Combine(in Node node, int depth)
    {
        Interval v = ranges.Span[node.B].Range;
        return node.Op switch
        {
            Op.Add or Op.Subtract or Op.Min or Op.Max => EnvelopeOf(node.A, depth) + EnvelopeOf(node.B, depth),
            Op.Multiply or Op.Square or Op.ScaledPower => EnvelopeOf(node.A, depth) * EnvelopeOf(node.B, depth),
            Op.Negate or Op.Abs => EnvelopeOf(node.A, depth),
            Op.Divide when v.Mignitude > 0 => EnvelopeOf(node.A, depth) * new Envelope(DivideUp(1, v.Mignitude), 0),
            Op.Sqrt => Power(EnvelopeOf(node.A, depth), 0.5),
            Op.Pow when v.IsPoint && v.Lo > 0 => Power(EnvelopeOf(node.A, depth), v.Lo),
            Op.Choose when ranges.Span[node.C].Range.IsPoint => EnvelopeOf(ranges.Span[node.C].IsTrue ? node.A : node.B, depth),
            _ => default,
        };
    }

    private static Interval Twice(Interval a) => a + a;

    private static Envelope Power(in Envelope a, double p) =>
        a.IsKnown ? new(Powers.TrueReal(a.Size, p).Hi, MultiplyUp(a.Rate, p)) : default;

    /// <summary>A smooth node's value at the start of the tail and its slopes outward; else maybe an envelope.</summary>
    private struct Trend
    {
        public Interval Start, Slope;
        public Envelope Envelope;
        public bool IsSmooth;

        /// <returns>The range that follows.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Enclosure Set(Interval start, Interval slope)
        {
            (Start, Slope, Envelope, IsSmooth) = (start, slope, default, true);
            return new(new Interval(
                slope.Lo >= 0 ? start.Lo : double.NegativeInfinity, slope.Hi <= 0 ? start.Hi : double.PositiveInfinity));
        }
    }
}
