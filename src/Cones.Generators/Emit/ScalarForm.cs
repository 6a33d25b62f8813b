using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the parts of a body that do not depend on x, as plain C#. The other forms add the parts that do.</summary>
internal class ScalarForm(CodeWriter writer, HashSet<Variable> fields)
{
    protected CodeWriter Writer => writer;

    public void Write(IEnumerable<Statement> block)
    {
        foreach (Statement statement in block)
            Write(statement);
    }

    protected virtual void Write(Statement statement)
    {
        switch (statement)
        {
            case Declare { Variable: var variable, Value: var value }:
                bool isScoped = value is null && variable.Type.Kind == ValueKind.RefLike;
                string type = fields.Contains(variable) ? "" : $"{(isScoped ? "scoped " : "")}{variable.Type.Name} ";
                writer.Line($"{type}{variable.Name} = {(value is null ? "default" : Scalar(value))};");
                break;
            case Assign { IsElement: true } write:
                writer.Line($"{Scalar(write.Value)};");
                break;
            case Assign assign:
                writer.Line($"{assign.Variable.Name} = {Scalar(assign.Value)};");
                break;
            case Execute call:
                writer.Line($"{Scalar(call.Value)};");
                break;
            case If branch:
                writer.Block($"if ({Scalar(branch.Condition)})", () => Write(branch.Then));
                if (branch.Else.Count > 0)
                    writer.Block("else", () => Write(branch.Else));

                break;
            case Loop { Body: [If { Then: [Exit], Else: [] } test, ..] } loop:
                writer.Block($"while ({Scalar(Unary.Not(test.Condition))})", () => WritePass(loop.Body.Skip(1)));
                break;
            case Loop loop:
                writer.Block("while (true)", () => WritePass(loop.Body));
                break;
            case Exit:
                writer.Line("break;");
                break;
            default:
                throw new InvalidOperationException($"No scalar form for {statement.GetType().Name}.");
        }
    }

    protected virtual void WritePass(IEnumerable<Statement> loop) => Write(loop);

    protected virtual Code Scalar(Expression expression) => expression switch
    {
        Constant constant => new Code(constant.Text, constant.Text[0] is '-' or '(' ? Precedence.Prefix : Precedence.Primary),
        Load load => new Code(load.Variable.Name),
        Unary unary => Guard(Code.Prefix(unary.Operator, Scalar(unary.Operand)), unary.Overflow),
        Binary binary => Guard(Code.Infix(Scalar(binary.Left), binary.Operator, Scalar(binary.Right)), binary.Overflow),
        Cast cast => Guard(Code.Prefix($"({cast.Type.Name})", Scalar(cast.Operand)), cast.Overflow),
        Choice choice => Code.Conditional(Scalar(choice.Condition), Scalar(choice.WhenTrue), Scalar(choice.WhenFalse)),

        // Math.Sign throws at NaN. Lowering has made that a statement, and hoisting may take the call out from behind it.
        Call { Name: "Sign", Arguments: [var number] } => Scalar(new Choice(
            Binary.Test(">", number, Constant.Of(0.0)),
            Constant.Of(1),
            new Choice(Binary.Test("<", number, Constant.Of(0.0)), Constant.Of(-1), Constant.Of(0)))),
        Call call => Code.Invoke($"{call.Owner}.{call.Name}", call.Arguments.Select(Scalar)),
        Verbatim { Format: var format, Holes: var holes } =>
            new Code(CSharpText.Format(format, holes.Select(hole => Scalar(hole).AtLeast(Precedence.Primary)))),
        _ => throw new InvalidOperationException($"No scalar form for {expression.GetType().Name}."),
    };

    private static Code Guard(Code code, Overflow overflow) =>
        overflow.IsExplicit ? Code.Invoke(overflow.IsChecked ? "checked" : "unchecked", code) : code;
}
