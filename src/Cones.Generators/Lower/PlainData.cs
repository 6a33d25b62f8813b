using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Lower;

/// <summary>Recognises the members that the compiler writes for a record or struct that merely holds values.</summary>
internal static class PlainData
{
    public static bool IsPure(IMethodSymbol method, Sources sources)
    {
        INamedTypeSymbol type = method.ContainingType;
        if (method is { Name: "Deconstruct", IsImplicitlyDeclared: true })
        {
            return method.Parameters.All(parameter =>
                type.GetMembers(parameter.Name) is [IPropertySymbol { GetMethod: { } getter }] && sources.IsAutomatic(getter));
        }

        // A default or primary constructor runs only the base type's constructor and the initialisers of the members.
        return method.MethodKind == MethodKind.Constructor
            && type.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
            && DeclarationsOf(method, sources).All(declaration => declaration is TypeDeclarationSyntax)
            && type.GetMembers().Where(member => !member.IsStatic).SelectMany(member => DeclarationsOf(member, sources))
                .All(declaration => InitializerOf(declaration) is null or LiteralExpressionSyntax);
    }

    private static IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol, Sources sources) =>
        symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(sources.CancellationToken));

    private static ExpressionSyntax? InitializerOf(SyntaxNode declaration) =>
        declaration.ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault()?.Value;
}
