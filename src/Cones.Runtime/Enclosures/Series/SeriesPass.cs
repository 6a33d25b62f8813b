using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Evaluates a body on series, keeping the sharp range of each node beside its series. Each improves the other.
/// </summary>
[SkipLocalsInit]
internal sealed class SeriesPass(Body body)
{
    // For the two operands and the result, where they have no place of their own.
    private const int Spares = 3;

    // Up to this, each odd function has a slope near 1.
    private const double Small = 1.0 / 64;

    private Scratch<Series> series;
    private Scratch<Enclosure> ranges;
    private SeriesSlots slots;
    private Infinities infinities;
    private int result;

    /// <summary>The series of the result, from the last run. It holds wherever the body is defined.</summary>
    public ref readonly Series Result => ref series.Span[result];

    /// <summary>Whether in the last run two parts all but cancelled, as they might exactly with another scale of t.</summary>
    public bool HasResidue { get; private set; }

    /// <param name="x">x as a function of t.</param>
    /// <param name="piece">The values of x that matter. The series hold for the t that lead there.</param>
    /// <param name="pin">What else is known.</param>
    public Enclosure Run(in Series x, Interval piece, in Pin pin = default)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<int> place = slots.Plan(nodes);
        Span<Series> known = series.Take(slots.Count + Spares);
        Span<Enclosure> plain = ranges.Take(nodes.Length);
        (known[Node.X], plain[Node.X], HasResidue) = (x, new Enclosure(piece), false);
        known[Node.X].Balance();
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref Enclosure range = ref plain[i];
            range = RangePass.Step(body, node, plain, piece, sharp: true);
            Traits operands = node.Op == Op.Choose ? range.Traits : plain[node.A].Traits | plain[node.B].Traits;
            if (((operands | range.Traits) & Traits.Infinite) != 0)
                infinities.Step(nodes, i, plain);

            ref Series value = ref known[place.IsEmpty ? i : place[i] == SeriesSlots.None ? known.Length - 1 : place[i]];
            ref readonly Series a = ref Operand(node.A, place, known, plain, spare: 2);
            ref readonly Series b = ref Operand(node.B, place, known, plain, spare: 3);
            if (node.IsComparison && !range.Range.IsPoint && !range.IsDoubtful)
                range = range with { Range = Decide(node.Op, a - b) };

            bool isKnown = !IsPlain(node, range, operands)
                && ((pin.IsSet && pin.TryExpand(nodes, i, x, ref value)) || TryApply(node, a, b, plain, ref value));
            if (isKnown && node.Op is Op.Add or Op.Subtract or Op.Log && x.Terms > 1 && Differences.IsResidue(value, a))
            {
                if (place.IsEmpty)
                    new Differences(nodes, known).Improve(node, ref value);

                HasResidue |= value.Parts is [{ Coefficient.ContainsZero: true }, ..];
            }

            HasResidue |= isKnown && Differences.IsResidue(value.Growth, a.Growth);

            if (isKnown)
                range = Improve(range, value.Range, operands);
            else if (pin.IsSet && range.IsDoubtful && (operands & Traits.Infinite) == 0 && IsOutside(node, a, plain))
                range = Enclosure.Undefined;

            if (!isKnown || value.IsConstant)
                value.Set(new Part(default, range.Range), default, x);

            value.Balance();
        }

        result = place.IsEmpty ? nodes.Length - 1 : place[^1];
        return plain[^1];
    }

    public void Trim()
    {
        series.Trim();
        ranges.Trim();
        slots.Trim();
        infinities.Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref readonly Series Operand(
        int node, ReadOnlySpan<int> place, Span<Series> known, ReadOnlySpan<Enclosure> plain, int spare)
    {
        if (place.IsEmpty || place[node] != SeriesSlots.None)
            return ref known[place.IsEmpty ? node : place[node]];

        known[^spare].Set(new Part(default, plain[node].Range), default, known[Node.X]);
        return ref known[^spare];
    }

    private static bool IsPlain(in Node node, Enclosure range, Traits operands) =>
        node.Op <= Op.Constant || node.IsCondition
        || range.IsUndefined || (range.Range.IsPoint && !range.IsDoubtful) || (operands & Traits.Infinite) != 0;

    private static bool TryApply(in Node node, in Series a, in Series b, ReadOnlySpan<Enclosure> plain, ref Series value)
    {
        if (node.Op == Op.Negate)
            value.SetScaled(a, -1, divides: false);
        else if (node.Op is Op.Multiply or Op.Divide && b.IsConstant && !b.Sign.ContainsZero)
            value.SetScaled(a, b.Sign, divides: node.Op == Op.Divide);
        else if (node.Op == Op.Multiply && a.IsConstant && !a.Sign.ContainsZero)
            value.SetScaled(b, a.Sign, divides: false);
        else if (node.Op == Op.Choose)
            value = Choose(node, a, b, plain);
        else if (IsOddOfSmall(node.Op, a))
            value = a * Function.Of(node.Op).Slope(new Spans(a.Range.Hull(0), 0, Interval.Symmetric(2 * Small)), 1, 1);
        else if (a.Parts is not [var u] || b.Parts is not [var v] || !TryApplyToParts(node.Op, u, v, a, b, ref value))
            value = Apply(node, a, b);

        return value.IsKnown;
    }

    /// <summary>Then g(a) is a times a slope, which keeps the exponential factor that a Taylor polynomial would lose.</summary>
    private static bool IsOddOfSmall(Op op, in Series a) =>
        op is Op.Sin or Op.Tan or Op.Asin or Op.Atan or Op.Sinh or Op.Tanh or Op.Asinh or Op.Atanh
        && !a.Growth.IsZero && (a.Terms == 1 || !a.Growth.Order.IsBounded) && a.Range.Magnitude <= Small;

    /// <summary>The commonest steps on a tail, without the copies that the general rules make.</summary>
    private static bool TryApplyToParts(Op op, in Part u, in Part v, in Series a, in Series b, ref Series value)
    {
        if (op == Op.Multiply || (op is Op.Square or Op.ScaledPower && !v.Coefficient.StraddlesZero))
            value.Set(u * v, Part.Merge(a.Growth, b.Growth, a.Scale), a);
        else if (op == Op.Divide && !v.Coefficient.ContainsZero)
            value.Set(new Part(u.Order - v.Order, u.Coefficient / v.Coefficient), Part.Merge(a.Growth, -b.Growth, a.Scale), a);
        else if (op == Op.Exp && a.Growth.IsZero && u.Order.Power.Hi < 0)
            value.Set(new Part(default, 1), u, a);
        else if (op is Op.Add or Op.Subtract && a.Terms == 1 && a.Growth.IsZero && b.Growth.IsZero)
            value.Set(Part.Merge(u, op == Op.Add ? v : -v, a.Scale), default, a);
        else
            return false;

        return true;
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

    private static Series Choose(in Node node, in Series a, in Series b, ReadOnlySpan<Enclosure> plain) =>
        plain[node.C].IsTrue ? a
        : plain[node.C].IsFalse || plain[node.A].IsUndefined ? b
        : plain[node.B].IsUndefined ? a
        : SeriesAlgebra.Either(a, b);

    /// <summary>Whether the argument is strictly beyond an end of the domain for every t, though its range reaches it.</summary>
    private static bool IsOutside(in Node node, in Series a, ReadOnlySpan<Enclosure> plain) =>
        Domains.Of(node.Op, plain[node.B].Range) is { } domain
        && ((double.IsFinite(domain.Lo) && (a + -domain.Lo).Sign.Hi < 0) || (domain.IsBounded && (a + -domain.Hi).Sign.Lo > 0));

    /// <summary>A known series shows that the operation is defined wherever its operands are.</summary>
    private static Enclosure Improve(Enclosure plain, Interval range, Traits operands)
    {
        range = range.Intersect(plain.Range);
        return range.IsEmpty ? plain : new Enclosure(range, (plain.Traits & Traits.Fragile) | (operands & Traits.Doubtful));
    }
}
