using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>
/// Lets an inlined helper read the private fields of its own type, such as a table of coefficients. The runtime binds an
/// <c>[UnsafeAccessor]</c> without reflection, and under Native AOT too.
/// </summary>
internal sealed class PrivateFields(TypeNames types, NameScope names)
{
    private readonly Dictionary<IFieldSymbol, Accessor> accessors = new(SymbolEqualityComparer.Default);

    public IEnumerable<Accessor> Accessors => accessors.Values.OrderBy(accessor => accessor.Name, StringComparer.Ordinal);

    /// <summary>The name of a method that takes the field's owner and gives the field; null if there can be none.</summary>
    public string? AccessorOf(IFieldSymbol field, SyntaxNode use)
    {
        INamedTypeSymbol owner = field.ContainingType;
        if (owner.IsGenericType || owner.IsFileLocal || types.Home.IsGenericType || field.RefKind != RefKind.None)
            return null;

        if (!accessors.TryGetValue(field, out Accessor? accessor))
        {
            // A static class cannot be the type of a parameter, so it is named in a string.
            string parameter = owner.IsStatic
                ? $"[{KnownNames.UnsafeAccessorType}({TypeNames.Literal(MetadataName(owner))})] object"
                : (owner.IsValueType && !field.IsStatic ? "in " : "") + types.Of(owner, use).Name;
            string stem = field.Name.TrimStart('<', '_').Split('>')[0];
            string name = names.Take("Read_" + stem), type = types.Of(field.Type, use).Name;
            accessors[field] = accessor = new Accessor(name, field.Name, field.IsStatic, type, parameter);
        }

        return accessor.Name;
    }

    private static string MetadataName(ISymbol symbol) => symbol switch
    {
        { ContainingType: { } outer } => $"{MetadataName(outer)}+{symbol.MetadataName}",
        { ContainingNamespace: { IsGlobalNamespace: false } outer } => $"{MetadataName(outer)}.{symbol.MetadataName}",
        _ => symbol.MetadataName,
    };
}
