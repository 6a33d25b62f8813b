using System.Diagnostics.CodeAnalysis;
using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Tracing;

/// <summary>IL's arithmetic on values of every kind. Constants get what C# gives them, and the rest is recorded.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed partial class Arithmetic(Symbols symbols, Heap heap)
{
    // Up to here, sums and products of integers are exact in doubles.
    private const double LargestExact = 1L << 52;

    public Value Apply(Code code, Modes modes, Value a, Value b)
    {
        if (a.IsFloating && b.IsFloating && code <= Code.Remainder)
            return a.Kind == Kind.Term || b.Kind == Kind.Term ? Record(code, a, b) : Compute(code, a, b);

        if (a.IsInteger && b.IsInteger)
            return Integers.Apply(code, modes, a, b);

        if (a.Kind == Kind.Opaque || b.Kind == Kind.Opaque)
            return a.Kind == Kind.Opaque ? a : b;

        if (a.IsAddress || b.IsAddress)
            return Offset(code, heap.ToPointer(a), heap.ToPointer(b));

        (a, b) = (symbols.Settled(a), symbols.Settled(b));
        return (a.IsSymbolic || b.IsSymbolic) && TryRecordInteger(code, modes, a, b, out Value result)
            ? result
            : Integers.Apply(code, modes, symbols.Fix(a), symbols.Fix(b));
    }

    public Value Negate(Value a) => a.Kind switch
    {
        Kind.Double => Value.Of(-a.Number),
        Kind.Single => Value.Of((float)-a.Number),
        Kind.Term => symbols.Floating(-symbols.TermOf(a)),
        _ => Apply(Code.Subtract, Modes.None, Value.Of(0), a),
    };

    public Value Not(Value a) => Apply(Code.Subtract, Modes.None, Value.Of(-1), a);

    public Value Convert(Value a, Storage to, Modes modes)
    {
        a = symbols.Settled(a);
        symbols.UsesSingle |= to == Storage.Single && a.IsSymbolic;
        return a.Kind switch
        {
            Kind.Int32 or Kind.Int64 => Integers.Convert(a, to, modes),
            Kind.Single or Kind.Double => to == Storage.Double ? Value.Of(a.Number)
                : to == Storage.Single ? Value.Of((float)a.Number)
                : Integers.Convert(a.Number, to, modes),
            Kind.Term => to.IsFloating() ? a : Truncate(symbols.TermOf(a), to, modes),
            Kind.Integer or Kind.Truth => ConvertInteger(a, to, modes),
            Kind.Ref or Kind.Pointer or Kind.Loose when to.Signed() == Storages.NativeInt => heap.ToPointer(a),
            Kind.Opaque => a,
            _ => throw a.Misused(),
        };
    }

    /// <summary>A cell as another type of its size reads it. Only a narrow integer has its sign in the cell.</summary>
    public Value Reread(Value a, Storage type) =>
        type < Storage.Int32 && a.Kind is Kind.Int32 or Kind.Integer ? Convert(a, type, Modes.None) : a;

    private static Value Compute(Code code, Value a, Value b)
    {
        // A double holds more than twice the digits of a float, so rounding twice gives the float operation's result.
        double result = code switch
        {
            Code.Add => a.Number + b.Number,
            Code.Subtract => a.Number - b.Number,
            Code.Multiply => a.Number * b.Number,
            Code.Divide => a.Number / b.Number,
            _ => a.Number % b.Number,
        };
        return a.Kind == Kind.Single && b.Kind == Kind.Single ? Value.Of((float)result) : Value.Of(result);
    }

    private static bool Is(Value value, double constant) => value.Kind != Kind.Term && value.Number == constant;

    private static bool IsLong(Value value) => value.Kind == Kind.Int64 || value is { Kind: Kind.Integer, Handle: 64 };

    private static bool Fits(Interval range, Storage type) =>
        range.Lo >= Math.Max(Integers.Least(type), -LargestExact) && range.Hi <= Math.Min(Integers.Greatest(type), LargestExact);

    /// <remarks>General code is full of sums that start at 0, and of complex products with a part that is 0 or 1.</remarks>
    private Value Record(Code code, Value a, Value b)
    {
        if ((code is Code.Multiply or Code.Divide && Is(b, 1)) || (code is Code.Add or Code.Subtract && Vanishes(b) && !Is(a, 0)))
            return a;

        if ((code == Code.Multiply && Is(a, 1)) || (code == Code.Add && Vanishes(a) && !Is(b, 0)))
            return b;

        Term left = symbols.TermOf(a), right = symbols.TermOf(b);
        if (code == Code.Multiply && (Is(a, 0) || Is(b, 0)))
        {
            // The sign of a zero chooses the side of a complex cut, so it must be known. And 0 × ∞ is NaN.
            Term factor = Is(a, 0) ? right : left;
            Interval range = symbols.RangeOf(factor);
            if (range.Lo >= 0 != range.Hi <= 0 && (range.IsBounded || factor.Equals(symbols.Formula.X)))
                return range.Lo >= 0 ? Is(a, 0) ? a : b : Negate(Is(a, 0) ? a : b);
        }

        return symbols.Floating(code switch
        {
            Code.Add => left + right,
            Code.Subtract => left - right,
            Code.Multiply => left * right,
            Code.Divide => left / right,
            _ => left % right,
        });
    }

    /// <summary>Whether a value is 0, or 0 times something that is defined everywhere.</summary>
    private bool Vanishes(Value value)
    {
        if (value.Kind != Kind.Term)
            return value.Number == 0;

        ReadOnlySpan<Node> nodes = symbols.Formula.Table.Nodes;
        ref readonly Node node = ref nodes[(int)value.Bits];
        return node.Op == Op.Multiply
            && ((nodes[node.A] is { Op: Op.Constant, Constant: 0 } && IsPolynomial(nodes, node.B, 5))
                || (nodes[node.B] is { Op: Op.Constant, Constant: 0 } && IsPolynomial(nodes, node.A, 5)));
    }

    private static bool IsPolynomial(ReadOnlySpan<Node> nodes, int index, int depth) => nodes[index].Op switch
    {
        Op.X => true,
        Op.Constant => double.IsFinite(nodes[index].Constant),
        Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Square or Op.ScaledPower =>
            depth > 0 && IsPolynomial(nodes, nodes[index].A, depth - 1) && IsPolynomial(nodes, nodes[index].B, depth - 1),
        _ => false,
    };

    private Value Offset(Code code, Value a, Value b)
    {
        if (code == Code.Subtract && a.Kind == Kind.Pointer && b.Kind == Kind.Pointer && a.Handle == b.Handle)
            return Value.Of(a.Bits - b.Bits);

        (a, b) = code == Code.Add && b.IsAddress ? (b, a) : (a, b);
        return a.Kind == Kind.Pointer && code is Code.Add or Code.Subtract
            ? new Value(Kind.Pointer, a.Handle, a.Bits + (code == Code.Add ? 1 : -1) * symbols.Index(b))
            : throw new UnreadableException("computes with an address");
    }

    /// <summary>An integer stays a term for as long as it can, since each value that it is fixed at costs a path.</summary>
    private bool TryRecordInteger(Code code, Modes modes, Value a, Value b, out Value result)
    {
        result = default;
        if (code is Code.And or Code.Or or Code.Xor && Symbols.IsTruth(a) && Symbols.IsTruth(b))
        {
            Condition p = symbols.ConditionOf(a), q = symbols.ConditionOf(b);
            result = symbols.Truth(code == Code.And ? p & q : code == Code.Or ? p | q : p ^ q);
            return true;
        }

        if (a.IsFloating || b.IsFloating || (modes & Modes.Unsigned) != 0)
            return false;

        Term left = symbols.Bounded(a), right = symbols.Bounded(b);
        bool isLong = IsLong(a) || IsLong(b), isByPositive = b.IsInteger && b.Bits is > 0 and <= int.MaxValue;
        if (Math.Max(symbols.RangeOf(left).Magnitude, symbols.RangeOf(right).Magnitude) > LargestExact)
            return false;

        Term? term = code switch
        {
            Code.Add => left + right,
            Code.Subtract => left - right,
            Code.Multiply => left * right,
            Code.Remainder when isByPositive => Below(left % right, b.Bits, 1 - b.Bits),
            Code.Divide when isByPositive => Term.Truncate(left / right),
            Code.And when isByPositive && long.IsPow2(b.Bits + 1) =>
                Below(left - Term.Floor(left / (b.Bits + 1.0)) * (b.Bits + 1.0), b.Bits + 1, 0),
            _ => null,
        };
        if (term is not { } exact)
            return false;

        // Where it overflows, a path for each value is all that is left.
        Storage type = isLong ? Storage.Int64 : Storage.Int32;
        bool fits = code > Code.Multiply || Fits(symbols.RangeOf(exact), type)
            || (!isLong && symbols.Decide(exact >= int.MinValue & exact <= int.MaxValue));
        result = symbols.Integer(exact, isLong);
        return fits;
    }

    /// <summary>
    /// Changes no value of an integer that lies from the least to below a limit, but lets ranges see that it does.
    /// </summary>
    private Term Below(Term integer, long limit, long least)
    {
        Interval range = symbols.RangeOf(integer);
        integer = range.Hi < limit ? integer : Term.Min(integer, limit - 1);
        return range.Lo >= least ? integer : Term.Max(integer, least);
    }

    private Value Truncate(Term term, Storage to, Modes modes)
    {
        // C# saturates at the limits of 32 or 64 bits, and narrows from there.
        Storage wide = to < Storage.Int32 ? Storage.Int32 : to;
        double least = Integers.Least(wide), greatest = Integers.Greatest(wide);
        if ((modes & Modes.Checked) != 0 && !symbols.Decide(term > least - 1 & term < greatest + 1))
            throw Raised.Overflow();

        if (wide == Storage.Int32)
        {
            Value whole =
                symbols.Integer(Fits(symbols.RangeOf(term), wide) ? Term.Truncate(term) : Term.ToInt32(term), isLong: false);
            return to == wide ? whole : ConvertInteger(whole, to, modes);
        }

        if (wide == Storage.Int64)
        {
            return symbols.Integer(
                Term.Truncate(Fits(symbols.RangeOf(term), wide) ? term : Term.Min(Term.Max(term, least), greatest)), true);
        }

        double limit = wide == Storage.UInt32 ? int.MaxValue : LargestExact;
        if (!symbols.Decide(term > -limit & term < limit))
            throw new UnreadableException("converts a huge number to an integer");

        return symbols.Integer(Term.Truncate(Term.Max(term, 0)), isLong: wide == Storage.UInt64);
    }

    private Value ConvertInteger(Value a, Storage to, Modes modes)
    {
        if (!a.IsSymbolic)
            return Integers.Convert(a, to, modes);

        Term term = symbols.TermOf(a);
        if (a.Kind == Kind.Truth && to < Storage.Int64)
            return a;

        Interval range = symbols.RangeOf(symbols.Bounded(a));
        bool keepsValue = ((modes & Modes.Unsigned) == 0 || range.Lo >= 0)
            && (to.IsFloating() || Fits(range, to == Storage.UInt32 && range.Lo < 0 && modes == Modes.None ? Storage.Int32 : to))
            && (to != Storage.UInt32 || range.Hi <= int.MaxValue);
        if (!keepsValue)
            return Integers.Convert(symbols.Fix(a), to, modes);

        return to.IsFloating() ? symbols.Floating(term) : symbols.Integer(term, to >= Storage.Int64);
    }
}
