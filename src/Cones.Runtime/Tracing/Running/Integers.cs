using System.Numerics;

namespace Cones.Tracing;

/// <summary>IL's arithmetic on integers that do not depend on x.</summary>
internal static class Integers
{
    public static Value Apply(Code code, Modes modes, Value a, Value b)
    {
        bool isLong = a.Kind == Kind.Int64 || (b.Kind == Kind.Int64 && code is not (Code.ShiftLeft or Code.ShiftRight));
        bool isUnsigned = (modes & Modes.Unsigned) != 0, isChecked = (modes & Modes.Checked) != 0;
        try
        {
            return (isLong, isUnsigned) switch
            {
                (false, false) => Value.Of(Apply(code, isChecked, (int)a.Bits, (int)b.Bits)),
                (false, true) => Value.Of((int)Apply(code, isChecked, (uint)a.Bits, (uint)b.Bits)),
                (true, false) => Value.Of(Apply(code, isChecked, a.Bits, b.Bits)),
                _ => Value.Of((long)Apply(code, isChecked, (ulong)a.Bits, (ulong)b.Bits)),
            };
        }
        catch (ArithmeticException exception)
        {
            throw new Raised(exception.GetType());
        }
    }

    /// <remarks>Extending by the sign keeps the unsigned order, so one comparison serves both widths.</remarks>
    public static bool Compare(Relation relation, Modes modes, long a, long b)
    {
        if ((modes & Modes.Unsigned) != 0 && relation < Relation.True)
            (a, b) = (a ^ long.MinValue, b ^ long.MinValue);

        return relation switch
        {
            Relation.Equal => a == b,
            Relation.NotEqual => a != b,
            Relation.Less => a < b,
            Relation.LessOrEqual => a <= b,
            Relation.Greater => a > b,
            Relation.GreaterOrEqual => a >= b,
            Relation.True => a != 0,
            _ => a == 0,
        };
    }

    public static Value Convert(Value value, Storage to, Modes modes)
    {
        bool isUnsigned = (modes & Modes.Unsigned) != 0 || (modes == Modes.None && to == Storage.UInt64);
        long bits = isUnsigned && value.Kind == Kind.Int32 ? (uint)value.Bits : value.Bits;
        if (to.IsFloating())
            return to == Storage.Single ? Value.Of((float)bits) : Value.Of(isUnsigned ? (ulong)bits : (double)bits);

        if ((modes & Modes.Checked) == 0)
            return to.Narrow(bits);

        Int128 exact = isUnsigned ? (ulong)bits : (Int128)bits;
        return exact >= Least(to) && exact <= Greatest(to) ? to.Narrow(bits) : throw Raised.Overflow();
    }

    public static Value Convert(double number, Storage to, Modes modes)
    {
        if ((modes & Modes.Checked) != 0 && (double.IsNaN(number) || (Int128)number < Least(to) || (Int128)number > Greatest(to)))
            throw Raised.Overflow();

        return to switch
        {
            Storage.UInt32 => Value.Of((int)(uint)number),
            Storage.Int64 => Value.Of((long)number),
            Storage.UInt64 => Value.Of((long)(ulong)number),
            _ => to.Narrow((int)number),
        };
    }

    public static Relation Opposite(this Relation relation) => relation switch
    {
        Relation.Equal => Relation.NotEqual,
        Relation.NotEqual => Relation.Equal,
        Relation.Less => Relation.GreaterOrEqual,
        Relation.LessOrEqual => Relation.Greater,
        Relation.Greater => Relation.LessOrEqual,
        _ => Relation.Less,
    };

    public static long Least(Storage type) => type == type.Signed() ? -1L << (8 * type.Bytes() - 1) : 0;

    public static ulong Greatest(Storage type) => ulong.MaxValue >> (64 - 8 * type.Bytes() + (type == type.Signed() ? 1 : 0));

    private static T Apply<T>(Code code, bool isChecked, T a, T b)
        where T : IBinaryInteger<T> => code switch
        {
            Code.Add => isChecked ? checked(a + b) : a + b,
            Code.Subtract => isChecked ? checked(a - b) : a - b,
            Code.Multiply => isChecked ? checked(a * b) : a * b,
            Code.Divide => a / b,
            Code.Remainder => a % b,
            Code.And => a & b,
            Code.Or => a | b,
            Code.Xor => a ^ b,
            Code.ShiftLeft => a << int.CreateTruncating(b),
            _ => a >> int.CreateTruncating(b),
        };
}
