using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Lists the operations that some code may run, those of the methods that it calls included.</summary>
internal sealed class Reach(Sources sources)
{
    /// <summary>The operations in the order in which they first run. A call comes before its method's body.</summary>
    public IEnumerable<Step> From(IEnumerable<IOperation> roots)
    {
        HashSet<IMethodSymbol> entered = new(SymbolEqualityComparer.Default), surelyEntered = new(SymbolEqualityComparer.Default);
        var pending = new Stack<(Step Step, bool AreOperandsDone)>();
        PushAll(roots, isCertain: true);
        while (pending.Count > 0)
        {
            sources.CancellationToken.ThrowIfCancellationRequested();
            ((IOperation operation, bool isCertain), bool areOperandsDone) = pending.Pop();
            if (!areOperandsDone)
            {
                pending.Push((new Step(operation, isCertain), true));
                foreach (Step operand in OperandsOf(operation, isCertain).Reverse())
                    pending.Push((operand, false));

                continue;
            }

            yield return new Step(operation, isCertain);
            if (Effects.Callee(operation)?.OriginalDefinition is { } callee && sources.IsVisible(callee)
                && (entered.Add(callee) | (isCertain && surelyEntered.Add(callee))))
            {
                PushAll(CodeOf(callee), isCertain);
            }
        }

        void PushAll(IEnumerable<IOperation> code, bool isCertain)
        {
            foreach (IOperation root in code.Reverse())
                pending.Push((new Step(root, isCertain), false));
        }
    }

    /// <summary>The initialisers of a type's static members, and its static constructor.</summary>
    public IEnumerable<IOperation> InitializersOf(INamedTypeSymbol type) =>
        sources.IsVisible(type) ? type.StaticConstructors.SelectMany(CodeOf) : [];

    private static IEnumerable<Step> OperandsOf(IOperation operation, bool isCertain)
    {
        bool isChoice = operation is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation or ICoalesceOperation
            or ICoalesceAssignmentOperation or IConditionalAccessOperation or ITryOperation
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr };
        isCertain &= operation is not (ILoopOperation or IAnonymousFunctionOperation or ILocalFunctionOperation);
        foreach (IOperation operand in operation is INameOfOperation ? [] : operation.ChildOperations.AsEnumerable())
        {
            yield return new Step(operand, isCertain);
            isCertain = isCertain && !isChoice && !(operation is IBlockOperation && MayJump(operand));
        }
    }

    private static bool MayJump(IOperation statement) =>
        statement.Within(node => node is not (ILocalFunctionOperation or IAnonymousFunctionOperation))
            .Any(node => node is IReturnOperation or IBranchOperation { BranchKind: BranchKind.GoTo });

    /// <summary>A table of literals runs no code, and binding a long one on every keystroke would be slow.</summary>
    private static bool MayRunCode(SyntaxNode initializer) => initializer.DescendantNodes()
        .Any(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);

    private IEnumerable<IOperation> CodeOf(IMethodSymbol method)
    {
        IEnumerable<SyntaxNode> initializers = method.MethodKind is MethodKind.Constructor or MethodKind.StaticConstructor
            ? method.ContainingType.GetMembers()
                .Where(member => member is IFieldSymbol { IsConst: false } or IPropertySymbol)
                .Where(member => member.IsStatic == method.IsStatic)
                .SelectMany(DeclarationsOf).SelectMany(member => member.ChildNodes().OfType<EqualsValueClauseSyntax>())
            : [];
        return initializers.Where(MayRunCode).Concat(DeclarationsOf(method.PartialImplementationPart ?? method))
            .Select(sources.OperationOf).Select(code => (code as ILocalFunctionOperation)?.Body ?? code).OfType<IOperation>();
    }

    private IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(sources.CancellationToken));

    /// <summary>An operation, and whether every run that does not throw comes to it.</summary>
    public readonly record struct Step(IOperation Operation, bool IsCertain);
}
