using Cones.Generators.Lower;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Read;

/// <summary>Says whether a method, and the types around it, can be marked.</summary>
internal static class Signature
{
    private const string UseDelegate = "pass it to a method of Prove or Guaranteed";

    /// <summary>The method's types, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> TypesAround(ISymbol symbol)
    {
        for (INamedTypeSymbol? type = symbol.ContainingType; type is not null; type = type.ContainingType)
            yield return type;
    }

    /// <summary>Why the method cannot be marked, with the cure; null if it can.</summary>
    public static string? Fault(IMethodSymbol method, CSharpCompilation compilation)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
            return "it is a local function; move it into a partial type as a method";

        if (method.MethodKind == MethodKind.AnonymousFunction)
            return $"it is a lambda; {UseDelegate}, or make it a method of a partial type";

        if (method.MethodKind != MethodKind.Ordinary)
            return "it is not an ordinary method; move its body into one";

        if (method.ReturnType.SpecialType != SpecialType.System_Double || method.RefKind != RefKind.None)
            return "it must return double";

        if (method.Parameters is not [{ Type.SpecialType: SpecialType.System_Double }, ..])
            return "its first parameter must be a double";

        if (method.IsGenericMethod)
            return "it is generic; move its type parameters to the type around it";

        if (method.IsStatic ? method.IsAbstract || method.IsVirtual : method.ContainingType.TypeKind == TypeKind.Interface)
            return "it is an abstract, virtual or instance member of an interface; mark a method that implements or calls it";

        if (!method.IsStatic && method.ContainingType.IsRefLikeType && compilation.LanguageVersion < LanguageVersion.CSharp13)
            return "an instance method of a ref struct needs C# 13 or later; raise LangVersion, or make it static";

        if (compilation.LanguageVersion < LanguageVersion.CSharp8)
            return "the generated code needs C# 8 or later; raise LangVersion";

        return method.Parameters.Select(parameter => Fault(parameter, compilation)).Concat(TypesAround(method).Select(Fault))
            .FirstOrDefault(fault => fault is not null);
    }

    /// <summary>The declarations around the method that lack <c>partial</c>, innermost first.</summary>
    public static IEnumerable<TypeDeclarationSyntax> NonPartialTypes(IMethodSymbol method, CancellationToken cancellationToken) =>
        method.DeclaringSyntaxReferences.Take(1)
            .SelectMany(reference => reference.GetSyntax(cancellationToken).Ancestors().OfType<TypeDeclarationSyntax>())
            .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static string? Fault(IParameterSymbol parameter, CSharpCompilation compilation)
    {
        if (parameter.RefKind is RefKind.Ref or RefKind.Out)
            return $"'{parameter.Name}' is a ref or out parameter; pass it by value or with 'in'";

        if (!TypeNames.IsNameable(parameter.Type))
            return $"generated code cannot hold '{parameter.Name}'; give it a named type that is not a pointer or dynamic";

        if (TypeNames.AliasedPartOf(parameter.Type, compilation) is { } aliased)
            return $"generated code cannot name '{aliased.Name}', which needs an extern alias; wrap it in a type of your own";

        bool isRefLike = TypeNames.Describe(parameter.Type).Kind == ValueKind.RefLike;
        return isRefLike && compilation.LanguageVersion < LanguageVersion.CSharp13
            ? $"passing '{parameter.Name}' through needs C# 13 or later; raise LangVersion, or pass an array"
            : null;
    }

    private static string? Fault(INamedTypeSymbol type) => type switch
    {
        { IsFileLocal: true } => $"'{type.Name}' is file-local, so no generated file can add to it; remove 'file'",
        { TypeKind: not (TypeKind.Class or TypeKind.Struct or TypeKind.Interface) } or { IsImplicitClass: true } =>
            "it does not stand directly in a class, struct, record or interface; move it into one",
        _ when type.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None) =>
            $"'{type.Name}' is a variant interface, which cannot hold the generated struct; move the method to a class",
        _ => null,
    };
}
