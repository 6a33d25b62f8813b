using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes expressions over terms and conditions, and the decisions that turn those into plain values.</summary>
internal abstract class TermForm(
    CodeWriter writer, HashSet<Variable> fields, HashSet<Variable> varying, string formula, Folding folding)
    : ScalarForm(writer, fields)
{
    protected const string Term = KnownNames.Term;
    protected const string Condition = KnownNames.Condition;

    private const string Integers = KnownNames.Integers;

    protected HashSet<Variable> Varying => varying;

    protected string Formula => formula;

    protected static string TypeOf(BodyType type) => type.Kind == ValueKind.Bool ? Condition : Term;

    /// <summary>The local that holds a variable at this point; null if it has no value yet.</summary>
    protected abstract string? NameOf(Variable variable);

    protected override Code Scalar(Expression expression) => expression switch
    {
        Decision { Type.Kind: ValueKind.Bool } decision => Code.Invoke(formula + ".Decide", Terms(decision.Operand)),
        Decision { Operand: Load { Type.Kind: ValueKind.Int } load } when NameOf(load.Variable) is { } name =>
            new($"{Integers}.Settle({formula}, ref {name})"),
        Decision decision =>
            Code.Invoke(formula + (decision.Type.Kind == ValueKind.Int ? ".ToInt32" : ".ToInt64"), Terms(decision.Operand)),
        Possibility possibility => Code.Invoke(formula + ".MayHold", Terms(possibility.Condition)),
        _ => base.Scalar(expression),
    };

    /// <summary>A double or a bool converts to a term or a condition by itself. An integer is held as a double.</summary>
    protected Code Terms(Expression expression) => expression switch
    {
        _ when !expression.DependsOn(varying) => Scalar(expression),
        Load load => new(NameOf(load.Variable) ?? $"default({TypeOf(load.Type)})"),
        Cast { Type.Kind: ValueKind.Int, Operand.Type.Kind: ValueKind.Double } cast => cast.Overflow.IsChecked
            ? Code.Invoke(Integers + ".Checked", new Code(formula), Terms(cast.Operand))
            : Code.Invoke(Term + ".ToInt32", Terms(cast.Operand)),
        Cast cast => Terms(cast.Operand),

        // An integer has no negative zero.
        Unary { Type.Kind: ValueKind.Int } unary => Code.Infix(new("0.0"), "-", Terms(unary.Operand)),
        Unary unary => Code.Prefix(unary.Operator, Terms(unary.Operand)),
        Binary { Left.Type.Kind: ValueKind.Bool, Operator: "==" } same => Code.Prefix("!", Terms(same with { Operator = "^" })),
        Binary { Left.Type.Kind: ValueKind.Bool, Operator: "!=" } different => Terms(different with { Operator = "^" }),
        Binary { Type.Kind: ValueKind.Int } whole =>
            Code.Invoke(Integers + (whole.Overflow.IsChecked ? ".Checked" : ".Wrapped"), new Code(formula), Infix(whole)),
        Binary binary => Infix(binary),
        Choice choice when !choice.Condition.DependsOn(varying) =>
            Code.Conditional(Scalar(choice.Condition), Terms(choice.WhenTrue), Terms(choice.WhenFalse)),
        Choice choice => Code.Invoke(TypeOf(choice.Type) + ".Choose", choice.Operands.Select(Terms)),
        Call call when folding.MethodFor(call) is { } method => Code.Invoke(method, call.Arguments.Select(Terms)),
        Call { Function.Enclosure: { } format } call =>
            new(CSharpText.Format(format, call.Arguments.Select(argument => Terms(argument).Text))),
        _ => throw new InvalidOperationException($"No enclosure form for {expression.GetType().Name}."),
    };

    private Code Infix(Binary binary) => Code.Infix(Terms(binary.Left), binary.Operator, Terms(binary.Right));
}
