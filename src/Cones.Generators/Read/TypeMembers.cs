using System.Runtime.CompilerServices;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Read;

/// <summary>The names in one type, written and to be generated. Its methods share them, to cost linear time.</summary>
internal sealed class TypeMembers
{
    private static readonly ConditionalWeakTable<INamedTypeSymbol, TypeMembers> Cache = new();

    private readonly HashSet<string> written;
    private readonly Dictionary<string, (IMethodSymbol Method, int Index)> claims = [];
    private IReadOnlyList<string>? hiddenTypes;

    private TypeMembers(INamedTypeSymbol type)
    {
        written = [type.Name, .. type.TypeParameters.Select(parameter => parameter.Name)];
        foreach (ISymbol member in type.GetMembers().Where(member => !member.IsGeneratedByCones()))
        {
            written.Add(member.Name);
            if (member is not IMethodSymbol method)
                continue;

            int index = 0;
            foreach (AttributeData attribute in Attributes.On(method))
            {
                string name = new Marking(attribute, method).Request.Name;
                if (!claims.ContainsKey(name))
                    claims[name] = (method, index);

                index++;
            }
        }
    }

    public static TypeMembers Of(INamedTypeSymbol type) => Cache.GetValue(type, static type => new TypeMembers(type));

    /// <summary>The method, and the number of its attribute, that a generated name belongs to.</summary>
    public (IMethodSymbol Method, int Index)? OwnerOf(string name) =>
        claims.TryGetValue(name, out (IMethodSymbol, int) owner) ? owner : null;

    public bool Contains(string name) => written.Contains(name) || claims.ContainsKey(name);

    /// <summary>Whether a member or an earlier attribute has the name that a method's numbered attribute wants.</summary>
    /// <remarks>
    /// Even an overload counts. A tolerance converts from a double, so a call could bind to the wrong function in silence.
    /// </remarks>
    public bool IsTaken(string name, IMethodSymbol method, int index) =>
        written.Contains(name)
        || (claims.TryGetValue(name, out (IMethodSymbol Method, int Index) first)
            && !(first.Index == index && SymbolEqualityComparer.Default.Equals(first.Method, method)));

    /// <summary>The known types that cannot go by their simple names anywhere in this type.</summary>
    public IReadOnlyList<string> HiddenTypes(SemanticModel model, int position)
    {
        if (hiddenTypes is not null)
            return hiddenTypes;

        IEnumerable<string> namespaces = KnownNames.All.Select(KnownNames.Namespace).Distinct();
        INamespaceSymbol[] imported = [.. namespaces.Select(name => Find(name, model.Compilation)).OfType<INamespaceSymbol>()];
        return hiddenTypes = [.. KnownNames.All.Where(name => IsHidden(name, model, position, imported))];
    }

    private static INamespaceSymbol? Find(string name, Compilation compilation) => name.Split('.').Aggregate(
        (INamespaceSymbol?)compilation.GlobalNamespace,
        (outer, part) => outer?.GetMembers(part).OfType<INamespaceSymbol>().FirstOrDefault());

    private bool IsHidden(string qualified, SemanticModel model, int position, INamespaceSymbol[] imported)
    {
        string simple = KnownNames.Simple(qualified), home = KnownNames.Namespace(qualified);
        return new[] { simple, simple.Replace("Attribute", "") }.Distinct()
            .Any(spelling => Contains(spelling) || Meanings(spelling).Any(IsForeign));

        IEnumerable<ISymbol> Meanings(string name) => model.LookupSymbols(position, name: name)
            .Concat(imported.SelectMany(space => space.GetTypeMembers(name)).Where(type => model.IsAccessible(position, type)));

        bool IsForeign(ISymbol symbol) =>
            symbol is not INamedTypeSymbol { ContainingType: null } || symbol.ContainingNamespace.ToString() != home;
    }
}
