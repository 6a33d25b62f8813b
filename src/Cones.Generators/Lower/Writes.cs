using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Finds what a piece of code writes to.</summary>
internal static class Writes
{
    /// <summary>The places that this operation itself writes to, or lets other code write to.</summary>
    public static IEnumerable<IOperation> TargetsOf(IOperation operation) => operation switch
    {
        IAssignmentOperation assignment => Leaves(assignment.Target),
        IIncrementOrDecrementOperation step => [step.Target],
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => Leaves(argument.Value),
        IEventAssignmentOperation subscription => [subscription.EventReference],
        _ => [],
    };

    /// <summary>The locals and parameters that are written to after they are declared.</summary>
    public static IEnumerable<ISymbol> VariablesIn(IOperation body) =>
        body.Descendants().SelectMany(TargetsOf).Select(VariableOf).OfType<ISymbol>();

    public static ISymbol? VariableOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IDeclarationExpressionOperation declaration => VariableOf(declaration.Expression),
        _ => null,
    };

    /// <summary>Whether a write stays among the variables that the scope declares, and what they alone hold.</summary>
    public static bool StaysInside(IOperation target, IOperation scope)
    {
        while (target is IMemberReferenceOperation { Instance: { Type: { IsValueType: true, IsRefLikeType: false } } owner }
            && target is not IPropertyReferenceOperation { Property.ReturnsByRef: true })
        {
            target = owner;
        }

        return target switch
        {
            // Such a reference may lead anywhere. Only a span's is known to stay within what the span was made from.
            IPropertyReferenceOperation { Property.ReturnsByRef: true } item when !Sequences.IsSpan(item.Instance?.Type) => false,
            IDiscardOperation or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => true,
            IArrayElementReferenceOperation element => IsFresh(element.ArrayReference, scope),
            IMemberReferenceOperation { Instance: { } owner } => IsFresh(owner, scope),
            ILocalReferenceOperation local => !local.Local.IsRef && IsDeclaredIn(local.Local, scope.Syntax),

            IParameterReferenceOperation { Parameter: { ContainingSymbol: ITypeSymbol, RefKind: RefKind.None } } =>
                scope is IBlockOperation, // The receiver of an extension member.

            // A write to a ref parameter is judged at the argument.
            IParameterReferenceOperation parameter =>
                IsDeclaredIn(parameter.Parameter, scope is IBlockOperation ? scope.Syntax.Parent ?? scope.Syntax : scope.Syntax),
            _ => false,
        };
    }

    public static bool IsDeclaredIn(ISymbol symbol, SyntaxNode scope) =>
        symbol.Locations.Any(location => location.SourceTree == scope.SyntaxTree && scope.Span.Contains(location.SourceSpan));

    /// <summary>Whether it is an object that the scope itself has made.</summary>
    public static bool IsFresh(IOperation owner, IOperation scope)
    {
        if (owner is not ILocalReferenceOperation { Local: var local })
            return owner is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver };

        IOperation? value = scope.Descendants().OfType<IVariableDeclaratorOperation>()
            .FirstOrDefault(declarator => SymbolEqualityComparer.Default.Equals(declarator.Symbol, local))?.Initializer?.Value;
        while (value is IConversionOperation conversion
            && (conversion.OperatorMethod is null || Sequences.IsSpan(conversion.OperatorMethod.ContainingType)))
        {
            value = conversion.Operand;
        }

        bool isNew = IsStackAllocation(value)
            || value is IArrayCreationOperation or ICollectionExpressionOperation
                or IObjectCreationOperation { Type.IsReferenceType: true };
        return isNew && !VariablesIn(scope).Contains(local, SymbolEqualityComparer.Default);
    }

    /// <summary>The compiler has no kind of operation for it.</summary>
    public static bool IsStackAllocation(IOperation? operation) => operation is
    {
        Kind: OperationKind.None,
        Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax,
    };

    private static IEnumerable<IOperation> Leaves(IOperation target) =>
        target.Within(node => node is ITupleOperation or IDeclarationExpressionOperation)
            .Where(node => node is not (ITupleOperation or IDeclarationExpressionOperation));
}
