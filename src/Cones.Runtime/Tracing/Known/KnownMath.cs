using System.Diagnostics.CodeAnalysis;
using Cones.CompilerServices;

namespace Cones.Tracing;

/// <summary>The functions of <see cref="Math"/>, <see cref="MathF"/>, <see cref="double"/> and <see cref="float"/>.</summary>
/// <remarks>Those not listed, such as Lerp, are written in terms of these, and are read like any other code.</remarks>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownMath
{
    public static Native? Find(Method method, string type, string name)
    {
        if (method.Owner.Type == typeof(ComplexStandIns))
        {
            return name == nameof(ComplexStandIns.IsFixed) ? (_, cells) => cells[0] = Value.Of(cells[0].IsConstant)
                : name == nameof(ComplexStandIns.Product) ? UnroundedProduct
                : null;
        }

        if (type == "System.Math" && name is "Min" or "Max" && method.Result is { Storage: Storage.Int32 })
            return OfIntegers(method, name == "Min" ? Term.Min : Term.Max);

        if (type is not ("System.Math" or "System.MathF" or "System.Double" or "System.Single")
            || method.HasThis || method.Parameters is not [{ Storage: Storage.Single or Storage.Double }, ..])
        {
            return null;
        }

        Native? native = Find(method, name);
        if (native == null)
            return null;

        // A predicate is quicker to answer here than by reflection.
        (method.IsElementary, method.PrefersReal) = (true, method.Result?.Type != typeof(bool));
        return (machine, cells) =>
        {
            foreach (Value argument in cells[..method.ArgumentWidth])
            {
                if (argument.Kind == Kind.Opaque)
                {
                    cells[..method.ResultWidth].Fill(argument);
                    return;
                }
            }

            native(machine, cells);
        };
    }

    public static Func<Term, Term>? Unary(string name) => name switch
    {
        "Abs" => Term.Abs,
        "Sqrt" => Term.Sqrt,
        "Cbrt" => Term.Cbrt,
        "Exp" => Term.Exp,
        "Exp2" => Term.Exp2,
        "Exp10" => Term.Exp10,
        "ExpM1" => Term.ExpM1,
        "Log" => Term.Log,
        "Log2" => Term.Log2,
        "Log10" => Term.Log10,
        "LogP1" => Term.LogP1,
        "Sin" => Term.Sin,
        "Cos" => Term.Cos,
        "Tan" => Term.Tan,
        "SinPi" => Term.SinPi,
        "CosPi" => Term.CosPi,
        "TanPi" => a => Term.SinPi(a) / Term.CosPi(a),
        "Asin" => Term.Asin,
        "Acos" => Term.Acos,
        "Atan" => Term.Atan,
        "Sinh" => Term.Sinh,
        "Cosh" => Term.Cosh,
        "Tanh" => Term.Tanh,
        "Asinh" => Term.Asinh,
        "Acosh" => Term.Acosh,
        "Atanh" => Term.Atanh,
        "Floor" => Term.Floor,
        "Ceiling" => Term.Ceiling,
        "Round" => Term.Round,
        "Truncate" => Term.Truncate,
        _ => null,
    };

    public static Func<Term, Term, Term>? Binary(string name) => name switch
    {
        "Pow" => (a, b) => b.IsConstant ? Term.Pow(a, b.Constant) : Term.Pow(a, b),
        "Log" => Term.Log,
        "Atan2" => Term.Atan2,
        "Hypot" => Term.Hypot,
        "Min" or "MinNative" => Term.Min,
        "Max" or "MaxNative" => Term.Max,
        "CopySign" => Term.CopySign,
        "IEEERemainder" or "Ieee754Remainder" => (a, b) => a - b * Term.Round(a / b),
        "ScaleB" => (a, n) => a * (n.IsConstant && Math.Abs(n.Constant) < 1023 ? Math.ScaleB(1, (int)n.Constant) : Term.Exp2(n)),
        "RootN" => Root,
        _ => null,
    };

    /// <summary>A real number has no -0.</summary>
    public static Func<Term, Condition>? Predicate(string name) => name switch
    {
        "IsNaN" => Condition.IsNaN,
        "IsFinite" => Condition.IsFinite,
        "IsInfinity" => Condition.IsInfinity,
        "IsPositiveInfinity" => a => Condition.IsInfinity(a) & a > 0,
        "IsNegativeInfinity" => a => Condition.IsInfinity(a) & a < 0,
        "IsNegative" => a => a.IsConstant ? double.IsNegative(a.Constant) : a < 0,
        "IsPositive" => a => a.IsConstant ? double.IsPositive(a.Constant) : a >= 0,
        "IsZero" => a => a == 0,
        _ => null,
    };

    /// <summary>.NET rounds away from 0 by adding a little less than a half, which is right only if the sum is rounded.</summary>
    public static Value Round(Machine machine, Value number, Value mode)
    {
        var rounding = (MidpointRounding)machine.Symbols.Index(mode);
        Term a = Enum.IsDefined(rounding) ? machine.Symbols.TermOf(number) : throw new Raised(typeof(ArgumentException));
        if (a.IsConstant)
            return new Value(number.Kind, 0, Value.Of(Math.Round(a.Constant, rounding)).Bits);

        return machine.Symbols.Floating(rounding switch
        {
            MidpointRounding.AwayFromZero => Term.Truncate(a + Term.CopySign(0.5, a)),
            MidpointRounding.ToZero => Term.Truncate(a),
            MidpointRounding.ToNegativeInfinity => Term.Floor(a),
            MidpointRounding.ToPositiveInfinity => Term.Ceiling(a),
            _ => Term.Round(a),
        });
    }

    private static Term Root(Term a, Term n) =>
        !n.IsConstant ? throw new UnreadableException("takes a root whose degree depends on x")
        : n.Constant switch
        {
            1 => a,
            2 => Term.Sqrt(a),
            3 => Term.Cbrt(a),
            0 => Term.Undefined,
            _ => double.IsOddInteger(n.Constant)
                ? Term.CopySign(Term.Pow(Term.Abs(a), 1 / n.Constant), a)
                : Term.Pow(a, 1 / n.Constant),
        };

    private static Native? Find(Method method, string name) => (method.Parameters.Length, name) switch
    {
        (1, "Sign") => (machine, cells) =>
            cells[0] = machine.Symbols.Integer(Term.Sign(machine.Symbols.TermOf(cells[0])), isLong: false),
        (1, "IsNormal" or "IsSubnormal") => (machine, cells) => cells[0] = machine.Symbols.Truth(
            IsOfSize(Term.Abs(machine.Symbols.TermOf(cells[0])), method.Parameters[0].Storage, name == "IsNormal")),
        (1, "ConvertToIntegerNative") when method.Result is { Storage: Storage.Int32 or Storage.Int64 } result =>
            (machine, cells) => cells[0] = ConvertInRange(machine, cells[0], result.Storage),
        (1, "SinCos") => Pair(Term.Sin, Term.Cos),
        (1, "SinCosPi") => Pair(Term.SinPi, Term.CosPi),
        (1, _) when Unary(name) is { } unary => (machine, cells) =>
            cells[0] = machine.Symbols.Floating(unary(machine.Symbols.TermOf(cells[0]))),
        (1, _) when Predicate(name) is { } predicate => (machine, cells) =>
            cells[0] = machine.Symbols.Truth(predicate(machine.Symbols.TermOf(cells[0]))),
        (2, "Round") when method.Parameters[1].Type.IsEnum => (machine, cells) => cells[0] = Round(machine, cells[0], cells[1]),
        (2, _) when Binary(name) is { } binary => (machine, cells) =>
            cells[0] = machine.Symbols.Floating(binary(machine.Symbols.TermOf(cells[0]), machine.Symbols.TermOf(cells[1]))),
        (3, "FusedMultiplyAdd" or "MultiplyAddEstimate") => (machine, cells) => cells[0] = machine.Symbols.Floating(
            Term.FusedMultiplyAdd(
                machine.Symbols.TermOf(cells[0]), machine.Symbols.TermOf(cells[1]), machine.Symbols.TermOf(cells[2]))),
        _ => null,
    };

    private static void UnroundedProduct(Machine machine, Span<Value> cells)
    {
        (Value a, Value b, Formula formula) = (cells[0], cells[1], machine.Symbols.Formula);
        cells[0] = a.IsConstant && b.IsConstant && Math.FusedMultiplyAdd(a.Number, b.Number, -(a.Number * b.Number)) != 0
            ? new Value(
                Kind.Term, 0, formula.Table.FusedProduct(formula.Table.Constant(a.Number), formula.Table.Constant(b.Number)))
            : machine.Arithmetic.Apply(Code.Multiply, Modes.None, a, b);
    }

    /// <summary>An index that is kept within a table has a range that shows it, and needs no branch.</summary>
    private static Native OfIntegers(Method method, Func<Term, Term, Term> record)
    {
        method.IsElementary = true;
        return (machine, cells) => cells[0] = cells[0].Kind == Kind.Opaque ? cells[0] : cells[1].Kind == Kind.Opaque ? cells[1]
            : machine.Symbols.Integer(record(machine.Symbols.TermOf(cells[0]), machine.Symbols.TermOf(cells[1])), isLong: false);
    }

    /// <summary>Out of range, each processor gives its own answer.</summary>
    private static Value ConvertInRange(Machine machine, Value number, Storage to) =>
        machine.Symbols.Decide(Term.Abs(machine.Symbols.TermOf(number)) < (double)Integers.Greatest(to))
            ? machine.Arithmetic.Convert(number, to, Modes.None)
            : throw new UnreadableException("converts a huge number to an integer");

    private static Condition IsOfSize(Term size, Storage type, bool isNormal)
    {
        double least = Math.ScaleB(1, type == Storage.Single ? -126 : -1022);
        return isNormal ? size >= least & Condition.IsFinite(size) : size < least & size > 0;
    }

    private static Native Pair(Func<Term, Term> first, Func<Term, Term> second) => (machine, cells) =>
    {
        Term a = machine.Symbols.TermOf(cells[0]);
        (cells[0], cells[1]) = (machine.Symbols.Floating(first(a)), machine.Symbols.Floating(second(a)));
    };
}
