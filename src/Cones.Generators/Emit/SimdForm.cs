using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>
/// Writes a body over vectors. A condition on x is a mask of lanes; a side of a branch runs only if a lane takes it, and
/// writes only to those lanes.
/// </summary>
internal sealed class SimdForm(CodeWriter writer, HashSet<Variable> varying, HashSet<Variable> fields, NameScope names)
    : ScalarForm(writer, fields)
{
    public const string Numbers = Vector + "<double>";

    private const string Vector = KnownNames.Vector;
    private const string Mask = Vector + "<long>";

    /// <summary>Beyond this, the rounding of repeated products would pass what proofs allow for a power.</summary>
    private const int LargestUnrolledPower = 8;

    private readonly Dictionary<Variable, string?> declaredUnder = [];

    /// <summary>The lanes that reach the statement being written; null for all.</summary>
    private string? active;

    public void Return(Expression result) => Writer.Line($"return {Lanes(result)};");

    protected override void Write(Statement statement)
    {
        switch (statement)
        {
            case Declare { Variable: var variable, Value: var value } when varying.Contains(variable):
                declaredUnder[variable] = active;
                Writer.Line($"{TypeOf(variable.Type)} {variable.Name} = {(value is null ? "default" : Lanes(value))};");
                break;
            case Assign { Variable: var variable, Value: var value } when varying.Contains(variable):
                bool isMasked = declaredUnder[variable] != active;
                Code assigned = isMasked ? Select(new(active!), Lanes(value), new(variable.Name)) : Lanes(value);
                Writer.Line($"{variable.Name} = {assigned};");
                break;
            case If branch when branch.Condition.DependsOn(varying):
                WriteBranch(branch);
                break;
            case Throw:
                Writer.Line("// The method throws here. NaN hands these nodes back to it.");
                Writer.Line($"return new {Numbers}(double.NaN);");
                break;
            default:
                base.Write(statement);
                break;
        }
    }

    private static string TypeOf(BodyType type) => type.Kind == ValueKind.Bool ? Mask : Numbers;

    private static Code Select(Code mask, Code whenTrue, Code whenFalse) =>
        Code.Invoke(Vector + ".ConditionalSelect", mask, whenTrue, whenFalse);

    private static Code Both(Code first, Code second) => Code.Invoke(KnownNames.Masks + ".Both", first, second);

    private void WriteBranch(If branch)
    {
        string? outer = active;
        Code taken = Keep("taken", Mask, Within(Lanes(branch.Condition)));
        WriteSide(taken, branch.Then);
        if (branch.Else.Count > 0)
            WriteSide(Keep("notTaken", Mask, Within(Code.Prefix("~", taken))), branch.Else);

        active = outer;

        Code Within(Code lanes) => outer is null ? lanes : Both(new(outer), lanes);
    }

    private void WriteSide(Code lanes, EquatableArray<Statement> side)
    {
        active = lanes.Text;
        if (side.Count > 0)
            Writer.Block($"if ({lanes} != {Mask}.Zero)", () => Write(side));
    }

    /// <summary>The expression in every lane. An integer that depends on x is held as a double.</summary>
    private Code Lanes(Expression expression) => expression switch
    {
        Constant { Type.Kind: ValueKind.Bool } constant => new(constant.Value == 1 ? Mask + ".AllBitsSet" : Mask + ".Zero"),
        _ when !expression.DependsOn(varying) => expression.Type.Kind == ValueKind.Bool
            ? new($"new {Mask}({Scalar(expression).AtLeast(Precedence.OrElse)} ? -1L : 0L)")
            : new($"new {Numbers}({Scalar(expression)})"),
        Load load => new(load.Variable.Name),
        Cast cast => Lanes(cast.Operand),

        // An integer has no negative zero.
        Unary { Type.Kind: ValueKind.Int } unary => Code.Infix(new(Numbers + ".Zero"), "-", Lanes(unary.Operand)),
        Unary unary => Code.Prefix(unary.Operator == "!" ? "~" : "-", Lanes(unary.Operand)),
        Binary binary => Lanes(binary),
        Choice choice => Select(Lanes(choice.Condition), Lanes(choice.WhenTrue), Lanes(choice.WhenFalse)),
        Call { Name: "Pow", Arguments: [var number, Constant { Value: double power }] }
            when power != 0 && Math.Abs(power) <= LargestUnrolledPower && power == Math.Floor(power) => Power(number, (int)power),
        Call { Name: "Pow", Arguments: [var number, var power] } when !power.DependsOn(varying) =>
            Code.Invoke(KnownNames.Lanes + ".Pow", Lanes(number), Scalar(power)),
        Call { Function.Vector: { } function } call => Code.Invoke(function, [.. call.Arguments.Select(Lanes)]),
        Call call => LaneByLane(call, call.Name, lane => Code.Invoke($"{call.Owner}.{call.Name}", lane)),
        _ => throw new InvalidOperationException($"No SIMD form for {expression.GetType().Name}."),
    };

    private Code Lanes(Binary binary)
    {
        if (binary.Operator == "%")
            return LaneByLane(binary, "remainder", lane => Code.Infix(lane[0], "%", lane[1]));

        // Vectors multiply and divide by a scalar directly, which reads better than a broadcast.
        if (binary.Operator is "*" or "/" && !binary.Right.DependsOn(varying))
            return Code.Infix(Lanes(binary.Left), binary.Operator, Scalar(binary.Right));

        Code left = binary.Operator == "*" && !binary.Left.DependsOn(varying) ? Scalar(binary.Left) : Lanes(binary.Left);
        Code right = Lanes(binary.Right);
        return binary.Operator switch
        {
            "<" => Code.Invoke(Vector + ".LessThan", left, right),
            "<=" => Code.Invoke(Vector + ".LessThanOrEqual", left, right),
            ">" => Code.Invoke(Vector + ".GreaterThan", left, right),
            ">=" => Code.Invoke(Vector + ".GreaterThanOrEqual", left, right),
            "==" => Code.Invoke(Vector + ".Equals", left, right),
            "!=" => Code.Prefix("~", Code.Invoke(Vector + ".Equals", left, right)),
            "&" => Both(left, right),
            _ => Code.Infix(left, binary.Operator, right),
        };
    }

    private Code Power(Expression number, int power)
    {
        Code factor = power > 0
            ? Named(number, "factor")
            : Keep("reciprocal", Numbers, Code.Infix(new(Numbers + ".One"), "/", Lanes(number)));
        return Enumerable.Repeat(factor, Math.Abs(power)).Aggregate((product, next) => Code.Infix(product, "*", next));
    }

    private Code LaneByLane(Expression expression, string name, Func<Code[], Code> apply)
    {
        string lane = names.Take("lane");
        Code value = apply([.. expression.Operands.Select(operand => InLane(operand, lane))]);
        string result = names.Take(char.ToLowerInvariant(name[0]) + name.Substring(1));
        bool isTest = expression.Type.Kind == ValueKind.Bool;
        Writer.Line($"{KnownNames.Lanes} {result} = default;");
        Writer.Block(
            $"for (int {lane} = 0; {lane} < {Numbers}.Count; {lane}++)",
            () => Writer.Line($"{result}[{lane}] = {value}{(isTest ? " ? 1 : 0" : "")};"));
        var values = new Code(result + ".Values");
        return isTest ? Code.Invoke(Vector + ".Equals", values, new Code(Numbers + ".One")) : values;
    }

    private Code InLane(Expression operand, string lane)
    {
        if (!operand.DependsOn(varying))
            return Scalar(operand);

        var element = new Code($"{Named(operand, "argument")}[{lane}]");
        return operand.Type.Kind == ValueKind.Int ? Code.Prefix("(int)", element) : element;
    }

    private Code Named(Expression expression, string name) =>
        expression is Load ? Lanes(expression) : Keep(name, Numbers, Lanes(expression));

    private Code Keep(string name, string type, Code value)
    {
        name = names.Take(name);
        Writer.Line($"{type} {name} = {value};");
        return new Code(name);
    }
}
