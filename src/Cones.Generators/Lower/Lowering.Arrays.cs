using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Arrays and spans: making them, reading them, and filling those that the body has made.</summary>
internal sealed partial class Lowering
{
    /// <summary>Null for an operation that has nothing to do with arrays, or that is best copied.</summary>
    private Verbatim? LowerArray(IOperation operation)
    {
        switch (operation)
        {
            case IArrayElementReferenceOperation element when element.Indices.All(index => IsPrimitive(index.Type)):
                List<Expression> operands = LowerAll([element.ArrayReference, .. element.Indices]);
                return Opaque(operation, $"{{0}}[{List(1, element.Indices.Length)}]", operands);
            case IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation
                when operation.ChildOperations.ToArray() is [var items, IUnaryOperation end]
                    && end.OperatorKind == UnaryOperatorKind.Hat && Sequences.LengthOf(items.Type) is not null:
                return Opaque(operation, "{0}[^{1}]", LowerAll([items, end.Operand]));
            case IArrayCreationOperation { Initializer.ElementValues: var values, Type: IArrayTypeSymbol { IsSZArray: true } }:
                string array = types.Of(operation.Type, operation.Syntax).Name.TrimEnd('?');
                return Opaque(operation, $"(new {array} {{{{ {List(0, values.Length)} }}}})", LowerAll(values), isCostly: true);
            case ICollectionExpressionOperation { Type: IArrayTypeSymbol or { Name: "Span" or "ReadOnlySpan" } } collection
                when !collection.Elements.Any(item => item is ISpreadOperation):
                string type = types.Of(collection.Type, collection.Syntax).Name;
                string format = $"(({type})[{List(0, collection.Elements.Length)}])";
                return Opaque(operation, format, LowerAll(collection.Elements), isCostly: true);
            case { Type.IsRefLikeType: true } when Writes.IsStackAllocation(operation):
                return LowerStackAllocation(operation);
            default:
                return null;
        }
    }

    private Verbatim LowerStackAllocation(IOperation allocation)
    {
        InitializerExpressionSyntax? list = allocation.Syntax.ChildNodes().OfType<InitializerExpressionSyntax>().FirstOrDefault();
        IOperation[] operands = [.. allocation.ChildOperations.Skip(list is null ? 0 : 1)];
        string span = types.Of(allocation.Type, allocation.Syntax).Name;
        if (list is not null && sources.Language >= LanguageVersion.CSharp12)
            return Opaque(allocation, $"(({span})[{List(0, operands.Length)}])", LowerAll(operands), isCostly: true);

        // A helper gives its stack back when it returns; inlined in a loop, it would not.
        if (openLoops > 0)
            throw new ObstacleException(allocation.Syntax, "it allocates on the stack inside a loop");

        string item = types.Of(Sequences.ItemOf(allocation.Type!), allocation.Syntax).Name;
        string size = list is null ? "[{0}]" : $"[] {{{{ {List(0, operands.Length)} }}}}";
        return Opaque(allocation, $"(stackalloc {item}{size})", LowerAll(operands), isCostly: true);
    }

    /// <summary>Lowers a statement that writes to an element of one of the body's own tables; false for any other.</summary>
    private bool TryLowerElementWrite(IOperation write)
    {
        (IOperation? target, IOperation? value, string? assignment) = write switch
        {
            ISimpleAssignmentOperation simple => (simple.Target, simple.Value, " = "),
            ICompoundAssignmentOperation { OperatorMethod: null } compound when IsPrimitive(compound.Value.Type) =>
                (compound.Target, compound.Value, $" {OperatorOf(compound.OperatorKind, compound)}= "),
            IIncrementOrDecrementOperation step => (step.Target, null, step.Kind == OperationKind.Increment ? "++" : "--"),
            _ => default((IOperation?, IOperation?, string?)),
        };
        IOperation[] element = LocalTables.PartsOf(target);
        if (element is not [ILocalReferenceOperation table, ..] || !LocalTables.CanFill(table))
            return false;

        // A compound write reads the element before the value, but no statement of the value can change the table.
        List<Expression> holes = LowerAll(value is null ? element : [.. element, value]);
        bool mayOverflow = write is not ISimpleAssignmentOperation && write.Type?.SpecialType != SpecialType.System_Double;
        if (!IsPrimitive(write.Type) || (mayOverflow && OverflowContext(write.Syntax) is not null))
            throw Unsupported(write);

        string format = $"{{0}}[{List(1, element.Length - 1)}]{assignment}{(value is null ? "" : List(holes.Count - 1, 1))}";
        Variable variable = LoadOf(table.Local, table.Syntax).Variable;
        block.Add(new Assign(variable, origins.Note(Opaque(write, format, holes), write.Syntax), IsElement: true));
        return true;
    }
}
