using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>The ways in which what a call does depends on where it is written.</summary>
internal static class CallSites
{
    /// <summary>Whether the compiler drops the call and its arguments, like <c>Debug.Assert</c> in a release build.</summary>
    public static bool IsCompiledOut(IInvocationOperation call) =>
        call.TargetMethod is { IsPartialDefinition: true, PartialImplementationPart: null }
        || (call.TargetMethod.IsConditional && !IsAnyDefined(call, withDirectives: true));

    /// <summary>Whether a <c>#define</c> or <c>#undef</c> of its own file decides if the call is made.</summary>
    public static bool DependsOnDirective(IInvocationOperation call) =>
        call.TargetMethod.IsConditional && IsAnyDefined(call, withDirectives: true) != IsAnyDefined(call, withDirectives: false);

    /// <summary>Whether the compiler fills the parameter in with the caller's name, file, line or argument text.</summary>
    public static bool IsCallerInformation(IParameterSymbol? parameter) =>
        parameter is { IsOptional: true } && parameter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name
            is "CallerMemberNameAttribute" or "CallerFilePathAttribute" or "CallerLineNumberAttribute"
            or "CallerArgumentExpressionAttribute");

    public static bool IsCallerInformation(IArgumentOperation argument) =>
        argument.ArgumentKind == ArgumentKind.DefaultValue && IsCallerInformation(argument.Parameter);

    /// <summary>Whether an overload of a higher priority could take the call, once every argument is passed in order.</summary>
    public static bool MayBeOutranked(IInvocationOperation call) =>
        call.Arguments.Where((argument, place) => argument.Parameter?.Ordinal != place || !IsPositional(argument)).Any()
        && call.TargetMethod.ContainingType.GetMembers(call.TargetMethod.Name)
            .Any(overload => PriorityOf(overload) > PriorityOf(call.TargetMethod));

    /// <exception cref="ObstacleException">The operation would do something else in any other method.</exception>
    public static void CheckCanMove(IOperation operation, CancellationToken cancellationToken)
    {
        if (Effects.Callee(operation) is { ContainingType: var type } callee && KnownPure.IsFramework(type)
            && (callee.Name is "GetCurrentMethod" or "get_Method" or "get_StackTrace"
                || type.Name is "StackTrace" or "StackFrame"))
        {
            throw new ObstacleException(operation.Syntax, "it asks which method is running, and generated code is another");
        }

        // Analyzers see the interceptors of other generators, and must judge as our generator did without them.
        if (operation is IInvocationOperation { Syntax: InvocationExpressionSyntax syntax } call
            && syntax.SyntaxTree.Options.Features.Keys.Any(key => key.StartsWith("Interceptors", StringComparison.Ordinal))
            && call.SemanticModel.GetInterceptorMethod(syntax, cancellationToken) is { Locations: [var place, ..] } interceptor
            && !Sources.IsGenerated(place.SourceTree!))
        {
            throw new ObstacleException(syntax, $"'{interceptor.Name}' intercepts this call, but not one in generated code");
        }
    }

    private static bool IsPositional(IArgumentOperation argument) =>
        argument is { ArgumentKind: ArgumentKind.Explicit, Syntax: not ArgumentSyntax { NameColon: not null } };

    private static int PriorityOf(ISymbol method) => method.GetAttributes()
        .FirstOrDefault(attribute => attribute.AttributeClass?.Name == "OverloadResolutionPriorityAttribute")
        ?.ConstructorArguments.FirstOrDefault().Value as int? ?? 0;

    private static bool IsAnyDefined(IInvocationOperation call, bool withDirectives)
    {
        SyntaxTree tree = call.Syntax.SyntaxTree;
        HashSet<string> defined = [.. tree.Options.PreprocessorSymbolNames];
        foreach (SyntaxTrivia trivia in withDirectives ? tree.GetRoot().GetLeadingTrivia() : default)
        {
            if (trivia.GetStructure() is DefineDirectiveTriviaSyntax { IsActive: true } define)
                defined.Add(define.Name.ValueText);
            else if (trivia.GetStructure() is UndefDirectiveTriviaSyntax { IsActive: true } undefine)
                defined.Remove(undefine.Name.ValueText);
        }

        // An override takes its conditions from the method that it overrides.
        IMethodSymbol method = call.TargetMethod;
        while (method.OverriddenMethod is { } overridden)
            method = overridden;

        return method.GetAttributes().Any(attribute =>
            attribute is { AttributeClass.Name: "ConditionalAttribute", ConstructorArguments: [{ Value: string symbol }] }
            && defined.Contains(symbol));
    }
}
