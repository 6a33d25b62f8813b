using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>The ranges of conditions and branches.</summary>
internal static class BranchRules
{
    private static Enclosure Never => new(Interval.Zero);

    public static Enclosure Apply(Op op, in Enclosure a, in Enclosure b, in Enclosure condition) => op switch
    {
        Op.Choose => Choose(condition, a, b),
        Op.Not => a.IsUndefined ? Enclosure.Undefined : new(new Interval(1 - a.Range.Hi, 1 - a.Range.Lo), a.Inherited),
        Op.IsNaN => new(a.IsNaN ? Interval.One : a.Inherited == Traits.None ? Interval.Zero : Interval.Unit),
        Op.IsFinite => new(a.IsNaN ? Interval.Zero : a.Inherited == Traits.None && a.IsTame ? Interval.One : Interval.Unit),
        Op.And => (b.IsFalse && !a.IsFalse) || a.IsUndefined ? Choose(b, a, Never) : Choose(a, b, Never),
        _ => Compare(op, a, b),
    };

    /// <summary>Compares x with a constant on a piece without its ends, which neither the integral nor a sample sees.</summary>
    public static Enclosure CompareInside(in Node node, Interval piece, double constant)
    {
        if (piece.Lo < constant && constant < piece.Hi)
            return new(Interval.Unit);

        bool isXBelow = piece.Hi <= constant;
        return new(node.Op != Op.Equal && isXBelow == (node.A == Node.X) ? Interval.One : Interval.Zero);
    }

    /// <summary>The floor or ceiling of x on a piece without its ends.</summary>
    public static Enclosure StepInside(Op op, Interval piece)
    {
        (double lo, double hi) = (Math.Floor(piece.Lo), Math.Ceiling(piece.Hi));
        return new(op == Op.Floor ? new Interval(lo, Directed.AddUp(hi, -1)) : new Interval(Directed.AddDown(lo, 1), hi));
    }

    private static Enclosure Choose(in Enclosure condition, in Enclosure a, in Enclosure b)
    {
        if (condition.IsUndefined)
            return Enclosure.Undefined;

        Enclosure chosen = condition.IsTrue ? a : condition.IsFalse ? b : a.Hull(b);
        return new(chosen.Range, chosen.Inherited | condition.Inherited);
    }

    private static Enclosure Compare(Op op, in Enclosure left, in Enclosure right)
    {
        if (left.IsUndefined || right.IsUndefined)
            return Enclosure.Undefined;

        // C# answers false where an operand is NaN, so a doubtful comparison is never decided.
        Traits traits = (left.Inherited | right.Inherited) & ~Traits.Infinite;
        if ((traits & Traits.Doubtful) != 0)
            return new(Interval.Unit, traits);

        Interval a = left.Range, b = right.Range;
        (bool holds, bool fails) = op switch
        {
            Op.Less => (a.Hi < b.Lo, a.Lo >= b.Hi),
            Op.LessOrEqual => (a.Hi <= b.Lo, a.Lo > b.Hi),
            _ => (a.IsPoint && a == b, a.Hi < b.Lo || a.Lo > b.Hi),
        };
        return new(holds ? Interval.One : fails ? Interval.Zero : Interval.Unit, traits);
    }
}
