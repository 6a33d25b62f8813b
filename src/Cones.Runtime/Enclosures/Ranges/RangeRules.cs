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
        if (node.Op == Op.Constant)
            return double.IsFinite(node.Constant) ? new(node.Value) : NonFinite(node.Constant);

        ref readonly Enclosure a = ref known[node.A], b = ref known[node.B];
        if (node.Op is Op.Choose or Op.Not or Op.IsNaN or >= Op.Less)
            return BranchRules.Apply(node.Op, a, b, known[node.C]);

        Traits inherited = a.Inherited | b.Inherited;
        if ((inherited & Traits.Undefined) == Traits.Undefined)
            return Enclosure.Undefined;

        Interval range = Apply(node, a.Range, b.Range, sharp, ref inherited);
        return new(range, (inherited & Traits.Infinite) != 0 && range.IsBounded ? inherited & ~Traits.Infinite : inherited);
    }

    /// <summary>The integer that a remainder takes away multiples of, if it is the same on the whole piece.</summary>
    public static bool TryQuotient(Interval a, Interval b, out double quotient)
    {
        Interval ratio = a / b;
        quotient = Math.Truncate(ratio.Lo);
        return !b.ContainsZero && quotient == Math.Truncate(ratio.Hi);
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
            case Op.Min: return Interval.Min(a, b);
            case Op.Max: return Interval.Max(a, b);
            case Op.Exp when !sharp: return Elementary.Exp(a);

            // An even power has the sign of its factor; the cross terms that are cut off were the only slack.
            case Op.ScaledPower when node.Degree % 2 == 0:
                return (a * b).Intersect(node.Value.Lo > 0 ? Interval.NonNegative : -Interval.NonNegative);
            case Op.Divide:
                traits |= Pole(b);
                return a / b;
            default: return ApplyFunction(node.Op, a, b, sharp, ref traits);
        }
    }

    private static Interval ApplyFunction(Op op, Interval a, Interval b, bool sharp, ref Traits traits)
    {
        switch (op)
        {
            case Op.Sign or Op.Floor or Op.Ceiling or Op.Round or Op.Truncate:
                return new(PointPass.Apply(op, a.Lo, 0), PointPass.Apply(op, a.Hi, 0));
            case Op.CopySign: return b.Lo > 0 ? a.Abs() : b.Hi < 0 ? -a.Abs() : Interval.Symmetric(a.Magnitude);
            case Op.Remainder: return Remainder(a, b, ref traits);
            case Op.Pow: return Pow(a, b, sharp, ref traits);
            case Op.Sqrt: return Clip(ref a, Interval.NonNegative, isOpen: false, ref traits) ? a.Sqrt() : Interval.Entire;
            case Op.Atan2: return Elementary.Atan2(a, b);
            case Op.Hypot:
                traits |= a.ContainsZero && b.ContainsZero ? Traits.Singular : Traits.None;
                return Elementary.Hypot(a, b);
            case Op.Tan:
                traits |= Trigonometry.TryTan(a, out Interval tan) ? Traits.None : Traits.Singular | Traits.Doubtful;
                return tan;
        }

        bool isDefined = op switch
        {
            Op.Log or Op.Log2 or Op.Log10 => Clip(ref a, Interval.NonNegative, isOpen: true, ref traits),
            Op.Asin or Op.Acos or Op.Atanh => Clip(ref a, Interval.Symmetric(1), isOpen: op == Op.Atanh, ref traits),
            Op.Acosh => Clip(ref a, new Interval(1, double.PositiveInfinity), isOpen: false, ref traits),
            _ => true,
        };
        if (!isDefined)
            return Interval.Entire;

        if (op == Op.Cbrt && a.ContainsZero)
            traits |= Traits.Singular;

        Interval range = op switch
        {
            Op.Sin => Trigonometry.SinCos(a).Sin,
            Op.Cos => Trigonometry.SinCos(a).Cos,
            Op.SinPi => Trigonometry.SinPi(a),
            Op.CosPi => Trigonometry.CosPi(a),
            Op.Cosh => Elementary.Cosh(a),
            _ => Elementary.Monotonic(op, a),
        };
        return sharp ? range.Intersect(Elementary.TrueBounds(op, a)) : range;
    }

    // An infinite constant is "beyond the doubles", which keeps Exp(-∞) and x / ∞ meaningful.
    private static Enclosure NonFinite(double constant) =>
        double.IsNaN(constant) ? Enclosure.Undefined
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

    private static Traits Pole(Interval divisor) =>
        !divisor.ContainsZero ? Traits.None : Traits.Singular | (divisor.IsZero ? Traits.Undefined : Traits.Doubtful);

    /// <summary>Cuts an argument down to the function's domain, whose finite ends are singular points.</summary>
    /// <returns>Whether anything is left.</returns>
    private static bool Clip(ref Interval a, Interval domain, bool isOpen, ref Traits traits)
    {
        bool touches = a.Contains(domain.Lo) || (domain.IsBounded && a.Contains(domain.Hi));
        Interval inside = a.Intersect(domain);
        bool isEmpty = inside.IsEmpty || (isOpen && touches && inside.IsPoint);
        traits |= (touches ? Traits.Singular : Traits.None)
            | (isEmpty ? Traits.Undefined : inside != a || (isOpen && touches) ? Traits.Doubtful : Traits.None);
        a = inside;
        return !isEmpty;
    }

    private static Interval Remainder(Interval a, Interval b, ref Traits traits)
    {
        traits |= Pole(b);
        Interval range = Interval.Symmetric(b.Magnitude).Intersect(a.Hull(0));
        return TryQuotient(a, b, out double quotient) ? range.Intersect(a - quotient * b) : range;
    }

    private static Interval Pow(Interval a, Interval p, bool sharp, ref Traits traits)
    {
        if (Powers.IsInteger(p))
        {
            // 0⁰ is 1, but it is a singular point of a power whose exponent varies.
            traits |= p.Lo < 0 ? Pole(a) : p.Lo == 0 && a.IsZero ? Traits.Singular : Traits.None;
            return sharp ? Powers.TrueInteger(a, p.Lo) : Powers.Integer(a, p.Lo);
        }

        if (a.Lo < 0 && Math.Floor(p.Hi) >= p.Lo)
        {
            // The exponent may be an integer on part of the piece, where a negative base gives either sign.
            traits |= Traits.Doubtful | (a.Hi >= 0 ? Traits.Singular : Traits.None);
            return Interval.Symmetric(Powers.Real(a.Abs(), p).Hi);
        }

        if (!Clip(ref a, Interval.NonNegative, isOpen: p.Hi < 0, ref traits))
            return Interval.Entire;

        traits |= a.Lo == 0 && p.Lo < 0 ? Traits.Doubtful : Traits.None;
        return sharp ? Powers.TrueReal(a, p) : Powers.Real(a, p);
    }
}
