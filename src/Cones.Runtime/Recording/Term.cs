using System.ComponentModel;
using Cones.Formulas;

namespace Cones.CompilerServices;

/// <summary>
/// A number in a <see cref="Formula"/>: a constant, or a function of x. Operating on terms records the operation.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct Term
{
    // Null for a constant. Otherwise the payload is the node's index; two fields travel in registers.
    private readonly Formula? formula;
    private readonly long payload;

    internal Term(Formula formula, int index) => (this.formula, payload) = (formula, index);

    private Term(double constant) => payload = BitConverter.DoubleToInt64Bits(constant);

    /// <summary>The value of a body that throws.</summary>
    public static Term Undefined => double.NaN;

    internal bool IsConstant => formula == null;

    internal double Constant => BitConverter.Int64BitsToDouble(payload);

    internal bool IsX => formula != null && payload == Node.X;

    /// <summary>Takes a number that does not depend on x.</summary>
    /// <param name="constant">The number.</param>
    public static implicit operator Term(double constant) => new(constant);

    /// <summary>Records a negation.</summary>
    public static Term operator -(Term a) => Exact(Op.Negate, a);

    /// <summary>Records a sum.</summary>
    public static Term operator +(Term a, Term b) => Exact(Op.Add, a, b);

    /// <summary>Records a difference.</summary>
    public static Term operator -(Term a, Term b) => Exact(Op.Subtract, a, b);

    /// <summary>Records a product.</summary>
    public static Term operator *(Term a, Term b) => Exact(Op.Multiply, a, b);

    /// <summary>Records a quotient.</summary>
    public static Term operator /(Term a, Term b) => Exact(Op.Divide, a, b);

    /// <summary>Records a remainder, which has the sign of the dividend.</summary>
    public static Term operator %(Term a, Term b) => Exact(Op.Remainder, a, b);

    /// <summary>Records a comparison.</summary>
    public static Condition operator <(Term a, Term b) => Compare(Op.Less, a, b);

    /// <summary>Records a comparison.</summary>
    public static Condition operator <=(Term a, Term b) => Compare(Op.LessOrEqual, a, b);

    /// <summary>Records a comparison.</summary>
    public static Condition operator >(Term a, Term b) => Compare(Op.Less, b, a);

    /// <summary>Records a comparison.</summary>
    public static Condition operator >=(Term a, Term b) => Compare(Op.LessOrEqual, b, a);

    /// <summary>Records a comparison.</summary>
    public static Condition operator ==(Term a, Term b) => Compare(Op.Equal, a, b);

    /// <summary>Records a comparison.</summary>
    public static Condition operator !=(Term a, Term b) => !Compare(Op.Equal, a, b);

    /// <summary>Records a branch.</summary>
    /// <param name="condition">The condition.</param>
    /// <param name="whenTrue">The value where it holds. It may be undefined elsewhere.</param>
    /// <param name="whenFalse">The value where it does not hold. It may be undefined elsewhere.</param>
    /// <returns>The merged value.</returns>
    public static Term Choose(Condition condition, Term whenTrue, Term whenFalse)
    {
        Term truth = condition.Truth;
        if (truth.formula is not { } owner)
            return truth.Constant != 0 ? whenTrue : whenFalse;

        return new(owner, owner.Table.Choose(truth.IndexIn(owner), whenTrue.IndexIn(owner), whenFalse.IndexIn(owner)));
    }

    /// <summary>Tells whether the other object is the same constant or the same recorded operation.</summary>
    /// <param name="obj">The other object.</param>
    /// <returns>Whether it is.</returns>
    public override bool Equals(object? obj) => obj is Term other && formula == other.formula && payload == other.payload;

    /// <inheritdoc/>
    public override int GetHashCode() => payload.GetHashCode();

    /// <summary>An operation that gives the same double on every path, and so can be folded.</summary>
    internal static Term Exact(Op op, Term a) => a.IsConstant ? PointPass.Apply(op, a.Constant, a.Constant) : Record(op, a);

    /// <inheritdoc cref="Exact(Op, Term)"/>
    internal static Term Exact(Op op, Term a, Term b) =>
        a.IsConstant && b.IsConstant ? PointPass.Apply(op, a.Constant, b.Constant) : Record(op, a, b);

    internal int IndexIn(Formula owner) =>
        formula == owner ? (int)payload
        : formula == null ? owner.Table.Constant(Constant)
        : throw new InvalidOperationException("The term belongs to another formula.");

    private static Term Record(Op op, Term a)
    {
        Formula owner = a.formula ?? Formula.Current;
        return new(owner, owner.Table.Unary(op, a.IndexIn(owner)));
    }

    private static Term Record(Op op, Term a, Term b)
    {
        Formula owner = a.formula ?? b.formula ?? Formula.Current;
        return new(owner, owner.Table.Binary(op, a.IndexIn(owner), b.IndexIn(owner)));
    }

    private static Condition Compare(Op op, Term a, Term b)
    {
        // Nothing compares with NaN, and every x compares with an infinity as 0 does.
        if (a.Is(double.NaN) || b.Is(double.NaN))
            return false;

        if (a.IsX && b.IsConstant && double.IsInfinity(b.Constant))
            a = 0;
        else if (b.IsX && a.IsConstant && double.IsInfinity(a.Constant))
            b = 0;

        var comparison = new Condition(Exact(op, a, b));
        return comparison.Truth.formula is { GuardsComparisons: true } ? IsNumber(a) & IsNumber(b) & comparison : comparison;
    }

    private static Condition IsNumber(Term a) => a.IsX ? true : !Condition.IsNaN(a);

    private bool Is(double constant) => IsConstant && Constant.Equals(constant);
}
