using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Cones.CompilerServices;

namespace Cones.Tracing;

/// <summary>What an operation on vectors does in each lane.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class LaneRules
{
    private delegate Value Rule(Machine machine, Value a, Value b, Value c);

    public static Native? Find(Method method, string name)
    {
        if (method.Parameters is not { Length: >= 1 and <= 3 } parameters)
            return null;

        Storage lane = parameters[^1].Leaves[0];
        int width = parameters.Max(parameter => parameter.Width);
        (string each, Code? across) = name switch
        {
            "Dot" => ("Multiply", Code.Add),
            "Sum" => ("op_UnaryPlus", Code.Add),
            "op_Equality" => ("Equals", Code.And),
            "op_Inequality" => ("Differs", Code.Or),
            [.., 'A', 'l', 'l'] => (name[..^3], Code.And),
            [.., 'A', 'n', 'y'] => (name[..^3], Code.Or),
            _ => (name, (Code?)null),
        };
        if (RuleOf(each, lane, parameters.Length, isMask: across == null) is not { } rule
            || (across == null && method.ResultWidth != width))
        {
            return null;
        }

        // With constants alone, the real method gives the very bits: it may fuse, or add in another order.
        method.PrefersReal = lane.IsFloating()
            && (across == Code.Add || parameters.Length != 2 || !name.StartsWith("op_", StringComparison.Ordinal));
        return (machine, cells) =>
        {
            Span<Value> lanes = stackalloc Value[width];
            int second = parameters[0].Width, third = method.ArgumentWidth - parameters[^1].Width;
            for (int i = 0; i < width; i++)
            {
                Value a = cells[i % second], c = cells[third + i % parameters[^1].Width];
                lanes[i] = rule(machine, a, parameters.Length == 3 ? cells[second + i % parameters[1].Width] : c, c);
            }

            for (int i = 1; across != null && i < width; i++)
                lanes[0] = machine.Arithmetic.Apply(across.Value, Modes.None, lanes[0], lanes[i]);

            lanes[0] = across == Code.Add ? machine.Arithmetic.Reread(lanes[0], lane) : lanes[0];
            lanes[..method.ResultWidth].CopyTo(cells);
        };
    }

    private static Rule? RuleOf(string name, Storage lane, int count, bool isMask) => (name, count) switch
    {
        ("op_Addition" or "Add", 2) => Arithmetic(Code.Add, lane),
        ("op_Subtraction" or "Subtract", 2) => Arithmetic(Code.Subtract, lane),
        ("op_Multiply" or "Multiply", 2) => Arithmetic(Code.Multiply, lane),
        ("op_Division" or "Divide", 2) => Arithmetic(Code.Divide, lane),
        ("op_UnaryPlus", 1) => (_, a, _, _) => a,
        ("op_UnaryNegation" or "Negate", 1) when lane.IsFloating() => (machine, a, _, _) => machine.Arithmetic.Negate(a),
        ("Equals", 2) => Comparison(Relation.Equal, lane, isMask),
        ("Differs", 2) => Comparison(Relation.NotEqual, lane, isMask),
        ("LessThan", 2) => Comparison(Relation.Less, lane, isMask),
        ("LessThanOrEqual", 2) => Comparison(Relation.LessOrEqual, lane, isMask),
        ("GreaterThan", 2) => Comparison(Relation.Greater, lane, isMask),
        ("GreaterThanOrEqual", 2) => Comparison(Relation.GreaterOrEqual, lane, isMask),
        ("ConditionalSelect", 3) => Select,
        _ when !lane.IsFloating() => null,
        ("FusedMultiplyAdd" or "MultiplyAddEstimate", 3) =>
            Function("FusedMultiplyAdd", lane, 3, (a, b, c) => Term.FusedMultiplyAdd(a, b, c)),
        ("Clamp" or "ClampNative", 3) => Function("Clamp", lane, 3, (a, least, most) => Term.Min(Term.Max(a, least), most)),
        ("SquareRoot", 1) => RuleOf("Sqrt", lane, count, isMask),
        (_, 1) when KnownMath.Unary(name) is { } unary => Function(name, lane, 1, (a, _, _) => unary(a)),
        (_, 2) when KnownMath.Binary(name) is { } binary => Function(name, lane, 2, (a, b, _) => binary(a, b)),
        _ => null,
    };

    private static Rule Arithmetic(Code code, Storage lane) => (machine, a, b, _) =>
    {
        Value result = machine.Arithmetic.Apply(code, code == Code.Divide ? ModesOf(lane) : Modes.None, a, b);
        return lane < Storage.Int32 ? machine.Arithmetic.Convert(result, lane, Modes.None) : result;
    };

    private static Modes ModesOf(Storage lane) => lane == lane.Signed() ? Modes.None : Modes.Unsigned;

    private static Rule Comparison(Relation relation, Storage lane, bool isMask) => (machine, a, b, _) =>
    {
        Value truth = machine.Arithmetic.Compare(relation, relation == Relation.NotEqual ? Modes.Unsigned : ModesOf(lane), a, b);
        return !isMask || truth.Kind == Kind.Opaque ? truth
            : new Value(Kind.Mask, 0, machine.Symbols.ConditionOf(truth).Truth.IndexIn(machine.Symbols.Formula));
    };

    private static Value Select(Machine machine, Value mask, Value yes, Value no)
    {
        if (mask.IsConstant && mask.Bits is 0 or -1)
            return mask.Bits == 0 ? no : yes;

        Condition condition = mask.Kind == Kind.Mask ? machine.Symbols.ConditionOf(mask) : throw mask.Misused();
        return machine.Symbols.TryDecide(condition, out bool holds) ? holds ? yes : no
            : machine.Symbols.TryChoose(condition, yes, no, takesIntegers: true, out Value chosen) ? chosen
            : machine.Symbols.Decide(condition) ? yes : no;
    }

    /// <summary>A lane of constants gets the value of the scalar function.</summary>
    private static Rule Function(string name, Storage lane, int count, Func<Term, Term, Term, Term> record)
    {
        Type type = lane == Storage.Single ? typeof(float) : typeof(double);
        MethodInfo? scalar = type.GetMethod(name, [.. Enumerable.Repeat(type, count)]);
        return (machine, a, b, c) =>
        {
            Span<Value> cells = [a, b, c];
            Symbols symbols = machine.Symbols;
            return a.IsConstant && b.IsConstant && c.IsConstant && scalar != null && RealCalls.TryDirect(Method.Of(scalar), cells)
                ? cells[0]
                : symbols.Floating(record(symbols.TermOf(a), symbols.TermOf(b), symbols.TermOf(c)));
        };
    }
}
