using System.ComponentModel;
using Cones.Formulas;

namespace Cones.CompilerServices;

/// <summary>A truth value in a <see cref="Formula"/>: a constant, or a function of x.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Condition
{
    internal Condition(Term truth) => Truth = truth;

    /// <summary>1 where the condition holds, else 0.</summary>
    internal Term Truth { get; }

    /// <summary>Takes a truth value that does not depend on x.</summary>
    /// <param name="constant">The truth value.</param>
    public static implicit operator Condition(bool constant) => new(constant ? 1.0 : 0.0);

    /// <summary>Records a negation.</summary>
    public static Condition operator !(Condition a) => new(Term.Exact(Op.Not, a.Truth));

    /// <summary>Records a conjunction. Either side may be undefined where the other is false.</summary>
    public static Condition operator &(Condition a, Condition b) =>
        a.Truth.IsConstant ? Choose(a, b, false)
        : b.Truth.IsConstant ? Choose(b, a, false)
        : new(Term.Exact(Op.And, a.Truth, b.Truth));

    /// <summary>Records a disjunction. Either side may be undefined where the other is true.</summary>
    public static Condition operator |(Condition a, Condition b) =>
        a.Truth.IsConstant ? Choose(a, true, b) : b.Truth.IsConstant ? Choose(b, true, a) : !(!a & !b);

    /// <summary>Records an exclusive disjunction.</summary>
    public static Condition operator ^(Condition a, Condition b) => Choose(a, !b, b);

    /// <summary>Records a branch between truth values.</summary>
    /// <param name="condition">The condition.</param>
    /// <param name="whenTrue">The value where it holds.</param>
    /// <param name="whenFalse">The value where it does not hold.</param>
    /// <returns>The merged value.</returns>
    public static Condition Choose(Condition condition, Condition whenTrue, Condition whenFalse) =>
        new(Term.Choose(condition, whenTrue.Truth, whenFalse.Truth));

    /// <summary>Records <see cref="double.IsNaN"/>.</summary>
    /// <param name="a">The number.</param>
    /// <returns>Whether it is NaN. Where ranges cannot tell, a proof allows for both answers.</returns>
    public static Condition IsNaN(Term a) => new(Term.Exact(Op.IsNaN, a));

    /// <summary>Records <see cref="double.IsFinite"/>.</summary>
    /// <param name="a">The number.</param>
    /// <returns>
    /// True where it is defined and cannot overflow, and false where it is NaN. Elsewhere a proof allows for both.
    /// </returns>
    public static Condition IsFinite(Term a) => a.IsX ? true : new Condition(Term.Exact(Op.IsFinite, a));

    /// <summary>Records <see cref="double.IsInfinity"/>.</summary>
    /// <param name="a">The number.</param>
    /// <returns>Whether it is neither finite nor NaN.</returns>
    public static Condition IsInfinity(Term a) => !IsFinite(a) & !IsNaN(a);
}
