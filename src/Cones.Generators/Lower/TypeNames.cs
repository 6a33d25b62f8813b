using System.Globalization;
using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Lower;

/// <summary>Names types, members and constants as code inside the marked method's type must write them.</summary>
internal sealed class TypeNames(Compilation compilation, INamedTypeSymbol home)
{
    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private readonly SortedSet<string> warnings = new(StringComparer.Ordinal);
    private readonly HashSet<ISymbol> checkedSymbols = new(SymbolEqualityComparer.Default);

    /// <summary>The marked method's type.</summary>
    public INamedTypeSymbol Home => home;

    /// <summary>The diagnostics that the symbols named so far would raise.</summary>
    public IEnumerable<string> Warnings => warnings;

    public static BodyType Describe(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Double } => BodyType.Double,
        { SpecialType: SpecialType.System_Boolean } => BodyType.Bool,
        { SpecialType: SpecialType.System_Int32 } => BodyType.Int,
        { SpecialType: (>= SpecialType.System_Char and <= SpecialType.System_UInt64) or SpecialType.System_Single }
            or { TypeKind: TypeKind.Enum } => new(ValueKind.Number, Qualified(type)),
        { IsRefLikeType: true } or ITypeParameterSymbol { AllowsRefLikeType: true } =>
            new(ValueKind.RefLike, type.ToDisplayString(Format)),
        _ => new(ValueKind.Other, type.ToDisplayString(Format)),
    };

    public static string Qualified(ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The type and all that it is built from.</summary>
    public static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => Walk.Tree<ITypeSymbol>([type], part => part switch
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

    /// <summary>The first part of a type that is known only through an extern alias, which a generated file lacks.</summary>
    public static ITypeSymbol? AliasedPartOf(ITypeSymbol type, Compilation compilation) => Parts(type).FirstOrDefault(part =>
        part is INamedTypeSymbol { ContainingAssembly: { } assembly }
        && compilation.GetMetadataReference(assembly)?.Properties.Aliases is [_, ..] aliases
        && !aliases.Contains(MetadataReferenceProperties.GlobalAlias));

    public bool CanName(ITypeSymbol type) =>
        Parts(type).OfType<ITypeParameterSymbol>().All(part => Parts(home).Contains(part, SymbolEqualityComparer.Default))
        && IsNameable(type) && compilation.IsSymbolAccessibleWithin(type, home) && AliasedPartOf(type, compilation) is null;

    public BodyType Of(ITypeSymbol? type, SyntaxNode use)
    {
        if (type is null || !CanName(type))
        {
            throw new ObstacleException(use, type is not null && AliasedPartOf(type, compilation) is { } aliased
                ? $"generated code cannot name the type '{aliased.Name}', which needs an extern alias"
                : $"generated code cannot name the type '{type?.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}'");
        }

        foreach (ITypeSymbol part in Parts(type))
            CheckDeprecation(part, use);

        return Describe(type);
    }

    /// <summary>Whether generated code stands within this type.</summary>
    public bool IsInside(INamedTypeSymbol type) =>
        Signature.TypesAround(home).Prepend(home).Contains(type.OriginalDefinition, SymbolEqualityComparer.Default);

    public bool CanReach(ISymbol member, ITypeSymbol? through) => compilation.IsSymbolAccessibleWithin(member, home, through);

    public void CheckCanUse(ISymbol member, string description, SyntaxNode use, ITypeSymbol? through)
    {
        if (!CanReach(member, through))
            throw new ObstacleException(use, $"{description} cannot be reached from '{home.Name}'; make it internal");

        CheckDeprecation(member, use);
    }

    /// <summary>An experimental helper may use what its caller may not.</summary>
    public void NoteWarningsOf(ISymbol symbol) => warnings.UnionWith(Deprecation.WarningsOf(symbol));

    /// <summary>A member's name with its type arguments, and with its type if it is static or an extension.</summary>
    public string Of(ISymbol member, SyntaxNode use, ITypeSymbol? through = null)
    {
        CheckCanUse(member, $"'{member.Name}'", use, through);
        string name = CSharpText.Identifier(member.Name);
        if (member is IMethodSymbol method && ExtensionMembers.TypeArgumentsOf(method) is [_, ..] arguments)
            name += $"<{string.Join(", ", arguments.Select(argument => Of(argument, use).Name))}>";

        string owner = Of(ExtensionMembers.OwnerOf(member), use).Name.TrimEnd('?');
        if (member is { IsStatic: true } and ({ IsAbstract: true } or { IsVirtual: true }))
            throw new ObstacleException(use, $"'{member.Name}' is resolved through a type parameter");

        return member.IsStatic || ExtensionMembers.IsInBlock(member) ? $"{owner}.{name}" : name;
    }

    /// <summary>
    /// The first hole, as the receiver of a member. It is cast if a derived class has the name too, since generated code may see
    /// a member there that the source could not, or bind to an overload once the optional arguments are written out.
    /// </summary>
    public string ReceiverOf(ISymbol member, ITypeSymbol? receiver, SyntaxNode use)
    {
        INamedTypeSymbol owner = member.ContainingType;
        for (ITypeSymbol? type = receiver; type is { TypeKind: TypeKind.Class }; type = type.BaseType)
        {
            if (SymbolEqualityComparer.Default.Equals(type, owner) || !CanReach(member, owner))
                break;

            if (!type.GetMembers(member.Name).IsEmpty)
                return $"(({Of(owner, use).Name}){{0}})";
        }

        return "{0}";
    }

    /// <summary>The compiler's folded value, in text that has exactly the constant's type.</summary>
    public Constant Fold(object? value, ITypeSymbol? symbol, SyntaxNode use)
    {
        BodyType type = Of(symbol, use);
        switch (type.CanVary ? value : null)
        {
            case double real:
                return Constant.Of(real);
            case int whole:
                return Constant.Of(whole);
            case bool truth:
                return truth ? Constant.True : Constant.False;
        }

        string text = value switch
        {
            null => "null",
            string words => Literal(words),
            float single => CSharpText.Literal((double)single),
            char letter => CSharpText.Literal((long)letter),
            decimal money => money.ToString(CultureInfo.InvariantCulture) + "m",
            DateTime time => $"new global::System.DateTime({CSharpText.Literal(time.Ticks)})",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
        return new Constant(type, value is string ? text : $"({type.Name})({text})", ExactValue(value));
    }

    /// <summary>A constant number, enum or truth value as a double, if that loses nothing.</summary>
    public static double? ExactValue(object? value) => value switch
    {
        null or string or decimal or char or DateTime or long and (> 1L << 53 or < -(1L << 53)) or ulong and > 1UL << 53 => null,
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    /// <summary>The escape keeps the text out of the pass that shortens qualified names.</summary>
    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true).Replace("::", ":\\u003A");

    private void CheckDeprecation(ISymbol symbol, SyntaxNode use)
    {
        if (symbol is ITypeSymbol { SpecialType: not SpecialType.None } || checkedSymbols.Contains(symbol))
            return;

        if (Deprecation.IsBanned(symbol))
            throw new ObstacleException(use, $"'{symbol.Name}' is obsolete, and generated code may not use it");

        NoteWarningsOf(symbol);
        checkedSymbols.Add(symbol);
    }
}
