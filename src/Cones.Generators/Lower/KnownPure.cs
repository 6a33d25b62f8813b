using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>The members of the framework that have no effects, although their source is not visible.</summary>
internal static class KnownPure
{
    public static bool IsMath(INamedTypeSymbol type) =>
        Name(type) is "System.Math" or "System.Double" && type.DeclaringSyntaxReferences.IsEmpty;

    public static bool IsFramework(INamedTypeSymbol type) =>
        type.ContainingAssembly?.Name.Split('.')[0] is "System" or "mscorlib" or "netstandard" or null;

    public static bool IsAssertion(IMethodSymbol method) =>
        method.Name == "Assert" && Name(method.ContainingType) == "System.Diagnostics.Debug";

    /// <summary>A LINQ summary of an array or list of numbers, such as <c>weights.Sum()</c>.</summary>
    public static bool IsSummary(IOperation operation) =>
        operation is IInvocationOperation { Arguments: [{ Value: IConversionOperation { Operand.Type: { } source } }] } call
        && call.TargetMethod.Name is "Sum" or "Min" or "Max" or "Average" or "First" or "Last" or "Count"
        && Name(call.TargetMethod.ContainingType) == "System.Linq.Enumerable"
        && Sequences.LengthOf(source) is not null && TypeNames.Describe(Sequences.ItemOf(source)).IsPrimitive;

    public static bool Includes(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        bool isRead = method.MethodKind == MethodKind.PropertyGet;
        if (type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double || IsPlainValue(type))
        {
            return method.Name != "ToString"
                && method.Parameters.All(parameter => parameter.Type is { IsValueType: true, IsRefLikeType: false });
        }

        return Name(type) switch
        {
            "System.Math" or "System.MathF" or "System.Index" or "System.Range" => true,
            "System.Array" => isRead || method.Name == "GetLength",
            "System.Span" or "System.ReadOnlySpan" or "System.Memory" or "System.ReadOnlyMemory" =>
                isRead || method.Name is "Slice" or "op_Implicit",
            "System.MemoryExtensions" => method.Name == "AsSpan",
            "System.Nullable" => isRead || method.Name == "GetValueOrDefault",
            "System.String" or "System.Tuple" or "System.Collections.Generic.List" => isRead,
            "System.Collections.Immutable.ImmutableArray" => isRead,
            "System.Collections.Generic.KeyValuePair" => isRead || method.Name == "Deconstruct",
            "System.Collections.Generic.Dictionary" => isRead || method.Name is "TryGetValue" or "ContainsKey",
            "System.ArgumentNullException" or "System.ArgumentOutOfRangeException" => method.IsStatic,
            _ => IsAssertion(method),
        };
    }

    private static bool IsPlainValue(INamedTypeSymbol type) => Name(type) is "System.TimeSpan" or "System.Numerics.Complex";

    private static string Name(INamedTypeSymbol type) => $"{type.ContainingNamespace}.{type.Name}";
}
