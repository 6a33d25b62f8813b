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

            known[i] = ranges[i].IsDoubtful ? Box.Unknown : Apply(node, known, ranges);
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

    private Box Apply(in Node node, ReadOnlySpan<Box> known, ReadOnlySpan<Enclosure> ranges)
    {
        ref readonly Box a = ref known[node.A], b = ref known[node.B];
        Interval rangeA = ranges[node.A].Range, rangeB = ranges[node.B].Range;
        switch (node.Op)
        {
            case Op.Choose: return ranges[node.C].IsTrue ? a : ranges[node.C].IsFalse ? b : Box.Unknown;
            case Op.Min: return rangeA.Hi <= rangeB.Lo ? a : rangeB.Hi <= rangeA.Lo ? b : Box.Unknown;
            case Op.Max: return rangeA.Lo >= rangeB.Hi ? a : rangeB.Lo >= rangeA.Hi ? b : Box.Unknown;
            case Op.CopySign: return rangeB.ContainsZero || !a.IsKnown ? Box.Unknown : Abs(a, rangeA, negate: rangeB.Hi < 0);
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
            Op.Pow when Powers.IsInteger(rangeB) => IntegerPow(a, rangeB.Lo),
            Op.ScaledPower when !HasFrozen => Scale(IntegerPow(b, node.Degree), node.Value),

            // A frozen factor is no longer a multiple of the other, so their product could leave the node's range.
            Op.ScaledPower => rangeA.StraddlesZero || rangeB.StraddlesZero ? Box.Unknown : a * b,
            _ => ApplyFunction(node.Op, a, b, rangeA, rangeB),
        };
    }

    private static Box ApplyFunction(Op op, in Box a, in Box b, Interval rangeA, Interval rangeB) => op switch
    {
        Op.Abs => Abs(a, rangeA, negate: false),
        Op.Sqrt => Sqrt(a),
        Op.Cbrt => rangeA.ContainsZero ? Box.Unknown
            : rangeA.Lo > 0 ? Pow(a, Interval.One / 3) : Scale(Pow(-a, Interval.One / 3), -1),
        Op.Exp2 => ExpOf(a.Scale(Interval.Ln2)),
        Op.Exp10 => ExpOf(a.Scale(Interval.Ln10)),
        Op.Log => Log(a),
        Op.Log2 => Scale(Log(a), Interval.One / Interval.Ln2),
        Op.Log10 => Scale(Log(a), Interval.One / Interval.Ln10),
        Op.Sin or Op.Cos => Wave(a, op == Op.Cos),
        Op.SinPi or Op.CosPi => a.Scale(Interval.Pi) is { IsKnown: true } angle ? Wave(angle, op == Op.CosPi) : Box.Unknown,
        Op.Tan => Quotient(Wave(a, isCosine: false), Wave(a, isCosine: true)),
        Op.Sinh => Sinh(a),
        Op.Cosh => Cosh(a),
        Op.Tanh => Quotient(Sinh(a), Cosh(a)),
        Op.Asin or Op.Acos or Op.Atan or Op.Asinh or Op.Acosh or Op.Atanh => Inverse(op, a),
        Op.Pow when rangeB.IsPoint => Pow(a, rangeB),
        Op.Pow => Log(a) is { IsKnown: true } log ? ExpOf(log * b) : Box.Unknown,
        Op.Hypot => Sum(a.Square(), b.Square()) is { IsKnown: true } sum ? Sqrt(sum) : Box.Unknown,
        Op.Atan2 => Atan2(a, b, rangeA, rangeB),
        Op.Remainder when RangeRules.TryQuotient(rangeA, rangeB, out double quotient) => Sum(a, b.Scale(-quotient)),
        _ => Box.Unknown,
    };

    private static Box Abs(in Box a, Interval range, bool negate) =>
        range.StraddlesZero ? Box.Unknown : range.Lo < 0 != negate ? -a : a;

    private static Box Atan2(in Box y, in Box x, Interval rangeY, Interval rangeX)
    {
        if (Elementary.TouchesCut(rangeY, rangeX))
            return Box.Unknown;

        // atan(y/x) to the right of the origin; ±π/2 - atan(x/y) above or below it.
        bool isRight = rangeX.Lo > rangeY.Mignitude;
        Box slope = isRight ? y / x : x / y;
        Box angle = slope.IsKnown ? Inverse(Op.Atan, slope) : slope;
        return isRight ? angle : Sum(Box.Real(rangeY.Lo > 0 ? Interval.HalfPi : -Interval.HalfPi), Scale(angle, -1));
    }

    private static Box ExpOf(in Box a) => a.IsKnown ? Exp(a) : a;

    private static Box Scale(in Box a, Interval factor) => a.IsKnown ? a.Scale(factor) : a;

    private static Box Sum(in Box a, in Box b) => a.IsKnown && b.IsKnown ? a + b : Box.Unknown;
}
