using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace Cones.Generators.Lower;

/// <summary>
/// The members of C# 14's extension blocks, for which the oldest compiler that loads us has no settled API. Each is also a
/// static method of the class around its block, with the receiver first, and generated code calls it so.
/// </summary>
internal static class ExtensionMembers
{
    private const TypeKind Block = (TypeKind)14;

    private static readonly PropertyInfo? Receiver =
        typeof(INamedTypeSymbol).GetProperty("ExtensionParameter") ?? typeof(ITypeSymbol).GetProperty("ExtensionParameter");

    public static bool IsInBlock(ISymbol? member) => member?.ContainingType?.TypeKind == Block;

    /// <summary>Whether only a using directive lets it be found on its receiver.</summary>
    public static bool IsExtension(ISymbol? member) => member is IMethodSymbol { IsExtensionMethod: true } || IsInBlock(member);

    /// <summary>Whether it is an extension operator that amounts to one call.</summary>
    public static bool IsPlainOperator(IOperation operation) => IsInBlock(Effects.Callee(operation)) && operation
        is IUnaryOperation { IsLifted: false }
        or IBinaryOperation { IsLifted: false, OperatorKind: not (ConditionalAnd or ConditionalOr) };

    /// <summary>The type that holds the member's code.</summary>
    public static INamedTypeSymbol OwnerOf(ISymbol member) =>
        IsInBlock(member) ? member.ContainingType.ContainingType : member.ContainingType;

    /// <summary>The parameters of the static form.</summary>
    public static IParameterSymbol[] ParametersOf(IMethodSymbol method) =>
        IsInBlock(method) && !method.IsStatic && Receiver?.GetValue(method.ContainingType) is IParameterSymbol receiver
            ? [receiver, .. method.Parameters]
            : [.. method.Parameters];

    /// <summary>The type arguments of the static form.</summary>
    public static ITypeSymbol[] TypeArgumentsOf(IMethodSymbol method) =>
        IsInBlock(method) ? [.. method.ContainingType.TypeArguments, .. method.TypeArguments] : [.. method.TypeArguments];

    /// <summary>Lowering sees no write through such a receiver, since the call spells none.</summary>
    public static void CheckReceiver(IMethodSymbol method, SyntaxNode use)
    {
        if (!method.IsStatic && IsInBlock(method) && ParametersOf(method) is [{ RefKind: RefKind.Ref }, ..])
            throw new ObstacleException(use, $"'{(method.AssociatedSymbol ?? method).Name}' extends its receiver by reference");
    }
}
