using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Framework;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Evaluates a body on series, keeping the sharp range of each node beside its series. Each improves the other.
/// </summary>
[SkipLocalsInit]
internal sealed class SeriesPass(Body body)
{
    private Scratch<Series> series;
    private Scratch<Enclosure> ranges;

    /// <summary>The series of the result, from the last run. It holds wherever the body is defined.</summary>
    public ref readonly Series Result => ref series.Span[body.Count - 1];

    /// <param name="x">x as a function of t.</param>
    /// <param name="piece">The range of that function.</param>
    public Enclosure Run(in Series x, Interval piece)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Series> known = series.Take(nodes.Length);
        Span<Enclosure> plain = ranges.Take(nodes.Length);
        (known[Node.X], plain[Node.X]) = (x, new Enclosure(piece));
        known[Node.X].Balance();
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref Enclosure range = ref plain[i];
            ref Series value = ref known[i];
            range = RangePass.Step(body, node, plain, piece, sharp: true);
            if (node.IsComparison && !range.Range.IsPoint && !range.IsDoubtful)
                range = range with { Range = Decide(node.Op, known[node.A] - known[node.B]) };

            Traits operands = node.Op == Op.Choose ? range.Traits : plain[node.A].Traits | plain[node.B].Traits;
            bool isKnown = !IsPlain(node, range, operands) && TryApply(node, known, plain, ref value);
            if (isKnown)
                range = Improve(range, value.Range, operands);

            if (!isKnown || value.IsConstant)
                value.SetConstant(range.Range, x.Scale);

            value.Balance();
        }

        return plain[^1];
    }

    public void Trim()
    {
        series.Trim();
        ranges.Trim();
    }

    private static bool IsPlain(in Node node, Enclosure range, Traits operands) =>
        node.Op <= Op.Constant || node.IsCondition
        || range.IsUndefined || (range.Range.IsPoint && !range.IsDoubtful) || (operands & Traits.Infinite) != 0;

    private static bool TryApply(in Node node, ReadOnlySpan<Series> known, ReadOnlySpan<Enclosure> plain, ref Series value)
    {
        ref readonly Series a = ref known[node.A], b = ref known[node.B];
        if (node.Op == Op.Negate)
            value.SetScaled(a, -1, divides: false);
        else if (node.Op is Op.Multiply or Op.Divide && b.IsConstant && !b.Range.ContainsZero)
            value.SetScaled(a, b.Range, divides: node.Op == Op.Divide);
        else if (node.Op == Op.Multiply && a.IsConstant && !a.Range.ContainsZero)
            value.SetScaled(b, a.Range, divides: false);
        else if (node.Op == Op.Choose)
            value = Choose(node, known, plain);
        else
            value = Apply(node, a, b);

        return value.IsKnown;
    }

    private static Series Apply(in Node node, in Series a, in Series b) => node.Op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Square => SeriesAlgebra.Square(a),
        Op.ScaledPower => b.Sign.StraddlesZero ? SeriesAlgebra.Pow(b, node.Degree) * node.Value : a * b,
        Op.Divide => SeriesAlgebra.Divide(a, b),
        _ => Function.Of(node.Op).Expand(a, b),
    };

    private static Interval Decide(Op op, in Series difference) =>
        BranchRules.Apply(op, new Enclosure(difference.Sign), new Enclosure(Interval.Zero), default).Range;

    private static Series Choose(in Node node, ReadOnlySpan<Series> known, ReadOnlySpan<Enclosure> plain) =>
        plain[node.C].IsTrue ? known[node.A]
        : plain[node.C].IsFalse || plain[node.A].IsUndefined ? known[node.B]
        : plain[node.B].IsUndefined ? known[node.A]
        : SeriesAlgebra.Either(known[node.A], known[node.B]);

    /// <summary>A known series shows that the operation is defined wherever its operands are.</summary>
    private static Enclosure Improve(Enclosure plain, Interval range, Traits operands)
    {
        range = range.Intersect(plain.Range);
        return range.IsEmpty ? plain : new Enclosure(range, (plain.Traits & Traits.Fragile) | (operands & Traits.Doubtful));
    }
}
