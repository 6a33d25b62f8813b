using Cones.Generators.Lower;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Read;

/// <summary>Reads <c>[Obsolete]</c> and <c>[Experimental]</c>, which would otherwise fire inside generated code.</summary>
internal static class Deprecation
{
    private const string Obsolete = "ObsoleteAttribute";
    private const string Experimental = "ExperimentalAttribute";

    /// <summary>The method's own marks, as source. What is generated from it is no more fit for use than it is.</summary>
    public static IEnumerable<string> MarksOf(IMethodSymbol method) =>
        from attribute in method.GetAttributes()
        where IsMark(attribute)
        let named = attribute.NamedArguments.Select(argument => $"{argument.Key} = {Text(argument.Value)}")
        let arguments = string.Join(", ", attribute.ConstructorArguments.Select(Text).Concat(named))
        select $"[{TypeNames.Qualified(attribute.AttributeClass!)}({arguments})]";

    /// <summary>The diagnostics of its own that a use of the symbol, or of anything around it, would raise.</summary>
    public static IEnumerable<string> WarningsOf(ISymbol symbol) => MarksAround(symbol)
        .Select(mark => mark.AttributeClass!.Name == Experimental
            ? mark.ConstructorArguments.FirstOrDefault()
            : mark.NamedArguments.FirstOrDefault(argument => argument.Key == "DiagnosticId").Value)
        .Select(id => id.Value).OfType<string>().Where(SyntaxFacts.IsValidIdentifier);

    /// <summary>Whether only obsolete code may use the symbol. No pragma silences that.</summary>
    public static bool IsBanned(ISymbol symbol) =>
        MarksAround(symbol).Any(mark => mark is { AttributeClass.Name: Obsolete, ConstructorArguments: [_, { Value: true }] });

    private static IEnumerable<AttributeData> MarksAround(ISymbol? symbol)
    {
        for (; symbol is not null; symbol = symbol.ContainingSymbol)
        {
            foreach (AttributeData attribute in symbol.GetAttributes().Where(IsMark))
                yield return attribute;
        }
    }

    private static bool IsMark(AttributeData attribute) =>
        attribute is { AttributeClass.Name: Obsolete or Experimental, AttributeConstructor: not null }
        && attribute.AttributeClass.ContainingNamespace.ToString() is "System" or "System.Diagnostics.CodeAnalysis"
        && attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(argument => argument.Value))
            .All(argument => argument.Kind == TypedConstantKind.Primitive);

    private static string Text(TypedConstant constant) =>
        constant.Value is string text ? TypeNames.Literal(text) : constant.ToCSharpString();
}
