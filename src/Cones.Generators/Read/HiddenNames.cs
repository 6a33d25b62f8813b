using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Read;

/// <summary>
/// Finds the known types whose simple names mean something else inside a type. It asks each scope for the name, because the
/// compiler's own look-up lists every type of a namespace, which makes a project of many marked types cost quadratic time.
/// </summary>
internal static class HiddenNames
{
    public static IEnumerable<string> In(INamedTypeSymbol type, SemanticModel model, int position, Func<string, bool> isMember)
    {
        IImportScope[] imports = [.. model.GetImportScopes(position)];
        INamespaceOrTypeSymbol[] scopes =
        [
            .. ScopesAround(type, model.Compilation),
            .. imports.SelectMany(scope => scope.Imports).Select(import => import.NamespaceOrType),
            .. KnownNames.All.Select(KnownNames.Namespace).Distinct().SelectMany(name => Find(name, model.Compilation)),
        ];
        HashSet<string> declared =
        [
            .. imports.SelectMany(scope => scope.Aliases).Select(alias => alias.Name),
            .. Signature.TypesAround(type).SelectMany(outer => outer.TypeParameters).Select(parameter => parameter.Name),
        ];
        return KnownNames.All.Where(known => Spellings(known).Any(name => declared.Contains(name) || isMember(name)
            || scopes.SelectMany(scope => scope.GetMembers(name)).Any(symbol => Hides(symbol, known))));

        bool Hides(ISymbol symbol, string known) => model.Compilation.IsSymbolAccessibleWithin(symbol, type)
            && !(symbol is INamedTypeSymbol { ContainingType: null }
                && symbol.ContainingNamespace.ToString() == KnownNames.Namespace(known));
    }

    private static IEnumerable<string> Spellings(string known) =>
        new[] { KnownNames.Simple(known), KnownNames.Simple(known).Replace("Attribute", "") }.Distinct();

    private static IEnumerable<INamespaceOrTypeSymbol> ScopesAround(INamedTypeSymbol type, Compilation compilation)
    {
        foreach (INamedTypeSymbol around in Signature.TypesAround(type).Prepend(type))
        {
            for (INamedTypeSymbol? ancestor = around; ancestor is not null; ancestor = ancestor.BaseType)
                yield return ancestor;

            foreach (INamedTypeSymbol inherited in around.TypeKind == TypeKind.Interface ? around.AllInterfaces : [])
                yield return inherited;
        }

        // The compilation's view of a namespace includes what other assemblies put in it.
        for (INamespaceSymbol? space = type.ContainingNamespace; space is not null; space = space.ContainingNamespace)
            yield return compilation.GetCompilationNamespace(space) ?? space;
    }

    private static IEnumerable<INamespaceSymbol> Find(string name, Compilation compilation) => name.Split('.').Aggregate(
        Enumerable.Repeat(compilation.GlobalNamespace, 1),
        (outer, part) => outer.SelectMany(space => space.GetMembers(part)).OfType<INamespaceSymbol>());
}
