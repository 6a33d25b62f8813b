using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Read;

/// <summary>The names in one type, written and to be generated. Its methods share them, to cost linear time.</summary>
internal sealed class TypeMembers
{
    private static readonly ConditionalWeakTable<INamedTypeSymbol, TypeMembers> Cache = new();

    private readonly INamedTypeSymbol type;
    private readonly HashSet<string> written;
    private readonly Dictionary<string, (IMethodSymbol Method, int Index)> claims = [];
    private IReadOnlyList<string>? hiddenTypes;

    private TypeMembers(INamedTypeSymbol type)
    {
        this.type = type;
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
    public IReadOnlyList<string> HiddenTypes(SemanticModel model, int position) =>
        hiddenTypes ??= [.. HiddenNames.In(type, model, position, Contains)];
}
