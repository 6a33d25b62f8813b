using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>The range of each operation, from the ranges of its operands.</summary>
/// <remarks>
/// Unless it is sharp, a range holds the computed doubles as well as the true values. Hence a branch that it decides is taken
/// by every sample, and the slope over it bounds the growth of rounding errors. A sharp range holds the true values only.
/// </remarks>
[SkipLocalsInit]
internal static class RangeRules
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Enclosure Apply(in Node node, ReadOnlySpan<Enclosure> known, bool sharp)
    {
        if (node.Op <= Op.Constant)
            return double.IsFinite(node.Constant) || node.Op == Op.Parameter ? new(node.Value) : NonFinite(node.Constant);

        ref readonly Enclosure a = ref known[node.A], b = ref known[node.B];
        if (node.Op is Op.Not or Op.IsNaN or Op.IsFinite or >= Op.Less)
            return BranchRules.Apply(node.Op, a, b, known[node.C]);

        Traits inherited = a.Inherited | b.Inherited;
        if ((inherited & Traits.Undefined) == Traits.Undefined)
            return OfUndefined(node.Op, a, b, inherited);

        Interval range = Apply(node, a.Range, b.Range, sharp, ref inherited);
        return new(range, (inherited & Traits.Infinite) != 0 && range.IsBounded ? inherited & ~Traits.Infinite : inherited);
    }

    private static Interval Apply(in Node node, Interval a, Interval b, bool sharp, ref Traits traits)
    {
        if (!(a.IsBounded && b.IsBounded) && MayGiveNaN(node.Op, a, b))
            traits |= (traits & Traits.Infinite) != 0 ? Traits.Fragile | Traits.Doubtful : Traits.Fragile;

        switch (node.Op)
        {
            case Op.Add: return a + b;

            // Only the true difference of a node and itself is 0: its two uses may be computed differently.
            case Op.Subtract: return sharp && node.A == node.B ? Interval.Zero : a - b;
            case Op.Multiply:
            case Op.ScaledPower when node.Degree % 2 != 0: return a * b;
            case Op.Negate: return -a;
            case Op.Square: return a.Square();
            case Op.Abs: return a.Abs();
            case Op.Exp when !sharp: return Elementary.Exp(a);

            // An even power has the sign of its factor; the cross terms that are cut off were the only slack.
            case Op.ScaledPower when node.Degree % 2 == 0:
                return (a * b).Intersect(node.Value.Lo > 0 ? Interval.NonNegative : -Interval.NonNegative);
            case Op.Divide:
                traits |= Domains.Pole(b) | (b.IsZero && a.IsZero && traits == Traits.None ? Traits.NotANumber : Traits.None);
                return sharp && node.A == node.B && !b.ContainsZero ? Interval.One : a / b;
            default: return Function.Of(node.Op).Range(a, b, sharp, ref traits);
        }
    }

    // NaN⁰ is 1, an infinite side makes a hypotenuse infinite, (int)NaN is 0, and the sign of a NaN can be copied.
    private static Enclosure OfUndefined(Op op, in Enclosure a, in Enclosure b, Traits inherited) =>
        op is Op.Hypot or Op.Sign or Op.Truncate || (op == Op.CopySign && !a.IsNaN)
        || (op == Op.Pow && !(a.IsNaN && b.Inherited == Traits.None && b.Range.Mignitude > 0))
            ? Enclosure.Undefined
            : new(Interval.Entire, inherited & Traits.NotANumber);

    // An infinite constant is "beyond the doubles", which keeps Exp(-∞) and x / ∞ meaningful.
    private static Enclosure NonFinite(double constant) =>
        double.IsNaN(constant) ? new(Interval.Entire, Traits.NotANumber)
        : new(constant > 0 ? new Interval(double.MaxValue, constant) : new Interval(constant, -double.MaxValue), Traits.Infinite);

    private static bool MayGiveNaN(Op op, Interval a, Interval b) => op switch
    {
        Op.Add => (double.IsInfinity(a.Hi) && double.IsInfinity(b.Lo)) || (double.IsInfinity(a.Lo) && double.IsInfinity(b.Hi)),
        Op.Subtract => MayGiveNaN(Op.Add, a, -b),
        Op.Multiply or Op.ScaledPower => (!a.IsBounded && b.ContainsZero) || (!b.IsBounded && a.ContainsZero),
        Op.Divide => !a.IsBounded && !b.IsBounded,
        Op.Remainder or Op.Sin or Op.Cos or Op.Tan or Op.SinPi or Op.CosPi => !a.IsBounded,
        _ => false,
    };
}
