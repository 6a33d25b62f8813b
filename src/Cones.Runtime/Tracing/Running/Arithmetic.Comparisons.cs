using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Tracing;

internal sealed partial class Arithmetic
{
    public static bool Compare(Relation relation, Modes modes, double a, double b) =>
        ((modes & Modes.Unsigned) != 0 && (double.IsNaN(a) || double.IsNaN(b))) || relation switch
        {
            Relation.Equal => a == b,
            Relation.NotEqual => a != b,
            Relation.Less => a < b,
            Relation.LessOrEqual => a <= b,
            Relation.Greater => a > b,
            _ => a >= b,
        };

    public Value Compare(Relation relation, Modes modes, Value a, Value b)
    {
        (a, b) = (symbols.Settled(a), symbols.Settled(b));
        if (a.Kind == Kind.Opaque || b.Kind == Kind.Opaque)
            return a.Kind == Kind.Opaque ? a : b;

        if (relation >= Relation.True && a.Kind == Kind.Integer)
            (relation, b) = (relation == Relation.True ? Relation.NotEqual : Relation.Equal, Value.Of(0));

        if (relation >= Relation.True)
            return symbols.Truth(relation == Relation.True ? symbols.ConditionOf(a) : symbols.Negation(symbols.ConditionOf(a)));

        if (a.IsInteger && b.IsInteger)
            return Value.Of(Integers.Compare(relation, modes, a.Bits, b.Bits));

        // A number is within two of its gaps only where the gaps are least. The gap at an infinity is NaN, which gives the same
        // answer only in |u| < gaps and its negation.
        if (a.Kind == Kind.Term && b.Kind == Kind.TwoGaps && a.Bits == b.Bits
            && symbols.Formula.Table.Nodes[(int)a.Bits].Op == Op.Abs
            && ((modes & Modes.Unsigned) != 0 ? relation.Opposite() : relation) is Relation.Less or Relation.LessOrEqual)
        {
            b = Value.Of(2 * double.Epsilon);
        }

        if (a.IsFloating && b.IsFloating)
        {
            return a.IsConstant && b.IsConstant
                ? Value.Of(Compare(relation, modes, a.Number, b.Number))
                : symbols.Truth(CompareFloating(relation, modes, symbols.TermOf(a), symbols.TermOf(b)));
        }

        if (a.IsFloating || b.IsFloating)
            throw a.Misused();

        return a.IsSymbolic || b.IsSymbolic
            ? symbols.Truth(symbols.Note(CompareIntegers(relation, modes, a, b), relation, modes, a, b))
            : Value.Of(CompareAddresses(relation, a, b));
    }

    private static Condition Ordered(Relation relation, Term a, Term b) => relation switch
    {
        Relation.Equal => a == b,
        Relation.NotEqual => a != b,
        Relation.Less => a < b,
        Relation.LessOrEqual => a <= b,
        Relation.Greater => a > b,
        _ => a >= b,
    };

    private Condition CompareFloating(Relation relation, Modes modes, Term a, Term b)
    {
        // An unordered comparison is the negation of the ordered opposite, which is what the source said.
        if ((modes & Modes.Unsigned) != 0)
            return !CompareFloating(relation.Opposite(), Modes.None, a, b);

        // Where the factor is 0, so are both sides, and their ratio is NaN. Later passes of the loop get the same answer.
        (Term left, Term right) = (a, b);
        if (relation > Relation.NotEqual && !symbols.IsMerging && CommonFactor.TryCancel(symbols, ref a, ref b, out Term factor)
            && symbols.Decide(factor == 0))
        {
            return !right.IsConstant && relation is Relation.LessOrEqual or Relation.GreaterOrEqual
                ? !Condition.IsNaN(left) & !Condition.IsNaN(right)
                : false;
        }

        if (relation != Relation.Equal)
            return Ordered(relation, a, b);

        (a, b) = a.IsConstant ? (b, a) : (a, b);
        return !b.IsConstant && a.IndexIn(symbols.Formula) == b.IndexIn(symbols.Formula) ? !Condition.IsNaN(a)
            : b.IsConstant && double.IsInfinity(b.Constant) ? Condition.IsInfinity(a) & (b.Constant > 0 ? a > 0 : a < 0)
            : a == b;
    }

    private Condition CompareIntegers(Relation relation, Modes modes, Value a, Value b)
    {
        bool isEquality = relation <= Relation.NotEqual;
        if (a.Kind == Kind.Truth && b.IsInteger)
        {
            bool ifTrue = Integers.Compare(relation, modes, 1, b.Bits), ifFalse = Integers.Compare(relation, modes, 0, b.Bits);
            return ifTrue == ifFalse ? ifTrue : ifTrue ? symbols.ConditionOf(a) : symbols.Negation(symbols.ConditionOf(a));
        }

        // A huge constant is rounded, which matters only if the other side can be as large.
        Term left = symbols.TermOf(a), right = symbols.TermOf(b);
        if ((IsHuge(left) && symbols.RangeOf(right).Magnitude > LargestExact)
            || (IsHuge(right) && symbols.RangeOf(left).Magnitude > LargestExact))
        {
            return Integers.Compare(relation, modes, symbols.Index(a), symbols.Index(b));
        }

        Condition signed = Ordered(relation, left, right);
        if (isEquality || (modes & Modes.Unsigned) == 0)
            return signed;

        // Without a sign, the order turns round when just one of the two is negative.
        Condition isMixed = IsNegative(left) ^ IsNegative(right);
        return Condition.Choose(isMixed, !signed, signed);
    }

    private static bool IsHuge(Term term) => term.IsConstant && Math.Abs(term.Constant) > LargestExact;

    private Condition IsNegative(Term term) => symbols.TryDecide(term < 0, out bool holds) ? holds : term < 0;

    private bool CompareAddresses(Relation relation, Value a, Value b)
    {
        if (a.Kind != b.Kind)
            (a, b) = (heap.ToPointer(a), heap.ToPointer(b));

        // Null is block 0, whether it is an object, a reference or the number 0.
        bool hasNull = (a.Handle == 0 && a.Bits == 0) || (b.Handle == 0 && b.Bits == 0);
        if (a.Handle == b.Handle && (a.Kind == b.Kind || hasNull))
            return Integers.Compare(relation, Modes.None, a.Bits, b.Bits);

        return a.Handle != b.Handle && (hasNull || relation <= Relation.NotEqual)
            ? Integers.Compare(relation, Modes.None, a.Handle, b.Handle)
            : throw new UnreadableException("compares addresses");
    }
}
