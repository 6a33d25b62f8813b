using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Inlines the methods whose source is visible.</summary>
internal sealed partial class Lowering
{
    private static bool AreSame(ISymbol? left, ISymbol? right) => SymbolEqualityComparer.Default.Equals(left, right);

    private Expression Inline(IMethodSymbol method, SyntaxNode call, Expression? receiver, List<Expression> arguments)
    {
        string name = (method.AssociatedSymbol ?? method).Name;
        string? refusal = sources.IsVisible(method) ? RefusalToInline(method) : null;
        if (refusal is not null || sources.BodyOf(method) is not { } body)
        {
            refusal ??= sources.IsVisible(method) ? "it has no body, or can be overridden" : "its source is not visible";
            throw new ObstacleException(call, $"'{name}' is given a value that depends on x, and {refusal}");
        }

        if (receiver is not null && ExtensionMembers.IsInBlock(method))
        {
            arguments = [receiver, .. arguments];
            receiver = null;
        }

        Expression? result = null;
        block.AddRange(Collect(() =>
        {
            Frame callee = method.MethodKind == MethodKind.LocalFunction
                ? new Frame(method, frame, frame.Variables, frame.This)
                : new Frame(method, frame, new(SymbolEqualityComparer.Default), Self(method, call, receiver));
            string resultName = char.ToLowerInvariant(name[0]) + name.Substring(1);
            result = Enter(callee, body, arguments, resultName);

            // The compiler would fold a constant into its surroundings, and reject an overflow or a division by zero there.
            if (result.IsConstant() && !method.ReturnsVoid)
                result = new Load(DeclareFixed(resultName, result));
        }));
        return result!;
    }

    /// <summary>It takes the helper's own type, since a derived one may hide the members that the helper names.</summary>
    private Expression? Self(IMethodSymbol method, SyntaxNode call, Expression? receiver)
    {
        if (receiver is null)
            return null;

        BodyType type = types.Of(method.ContainingType, call);
        Expression cast = receiver.Type == type ? receiver : new Verbatim(type, $"(({type.Name}){{0}})", [receiver]);
        Expression self = Keep(cast, "self");
        if (method.ContainingType.IsReferenceType && receiver != frame.This)
            ThrowIf(new Verbatim(BodyType.Bool, "({0} is null)", [self]));

        return self;
    }

    private string? RefusalToInline(IMethodSymbol method)
    {
        for (Frame? active = frame; active is not null; active = active.Caller)
        {
            if (AreSame(active.Method.PartialDefinitionPart ?? active.Method, method.PartialDefinitionPart ?? method))
                return "it is recursive";
        }

        if (!AreSame(method, method.OriginalDefinition) || method.IsGenericMethod)
            return "it is generic";

        return method.IsAsync || method.RefKind != RefKind.None ? "it is async or returns a reference" : null;
    }

    /// <summary>Lowers a method's body into the current block, with its parameters bound to the arguments.</summary>
    private Expression Enter(Frame callee, IBlockOperation body, List<Expression> arguments, string resultName)
    {
        CheckBinds(body);
        foreach (IOperation operation in body.Within(node => node is not IThrowOperation))
            CallSites.CheckCanMove(operation, sources.CancellationToken);

        reassigned.UnionWith(Writes.VariablesIn(body));
        Frame caller = frame;
        frame = callee;
        try
        {
            IMethodSymbol method = callee.Method.PartialImplementationPart ?? callee.Method;
            types.NoteWarningsOf(method);
            IParameterSymbol[] parameters = ExtensionMembers.ParametersOf(method);
            foreach ((IParameterSymbol parameter, Expression argument) in parameters.Zip(arguments, (a, b) => (a, b)))
            {
                bool isAlias = parameter.RefKind != RefKind.None || (IsStable(argument) && !reassigned.Contains(parameter));
                if (isAlias && argument is Load load)
                    frame.Variables[parameter] = load.Variable;
                else
                    DeclareLocal(parameter, argument.Type, argument);
            }

            return LowerMethodBody(body, method, resultName);
        }
        finally
        {
            frame = caller;
        }
    }

    private Expression LowerMethodBody(IBlockOperation body, IMethodSymbol method, string resultName)
    {
        IOperation[] statements = [.. body.Operations.Where(statement => statement is not ILocalFunctionOperation)];
        int returns = body.Within(node => node is not (ILocalFunctionOperation or IAnonymousFunctionOperation))
            .Count(node => node is IReturnOperation);
        if (returns == 1 && statements[statements.Length - 1] is IReturnOperation { ReturnedValue: { } only } last)
        {
            foreach (IOperation statement in statements.Take(statements.Length - 1))
                LowerStatement(statement);

            return last.Kind == OperationKind.Return ? Lower(only) : throw Unsupported(last);
        }

        if (!method.ReturnsVoid)
            frame.Result = DeclareMutable(resultName, types.Of(method.ReturnType, body.Syntax), body.Syntax);

        frame.ReturnLabel = ++labels;
        Scope(frame.ReturnLabel, "returned", body.Syntax, () => LowerStatement(body));
        return frame.Result is null ? Constant.False : new Load(frame.Result);
    }
}
