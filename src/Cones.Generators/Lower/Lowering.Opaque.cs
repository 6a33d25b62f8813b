using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Fields, properties, arrays and all else that runs as ordinary C#, and so must not depend on x.</summary>
internal sealed partial class Lowering
{
    private static string List(int first, int count) => string.Join(", ", CSharpText.Holes(first, count));

    /// <summary>Repeats the <c>checked</c> or <c>unchecked</c> that the code stood in.</summary>
    private static string InOverflowContext(string format, SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(around => around is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
            ? $"{context.GetFirstToken().Text}({format})"
            : format;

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
                string name = types.Of(property.Property, operation.Syntax, property.Instance?.Type);
                IMethodSymbol getter = property.Property.GetMethod ?? throw Unsupported(operation);
                types.Of(getter, operation.Syntax, property.Instance?.Type);
                string read = owner is null ? name : indices.Count > 0 ? $"{{0}}[{List(1, indices.Count)}]" : "{0}." + name;
                return Opaque(operation, read, owner is null ? [] : [owner, .. indices], getter, isCostly: sources.BodyOf(getter) is not null);
            case IArrayElementReferenceOperation element when element.Indices.All(index => IsPrimitive(index.Type)):
                return Opaque(operation, $"{{0}}[{List(1, element.Indices.Length)}]", LowerAll([element.ArrayReference, .. element.Indices]));
            case IArrayCreationOperation { Initializer: { } items, Type: IArrayTypeSymbol { IsSZArray: true } array }:
                string creation = $"(new {types.Of(array, operation.Syntax).Name.TrimEnd('?')} {{{{ {List(0, items.ElementValues.Length)} }}}})";
                return Opaque(operation, creation, LowerAll(items.ElementValues), isCostly: true);
            case ICollectionExpressionOperation { Type: IArrayTypeSymbol or { Name: "Span" or "ReadOnlySpan" } } collection
                when !collection.Elements.Any(item => item is ISpreadOperation):
                return Collection(collection, collection.Elements);
            case { Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: { } items } } when HasCollectionExpressions:
                return Collection(operation, [.. operation.ChildOperations.Where(item => item.Syntax.Parent == items)]);
            case IDefaultValueOperation:
                BodyType type = types.Of(operation.Type, operation.Syntax);
                return new Constant(type, $"default({type.Name})", null);
            default:
                return Copy(operation);
        }
    }

    private bool HasCollectionExpressions => sources.Compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp12 };

    private Verbatim Collection(IOperation collection, IReadOnlyList<IOperation> items) => Opaque(
        collection, $"(({types.Of(collection.Type, collection.Syntax).Name})[{List(0, items.Count)}])", LowerAll(items), isCostly: true);

    private Verbatim LowerField(IFieldReferenceOperation field)
    {
        string name = types.Of(field.Field.CorrespondingTupleField ?? field.Field, field.Syntax, field.Instance?.Type);
        return field.Instance is null
            ? new Verbatim(types.Of(field.Type, field.Syntax), name, [], Meaning: MeaningOf(field.Field))
            : Opaque(field, "{0}." + name, [Lower(field.Instance)]);
    }

    /// <summary>Only arithmetic on constants is followed: the value of another field would depend on the order of initialisation.</summary>
    private Expression? MeaningOf(IFieldSymbol field)
    {
        if (sources.FixedValueOf(field) is not { } initializer || !IsPrimitive(field.Type) || !IsArithmetic(initializer, 0))
            return null;

        Expression? meaning = null;
        return Collect(() => meaning = Lower(initializer)).Count == 0 ? meaning : null;

        static bool IsArithmetic(IOperation operation, int depth) => operation.ConstantValue.HasValue || (depth < 16 && operation switch
        {
            IInvocationOperation call => Effects.IsMath(call.TargetMethod.ContainingType) && IsPrimitive(call.Type),
            IBinaryOperation or IUnaryOperation or IConversionOperation => operation.Type?.SpecialType == SpecialType.System_Double,
            _ => operation is IArgumentOperation,
        } && operation.ChildOperations.All(child => IsArithmetic(child, depth + 1)));
    }

    /// <summary>What has no node of its own keeps its source text.</summary>
    private Verbatim Copy(IOperation operation)
    {
        // An implicit delegate creation shares its syntax with its lambda; any other implicit operation has none of its own.
        if (operation.Syntax is not ExpressionSyntax syntax || operation.Type is null or { SpecialType: SpecialType.System_Void }
            || operation is IAssignmentOperation or IAwaitOperation || (operation.IsImplicit && operation is not IDelegateCreationOperation))
        {
            throw Unsupported(operation);
        }

        BodyType type = types.Of(operation.Type, syntax);
        Obstacle? effect = effects.Of(operation);
        (string text, EquatableArray<Expression> holes) = new SourceText(syntax, sources.ModelOf(syntax), types, names, LoadOf).Copy();
        bool isRead = syntax is ElementAccessExpressionSyntax;
        bool takesTargetType = syntax is ImplicitObjectCreationExpressionSyntax or CollectionExpressionSyntax or TupleExpressionSyntax
            || operation is IDelegateCreationOperation;
        string format = takesTargetType ? $"(({type.Name})({text}))" : isRead ? text : $"({text})";
        return origins.Note(new Verbatim(type, InOverflowContext(format, syntax), holes, IsCostly: !isRead), DependsOnX(syntax), effect);
    }

    private Verbatim Opaque(
        IOperation operation, string format, IReadOnlyList<Expression> holes, IMethodSymbol? callee = null, bool isCostly = false) =>
        origins.Note(
            new Verbatim(types.Of(operation.Type, operation.Syntax), format, [.. holes], isCostly),
            DependsOnX(operation.Syntax),
            callee is null ? null : effects.OfCall(callee, operation.Syntax));

    private static Obstacle DependsOnX(SyntaxNode node) =>
        new(node, "this construct is given a value that depends on x, where only arithmetic, branches and calls may be");
}
