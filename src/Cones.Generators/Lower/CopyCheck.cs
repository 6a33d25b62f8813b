using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Looks at the calls that an expression makes without naming them. <see cref="SourceText"/> cannot spell those out, so each
/// must bind in the generated file as it does where it is written.
/// </summary>
internal sealed class CopyCheck(TypeNames types)
{
    /// <exception cref="ObstacleException">The copy would not compile, or would mean something else.</exception>
    public void Check(IOperation expression)
    {
        foreach (IOperation operation in expression.Within(node => node is not INameOfOperation))
        {
            if (operation is { Type.TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer }
                or ISizeOfOperation { ConstantValue.HasValue: false })
            {
                throw Refusal(operation, "unsafe code");
            }

            if (operation is IArgumentOperation argument && CallSites.IsCallerInformation(argument) && !CanBeWritten(argument))
                throw Refusal(operation, $"the caller information for '{argument.Parameter!.Name}'");

            if (operation is IInvocationOperation call && CallSites.DependsOnDirective(call))
                throw Refusal(operation, $"the conditional call of '{call.TargetMethod.Name}'");

            if (HiddenMemberOf(operation) is { } hidden)
                throw Refusal(operation, $"'{hidden.Name}', which a derived class hides,");

            foreach (IMethodSymbol method in UnnamedCallees(operation).OfType<IMethodSymbol>())
                CheckUnnamed(method, operation);
        }
    }

    private static ObstacleException Refusal(IOperation operation, string construct) =>
        new(operation.Syntax, $"{construct} cannot be copied into generated code; move it into a method");

    /// <summary>An expression tree takes no named argument, and the parser takes none after <c>?[</c>.</summary>
    private static bool CanBeWritten(IArgumentOperation argument) =>
        argument is { Value.ConstantValue.HasValue: true, Parent: { IsImplicit: false } call }
        && call.Syntax is not ElementBindingExpressionSyntax
        && call.Syntax.ChildNodes().Any(child => child is BaseArgumentListSyntax)
        && !argument.Ancestors().Any(around => around is IConversionOperation { Operand: IAnonymousFunctionOperation });

    private static IEnumerable<ISymbol?> UnnamedCallees(IOperation operation) => operation switch
    {
        IInvocationOperation { IsImplicit: false } => [],
        _ when ExtensionMembers.IsPlainOperator(operation) && !operation.IsImplicit => [],
        IPropertyReferenceOperation { Property: var property, Parent: { } use } when Writes.TargetsOf(use).Contains(operation) =>
            [property.SetMethod],
        IPropertyReferenceOperation { Property: var property } when ExtensionMembers.IsInBlock(property) => [],
        ICollectionExpressionOperation collection => [collection.ConstructMethod, .. AddersOf(collection)],
        IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
        IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop, SemanticModel: { } model } =>
        [
            model.GetForEachStatementInfo(loop).GetEnumeratorMethod,
            .. loop is ForEachVariableStatementSyntax parts ? Deconstructors(model.GetDeconstructionInfo(parts)) : [],
        ],
        IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax assignment, SemanticModel: { } model } =>
            Deconstructors(model.GetDeconstructionInfo(assignment)),
        IAwaitOperation { Syntax: AwaitExpressionSyntax wait, SemanticModel: { } model } =>
            [model.GetAwaitExpressionInfo(wait).GetAwaiterMethod],
        _ => [Effects.Callee(operation)],
    };

    private static IEnumerable<ISymbol?> Deconstructors(DeconstructionInfo info) =>
        info.Nested.SelectMany(Deconstructors).Append(info.Method);

    /// <summary>The compiler does not say which <c>Add</c> fills a collection, so every one that could counts.</summary>
    private static List<ISymbol> AddersOf(ICollectionExpressionOperation collection)
    {
        List<ISymbol> adders = [];
        if (collection is not { ConstructMethod.MethodKind: MethodKind.Constructor, Elements.Length: > 0 })
            return adders;

        for (ITypeSymbol? type = collection.ConstructMethod.ContainingType; type is not null; type = type.BaseType)
        {
            adders.AddRange(type.GetMembers("Add").Where(member => member is IMethodSymbol { Parameters: [_, .. var rest] }
                && rest.All(parameter => parameter.IsOptional)));
        }

        return adders.Count > 0 ? adders : throw Refusal(collection, "an extension 'Add'");
    }

    /// <summary>A member for which generated code could find another, one that is out of reach where the text stands.</summary>
    private ISymbol? HiddenMemberOf(IOperation operation)
    {
        (ISymbol? member, IOperation? instance) = operation switch
        {
            IMemberReferenceOperation reference => (reference.Member, reference.Instance),
            IInvocationOperation call => (call.TargetMethod, call.Instance),
            _ => default((ISymbol?, IOperation?)),
        };
        for (ITypeSymbol? type = instance?.Type; type is { TypeKind: TypeKind.Class }; type = type.BaseType)
        {
            if (type.GetMembers(member!.Name).Any(other => types.CanReach(other, instance!.Type)
                && !operation.SemanticModel!.IsAccessible(operation.Syntax.SpanStart, other)))
            {
                return member;
            }
        }

        return null;
    }

    private void CheckUnnamed(IMethodSymbol method, IOperation use)
    {
        string name = method.MethodKind == MethodKind.Constructor
            ? $"the constructor of '{method.ContainingType.Name}'"
            : $"'{(method.AssociatedSymbol ?? method).Name}'";
        if (ExtensionMembers.IsExtension(method))
            throw Refusal(use, $"this use of the extension {name}");

        if (!use.ChildOperations.OfType<IArgumentOperation>().Any() && method.Parameters.Any(CallSites.IsCallerInformation))
            throw Refusal(use, $"the caller information for {name}");

        types.CheckCanUse(method, name, use.Syntax, (use as IMemberReferenceOperation)?.Instance?.Type);
    }
}
