using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Fields, properties and all else that runs as ordinary C#, and so must not depend on x.</summary>
internal sealed partial class Lowering
{
    private const int DeepestInitializer = 16;

    private static string List(int first, int count) => string.Join(", ", CSharpText.Holes(first, count));

    private static bool IsArithmetic(IOperation operation, int depth)
    {
        bool isOperator = operation switch
        {
            IInvocationOperation call => KnownPure.IsMath(call.TargetMethod.ContainingType) && IsPrimitive(call.Type),
            IBinaryOperation or IUnaryOperation or IConversionOperation =>
                operation.Type?.SpecialType == SpecialType.System_Double,
            _ => operation is IArgumentOperation,
        };
        return operation.ConstantValue.HasValue
            || (isOperator && depth < DeepestInitializer && operation.ChildOperations.All(part => IsArithmetic(part, depth + 1)));
    }

    private Expression LowerOpaque(IOperation operation)
    {
        switch (operation)
        {
            case IFieldReferenceOperation field when AngleOfSinCos(field.Instance) is { } angle:
                return Call.OfMath(field.Field.CorrespondingTupleField?.Name == "Item1" ? "Sin" : "Cos", Lower(angle));
            case IFieldReferenceOperation { Field.IsVolatile: false } field:
                return LowerField(field);
            case IPropertyReferenceOperation property:
                (Expression? owner, List<Expression> indices) = LowerArguments(property.Instance, property.Arguments);
                return ReadProperty(property, owner, indices);
            case IDefaultValueOperation:
                BodyType type = types.Of(operation.Type, operation.Syntax);
                return new Constant(type, $"default({type.Name})", null);
            default:
                return LowerArray(operation) ?? Copy(operation);
        }
    }

    private Expression ReadProperty(IPropertyReferenceOperation read, Expression? owner, List<Expression> indices)
    {
        IMethodSymbol getter = read.Property.GetMethod ?? throw Unsupported(read);
        if (ExtensionMembers.IsInBlock(getter))
            return LowerExtension(getter, read, owner, indices);

        bool hasBody = sources.BodyOf(getter) is not null;
        if (!types.CanReach(getter, read.Instance?.Type))
        {
            if (hasBody)
                return Inline(getter, read.Syntax, owner, indices);

            if (sources.IsAutomatic(getter) && ReadBackingField(read, read.Property, "k__BackingField", owner) is { } stored)
                return stored;
        }

        string name = types.Of(read.Property, read.Syntax, read.Instance?.Type);
        types.Of(getter, read.Syntax, read.Instance?.Type);
        string receiver = types.ReceiverOf(read.Property, read.Instance?.Type, read.Syntax);
        string format = owner is null ? name : indices.Count > 0 ? $"{receiver}[{List(1, indices.Count)}]" : $"{receiver}.{name}";
        return Opaque(read, format, owner is null ? [] : [owner, .. indices], getter, isCostly: hasBody);
    }

    /// <summary>A parameter of a primary constructor, which an instance method reads from a field.</summary>
    private Verbatim ReadKeptParameter(IParameterReferenceOperation read) =>
        ReadBackingField(read, read.Parameter, "P", frame.This) ?? throw Unsupported(read);

    /// <summary>Reads the field that the compiler supplies for a symbol; null if the type shows no such field.</summary>
    private Verbatim? ReadBackingField(IOperation read, ISymbol symbol, string suffix, Expression? owner) =>
        symbol.ContainingType.GetMembers($"<{symbol.Name}>{suffix}") is [IFieldSymbol field]
        && privateFields.AccessorOf(field, read.Syntax) is { } accessor
            ? Opaque(read, accessor + (owner is null ? "(default)" : "({0})"), owner is null ? [] : [owner])
            : null;

    private Verbatim LowerField(IFieldReferenceOperation read)
    {
        IFieldSymbol field = read.Field.CorrespondingTupleField ?? read.Field;
        string? accessor = types.CanReach(field, read.Instance?.Type) ? null : privateFields.AccessorOf(field, read.Syntax);
        string name = accessor ?? types.Of(field, read.Syntax, read.Instance?.Type);
        if (read.Instance is not null)
        {
            string receiver = types.ReceiverOf(field, read.Instance.Type, read.Syntax);
            return Opaque(read, accessor is null ? $"{receiver}.{name}" : name + "({0})", [Lower(read.Instance)]);
        }

        string format = accessor is null ? name : name + "(default)";
        return new Verbatim(types.Of(read.Type, read.Syntax), format, [], Meaning: MeaningOf(field));
    }

    /// <summary>Follows only arithmetic on constants: other fields would depend on the order of initialisation.</summary>
    private Expression? MeaningOf(IFieldSymbol field)
    {
        if (sources.FixedValueOf(field) is not { } initializer || !IsPrimitive(field.Type) || !IsArithmetic(initializer, 0))
            return null;

        Expression? meaning = null;
        return Collect(() => meaning = Lower(initializer)).Count == 0 ? meaning : null;
    }

    /// <summary>What has no node of its own keeps its source text.</summary>
    private Verbatim Copy(IOperation operation)
    {
        // An implicit delegate creation shares its syntax with its lambda; any other implicit operation has none of its own.
        if (operation.Syntax is not ExpressionSyntax syntax || operation.Type is null or { SpecialType: SpecialType.System_Void }
            || operation is IAssignmentOperation or IAwaitOperation or { IsImplicit: true } and not IDelegateCreationOperation)
        {
            throw Unsupported(operation);
        }

        BodyType type = types.Of(operation.Type, syntax);
        Obstacle? effect = effects.Of(operation);
        new CopyCheck(types).Check(operation);
        var source = new SourceText(syntax, sources.ModelOf(syntax), types, names, ValueOf);
        (string text, EquatableArray<Expression> holes) = source.Copy();
        if (syntax.DescendantNodesAndSelf().Any(node => node is AnonymousFunctionExpressionSyntax))
            captured.UnionWith(holes.Loaded());

        bool isRead = syntax is ElementAccessExpressionSyntax;
        bool takesTargetType = operation is IDelegateCreationOperation
            || syntax is ImplicitObjectCreationExpressionSyntax or CollectionExpressionSyntax or TupleExpressionSyntax;
        string format = takesTargetType ? $"(({type.Name})({text}))" : isRead ? text : $"({text})";
        var copy = new Verbatim(type, InOverflowContext(format, syntax), holes, IsCostly: !isRead);
        return origins.Note(copy, Constructs.DependsOnX(operation), effect);
    }

    /// <summary>A variable, or with no symbol <c>this</c>, for a hole in copied text.</summary>
    private Expression ValueOf(ISymbol? variable, SyntaxNode use) => variable switch
    {
        null => frame.This ?? throw new ObstacleException(use, "this use of 'this' cannot be copied into generated code"),
        IParameterSymbol { ContainingSymbol.Name: ".ctor" } when sources.OperationOf(use) is IParameterReferenceOperation kept =>
            ReadKeptParameter(kept),
        _ => LoadOf(variable, use),
    };

    private Verbatim Opaque(
        IOperation source, string format, IReadOnlyList<Expression> holes, IMethodSymbol? callee = null, bool isCostly = false)
    {
        var verbatim = new Verbatim(types.Of(source.Type, source.Syntax), format, [.. holes], isCostly);
        Obstacle? effect = callee is null ? null : effects.OfCall(callee, source.Syntax);
        return origins.Note(verbatim, Constructs.DependsOnX(source), effect);
    }
}
