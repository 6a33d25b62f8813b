using System.Globalization;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Lower;

/// <summary>Names types, members and constants as code inside the marked method's type must write them.</summary>
internal sealed class TypeNames(Compilation compilation, INamedTypeSymbol home)
{
    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static BodyType Describe(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Double => BodyType.Double,
        SpecialType.System_Boolean => BodyType.Bool,
        SpecialType.System_Int32 => BodyType.Int,
        (>= SpecialType.System_Char and <= SpecialType.System_UInt64) or SpecialType.System_Single => new(ValueKind.Number, Qualified(type)),
        _ when type.TypeKind == TypeKind.Enum => new(ValueKind.Number, Qualified(type)),
        _ => new(type.IsRefLikeType || type is ITypeParameterSymbol { AllowsRefLikeType: true } ? ValueKind.RefLike : ValueKind.Other, type.ToDisplayString(Format)),
    };

    public static string Qualified(ISymbol typeOrNamespace) => typeOrNamespace.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The type and all that it is built from.</summary>
    public static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => Walk.Tree([type], IEnumerable<ITypeSymbol> (part) => part switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol { ContainingType: { } outer } named => [outer, .. named.TypeArguments],
        INamedTypeSymbol named => named.TypeArguments,
        _ => [],
    });

    /// <summary>Whether a safe context in another file can name it, given access.</summary>
    public static bool IsNameable(ITypeSymbol type) => Parts(type).All(part => part is IArrayTypeSymbol or ITypeParameterSymbol
        or INamedTypeSymbol
    {
        IsFileLocal: false, IsAnonymousType: false,
        TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface or TypeKind.Enum or TypeKind.Delegate,
    });

    public BodyType Of(ITypeSymbol? type, SyntaxNode use)
    {
        bool isInScope = type is not null && Parts(type).OfType<ITypeParameterSymbol>()
            .All(parameter => Parts(home).Contains(parameter, SymbolEqualityComparer.Default));
        return isInScope && IsNameable(type!) && compilation.IsSymbolAccessibleWithin(type!, home)
            ? Describe(type!)
            : throw new ObstacleException(use, $"generated code cannot name the type '{type?.Name}'");
    }

    /// <summary>A member's name with its type arguments, and with its type if it is static.</summary>
    public string Of(ISymbol member, SyntaxNode use, ITypeSymbol? through = null)
    {
        if (!compilation.IsSymbolAccessibleWithin(member, home, through))
            throw new ObstacleException(use, $"'{member.Name}' cannot be reached from '{home.Name}'; make it internal");

        string name = CSharpText.Identifier(member.Name);
        if (member is IMethodSymbol { IsGenericMethod: true } method)
            name += $"<{string.Join(", ", method.TypeArguments.Select(argument => Of(argument, use).Name))}>";

        string owner = Of(member.ContainingType, use).Name.TrimEnd('?');
        if (member is { IsStatic: true } and ({ IsAbstract: true } or { IsVirtual: true }))
            throw new ObstacleException(use, $"'{member.Name}' is resolved through a type parameter");

        return member.IsStatic ? $"{owner}.{name}" : name;
    }

    /// <summary>The compiler's folded value, in text that has exactly the constant's type.</summary>
    public Constant Constant(object? value, ITypeSymbol? symbol, SyntaxNode use)
    {
        BodyType type = Of(symbol, use);
        if (value is double or int or bool && type.CanVary)
            return value is double real ? Model.Constant.Of(real) : value is int whole ? Model.Constant.Of(whole) : (bool)value ? Model.Constant.True : Model.Constant.False;

        string text = value switch
        {
            null => "null",
            string words => Literal(words),
            float single => CSharpText.Literal((double)single),
            char letter => CSharpText.Literal((long)letter),
            decimal money => money.ToString(CultureInfo.InvariantCulture) + "m",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
        return new Constant(type, value is string ? text : $"({type.Name})({text})", ExactValue(value));
    }

    /// <summary>A constant number, enum or truth value as a double, if that loses nothing.</summary>
    public static double? ExactValue(object? value) => value switch
    {
        null or string or decimal or char or long and (> 1L << 53 or < -(1L << 53)) or ulong and > 1UL << 53 => null,
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    /// <summary>The escape keeps the text out of the pass that shortens qualified names.</summary>
    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true).Replace("::", ":\\u003A");
}
