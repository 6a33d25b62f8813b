using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>The collections over which a <c>foreach</c> is the same as a loop over an index.</summary>
internal static class Sequences
{
    /// <summary>The collection as written, without the conversion that <c>foreach</c> adds.</summary>
    public static IOperation Of(IForEachLoopOperation loop) =>
        loop.Collection is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : loop.Collection;

    /// <summary>The property that counts the items; null for any other collection.</summary>
    public static string? LengthOf(ITypeSymbol? type) => type is IArrayTypeSymbol { IsSZArray: true }
        ? "Length"
        : $"{type?.ContainingNamespace}.{type?.MetadataName}" switch
        {
            "System.Span`1" or "System.ReadOnlySpan`1" or "System.Collections.Immutable.ImmutableArray`1" => "Length",
            "System.Collections.Generic.List`1" => "Count",
            _ => null,
        };

    public static bool IsSpan(ITypeSymbol? type) => type is { IsRefLikeType: true } && LengthOf(type) is not null;

    public static ITypeSymbol ItemOf(ITypeSymbol sequence) =>
        sequence is IArrayTypeSymbol array ? array.ElementType : ((INamedTypeSymbol)sequence).TypeArguments[0];
}
