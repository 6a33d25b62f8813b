using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Read;

/// <summary>Recognises our attributes and our own output.</summary>
internal static class Attributes
{
    public const string Integral = "GuaranteedIntegralAttribute";
    public const string Approximation = "GuaranteedApproximationAttribute";
    public const string Minimum = "GuaranteedMinimumAttribute";
    public const string ProvenIntegral = "ProvenIntegralAttribute";
    public const string ProvenMinimum = "ProvenMinimumAttribute";
    public const string ProvenApproximation = "ProvenApproximationAttribute";
    public const string ProvenAntiderivative = "ProvenAntiderivativeAttribute";

    private static readonly string[] Names =
        [Integral, Approximation, Minimum, ProvenIntegral, ProvenMinimum, ProvenApproximation, ProvenAntiderivative];

    public static IEnumerable<string> MetadataNames => Names.Select(name => "Cones." + name);

    public static bool IsOurs(INamedTypeSymbol? type) =>
        type is { ContainingType: null, ContainingNamespace: { Name: "Cones", ContainingNamespace.IsGlobalNamespace: true } }
        && Names.Contains(type.Name);

    /// <summary>Our attributes on both halves of a method.</summary>
    public static IEnumerable<AttributeData> On(IMethodSymbol method) =>
        (method.PartialDefinitionPart ?? method).GetAttributes().Where(attribute => IsOurs(attribute.AttributeClass));

    public static bool IsGeneratedByCones(this ISymbol symbol) => symbol.GetAttributes().Any(attribute =>
        attribute is { AttributeClass.Name: "GeneratedCodeAttribute", ConstructorArguments: [{ Value: KnownNames.Tool }, ..] });
}
