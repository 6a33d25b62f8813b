using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Expressions and the built-in operators.</summary>
internal sealed partial class Lowering
{
    private static string OperatorOf(BinaryOperatorKind kind, IOperation operation) => kind switch
    {
        BinaryOperatorKind.Add => "+",
        BinaryOperatorKind.Subtract => "-",
        BinaryOperatorKind.Multiply => "*",
        BinaryOperatorKind.Divide => "/",
        BinaryOperatorKind.Remainder => "%",
        BinaryOperatorKind.LeftShift => "<<",
        BinaryOperatorKind.RightShift => ">>",
        BinaryOperatorKind.And => "&",
        BinaryOperatorKind.Or => "|",
        BinaryOperatorKind.ExclusiveOr => "^",
        BinaryOperatorKind.Equals => "==",
        BinaryOperatorKind.NotEquals => "!=",
        BinaryOperatorKind.LessThan => "<",
        BinaryOperatorKind.LessThanOrEqual => "<=",
        BinaryOperatorKind.GreaterThan => ">",
        BinaryOperatorKind.GreaterThanOrEqual => ">=",
        _ => throw Unsupported(operation),
    };

    private static bool IsPrimitive(ITypeSymbol? type) => type is not null && TypeNames.Describe(type).Kind <= ValueKind.Number;

    private Expression Lower(IOperation operation)
    {
        Descend(operation.Syntax);
        Expression expression = operation switch
        {
            { ConstantValue.HasValue: true } => types.Constant(operation.ConstantValue.Value, operation.Type, operation.Syntax),
            ILocalReferenceOperation local => LoadOf(local.Local, local.Syntax),
            IParameterReferenceOperation parameter => LoadOf(parameter.Parameter, parameter.Syntax),
            IInstanceReferenceOperation => frame.This ?? throw Unsupported(operation),
            IConversionOperation conversion => LowerConversion(conversion),
            IUnaryOperation { OperatorMethod: null } unary when IsPrimitive(unary.Type) => LowerUnary(unary),
            IBinaryOperation { OperatorMethod: null } binary when IsPrimitive(binary.LeftOperand.Type) && IsPrimitive(binary.RightOperand.Type) =>
                LowerBinary(binary),
            IConditionalOperation { IsRef: false, WhenFalse: { } whenFalse } choice =>
                Choose(Lower(choice.Condition), () => Lower(choice.WhenTrue), () => Lower(whenFalse), choice.Syntax),
            ISwitchExpressionOperation choice => LowerSwitch(choice),
            IIsPatternOperation test => Matches(Keep(Lower(test.Value)), test.Pattern),
            ISimpleAssignmentOperation { IsRef: false } assignment => Store(TargetOf(assignment.Target, assignment), Lower(assignment.Value)),
            ICompoundAssignmentOperation compound => LowerCompound(compound),
            IIncrementOrDecrementOperation step => LowerStep(step),
            IInvocationOperation call => LowerCall(call),
            _ => LowerOpaque(operation),
        };
        depth--;
        return origins.Note(expression, operation.Syntax);
    }

    private Overflow OverflowOf(bool isChecked, BodyType type) => type.Kind is ValueKind.Double or ValueKind.Bool
        ? default
        : new Overflow(isChecked, IsExplicit: isChecked != sources.Compilation.Options.CheckOverflow);

    private Expression LowerUnary(IUnaryOperation unary)
    {
        Expression operand = Lower(unary.Operand);
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Not => Unary.Not(operand),
            UnaryOperatorKind.Minus => new Unary("-", operand, OverflowOf(unary.IsChecked, operand.Type)),
            UnaryOperatorKind.BitwiseNegation => new Unary("~", operand),
            _ => throw Unsupported(unary),
        };
    }

    private Expression LowerBinary(IBinaryOperation binary)
    {
        if (binary.OperatorKind == BinaryOperatorKind.ConditionalAnd)
            return And(Lower(binary.LeftOperand), () => Lower(binary.RightOperand), binary.Syntax);

        if (binary.OperatorKind == BinaryOperatorKind.ConditionalOr)
            return Or(Lower(binary.LeftOperand), () => Lower(binary.RightOperand), binary.Syntax);

        List<Expression> operands = LowerAll([binary.LeftOperand, binary.RightOperand]);
        BodyType type = types.Of(binary.Type, binary.Syntax);
        return new Binary(type, OperatorOf(binary.OperatorKind, binary), operands[0], operands[1], OverflowOf(binary.IsChecked, type));
    }

    private Expression LowerConversion(IConversionOperation conversion)
    {
        IOperation operand = conversion.Operand;
        if (operand is IThrowOperation)
            return Throwing(conversion);

        BodyType type = types.Of(conversion.Type, conversion.Syntax);
        if (operand is IDefaultValueOperation or { Type: null, ConstantValue: { HasValue: true, Value: null } }
            && (operand.Type is null || conversion.Conversion.IsIdentity))
        {
            return new Constant(type, $"default({type.Name})", null);
        }

        Expression value = Lower(operand);
        if (conversion.OperatorMethod is null && SymbolEqualityComparer.Default.Equals(operand.Type, conversion.Type))
            return value;

        if (value.Type.IsNumber && type.IsNumber)
            return new Cast(type, value, OverflowOf(conversion.IsChecked, type));

        string cast = conversion.IsTryCast ? $"({{0}} as {type.Name.TrimEnd(conversion.Type!.IsValueType ? ' ' : '?')})" : $"(({type.Name}){{0}})";
        return Opaque(conversion, InOverflowContext(cast, conversion.Syntax), [value], conversion.OperatorMethod);
    }
}
