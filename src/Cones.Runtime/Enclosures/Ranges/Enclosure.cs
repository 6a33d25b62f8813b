using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>What may be wrong with a value on a piece.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It may be undefined at some points. The range holds at the others.</summary>
    Doubtful = 1,

    /// <summary>An overflow may make the computed double NaN, or send it down another branch than the real value.</summary>
    Fragile = 2,

    /// <summary>It is undefined on the whole piece.</summary>
    Undefined = 4 | Doubtful,

    /// <summary>This very operation may meet a pole or a branch point. Unlike the others, it is not handed on.</summary>
    Singular = 8,

    /// <summary>It may be infinite in earnest, because of an infinite constant. A bounded value never is.</summary>
    Infinite = 16,

    /// <summary>It is undefined on the whole piece, and C# gives NaN there rather than an infinity.</summary>
    NotANumber = 32 | Undefined,
}

/// <summary>The range of a node over a piece. That of a condition is [1, 1], [0, 0] or, if undecided, [0, 1].</summary>
internal record struct Enclosure(Interval Range, Traits Traits = Traits.None)
{
    public Interval Range = Range;
    public Traits Traits = Traits;

    public static Enclosure Undefined => new(Interval.Entire, Traits.Undefined);

    public readonly bool IsUndefined => (Traits & Traits.Undefined) == Traits.Undefined;

    public readonly bool IsNaN => (Traits & Traits.NotANumber) == Traits.NotANumber;

    public readonly bool IsDoubtful => (Traits & Traits.Doubtful) != 0;

    public readonly bool IsSingular => (Traits & Traits.Singular) != 0;

    /// <summary>Whether it is defined and bounded.</summary>
    public readonly bool IsTame => !IsDoubtful && Range.IsBounded;

    public readonly bool IsTrue => Range.Lo == 1;

    public readonly bool IsFalse => Range.Hi == 0;

    /// <summary>The traits that a value computed from this one has too.</summary>
    public readonly Traits Inherited => Traits & ~Traits.Singular;

    /// <summary>What is known of a value that is this one at some points and the other at the rest.</summary>
    public readonly Enclosure Hull(Enclosure other) =>
        IsUndefined && other.IsUndefined ? Undefined
        : IsUndefined ? new(other.Range, other.Inherited | Traits.Doubtful)
        : other.IsUndefined ? new(Range, Inherited | Traits.Doubtful)
        : new(Range.Hull(other.Range), Inherited | other.Inherited);
}
