using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>What an argument that nears or leaves a function's domain does to the result.</summary>
internal static class Domains
{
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
