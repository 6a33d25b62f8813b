using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
        BinaryOperatorKind.UnsignedRightShift => ">>>",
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

    private static bool IsPrimitive(ITypeSymbol? type) => type is not null && TypeNames.Describe(type).IsPrimitive;

    private static bool IsNullablePrimitive(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T && IsPrimitive(Sequences.ItemOf(type));

    private Expression Lower(IOperation operation)
    {
        Descend(operation.Syntax);
        Expression expression = operation switch
        {
            { ConstantValue.HasValue: true } => types.Fold(operation.ConstantValue.Value, operation.Type, operation.Syntax),
            ILocalReferenceOperation local => LoadOf(local.Local, local.Syntax),
            IParameterReferenceOperation { Parameter.ContainingSymbol.Name: ".ctor" } kept => ReadKeptParameter(kept),
            IParameterReferenceOperation parameter => LoadOf(parameter.Parameter, parameter.Syntax),
            IInstanceReferenceOperation { Syntax: not BaseExpressionSyntax } => frame.This ?? throw Unsupported(operation),
            IConversionOperation conversion => LowerConversion(conversion),
            IUnaryOperation { OperatorMethod: null } unary when IsPrimitive(unary.Type) => LowerUnary(unary),
            IBinaryOperation { OperatorMethod: null } binary when binary.ChildOperations.All(side => IsPrimitive(side.Type)) =>
                LowerBinary(binary),
            _ when ExtensionMembers.IsPlainOperator(operation) =>
                LowerExtension(Effects.Callee(operation)!, operation, null, LowerAll(operation.ChildOperations)),
            IConditionalOperation { IsRef: false, WhenFalse: { } whenFalse } choice =>
                Choose(Lower(choice.Condition), () => Lower(choice.WhenTrue), () => Lower(whenFalse), choice.Syntax),
            ISwitchExpressionOperation choice => LowerSwitch(choice),
            IIsPatternOperation test => Matches(Keep(Lower(test.Value)), test.Pattern),
            ICoalesceOperation coalesce when IsPrimitive(coalesce.Type) && IsNullablePrimitive(coalesce.Value.Type) =>
                LowerCoalesce(coalesce),
            ISimpleAssignmentOperation { IsRef: false } write => Store(TargetOf(write.Target, write), Lower(write.Value)),
            ICompoundAssignmentOperation compound => LowerCompound(compound),
            IIncrementOrDecrementOperation step => LowerStep(step),
            IInvocationOperation call => LowerCall(call),
            _ => LowerOpaque(operation),
        };
        depth--;

        // The compiler would fold this into its surroundings, and reject an overflow or a division by zero there.
        if (expression is Choice && expression.IsConstant())
            expression = new Load(DeclareFixed("value", expression));

        return origins.Note(expression, operation.Syntax);
    }

    private Expression LowerUnary(IUnaryOperation unary)
    {
        Expression operand = Lower(unary.Operand);
        Overflow overflow = OverflowOf(unary.IsChecked, operand.Type);
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Not => Unary.Not(operand),
            UnaryOperatorKind.Minus => new Unary("-", Shield(operand, overflow), overflow),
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
        Overflow overflow = OverflowOf(binary.IsChecked, type);
        string @operator = OperatorOf(binary.OperatorKind, binary);
        if (@operator is "==" or "!=" && operands[0] is Load { Type.Kind: ValueKind.Double } number && number == operands[1])
            return @operator == "!=" ? Call.IsNaN(number) : Unary.Not(Call.IsNaN(number));

        return new Binary(type, @operator, Shield(operands[0], overflow), Shield(operands[1], overflow), overflow);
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

        Overflow overflow = OverflowOf(conversion.IsChecked, type);
        if (value.Type.IsNumber && type.IsNumber)
            return new Cast(type, Shield(value, overflow), overflow);

        string cast = conversion.IsTryCast
            ? $"({{0}} as {type.Name.TrimEnd(conversion.Type!.IsValueType ? ' ' : '?')})"
            : $"(({type.Name}){{0}})";
        value = OverflowContext(conversion.Syntax) is null ? value : Keep(value);
        return Opaque(conversion, InOverflowContext(cast, conversion.Syntax), [value], conversion.OperatorMethod);
    }
}
