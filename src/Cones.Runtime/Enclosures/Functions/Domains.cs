using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>What an argument that nears or leaves a function's domain does to the result.</summary>
internal static class Domains
{
    /// <summary>The operand at some value of which an operation may be singular.</summary>
    public static int Argument(in Node node) => node.Op is Op.Divide or Op.Remainder ? node.B : node.A;

    /// <summary>
    /// The closure of the domain of that operand. The operation is singular at its finite ends, or at 0 if it has none.
    /// </summary>
    /// <param name="op">The operation.</param>
    /// <param name="second">The range of its second operand.</param>
    /// <returns>Null for an operation that has no such point, or many.</returns>
    public static Interval? Of(Op op, Interval second) => op switch
    {
        Op.Divide or Op.Remainder or Op.Cbrt => Interval.Entire,
        Op.Sqrt or Op.Log or Op.Log2 or Op.Log10 => Interval.NonNegative,
        Op.Pow when Powers.IsInteger(second) => second.Lo < 0 ? Interval.Entire : null,
        Op.Pow when Math.Floor(second.Hi) < second.Lo => Interval.NonNegative,
        Op.Asin or Op.Acos or Op.Atanh => Interval.Symmetric(1),
        Op.Acosh => new Interval(1, double.PositiveInfinity),
        _ => null,
    };

    /// <summary>The singular point of a domain that is nearest to the argument.</summary>
    public static double Edge(Interval domain, Interval argument) =>
        domain.IsBounded && argument.Middle > 0 ? domain.Hi : double.IsFinite(domain.Lo) ? domain.Lo : 0;

    public static Traits Pole(Interval divisor) =>
        !divisor.ContainsZero ? Traits.None : Traits.Singular | (divisor.IsZero ? Traits.Undefined : Traits.Doubtful);

    /// <summary>Cuts an argument down to the function's domain, whose finite ends are singular points.</summary>
    /// <returns>Whether anything is left.</returns>
    public static bool Clip(ref Interval a, Interval domain, bool isOpen, ref Traits traits)
    {
        bool touches = a.Contains(domain.Lo) || (domain.IsBounded && a.Contains(domain.Hi));
        Interval inside = a.Intersect(domain);
        bool isEmpty = inside.IsEmpty || (isOpen && touches && inside.IsPoint);

        // An argument that is itself in doubt may be infinite or NaN, and so make a result that is no NaN.
        traits |= inside.IsEmpty && traits == Traits.None ? Traits.NotANumber : Traits.None;
        traits |= (touches ? Traits.Singular : Traits.None)
            | (isEmpty ? Traits.Undefined : inside != a || (isOpen && touches) ? Traits.Doubtful : Traits.None);
        a = inside;
        return !isEmpty;
    }
}
