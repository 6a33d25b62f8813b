using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Recognises an array or span that a body makes and then fills. While it is being filled nothing else may refer to it, so a
/// write to an element counts as a write to its variable.
/// </summary>
internal static class LocalTables
{
    /// <summary>The array or span of an element, and then its indices; empty for anything else.</summary>
    public static IOperation[] PartsOf(IOperation? element) => element switch
    {
        IArrayElementReferenceOperation { Type.IsValueType: true } item => [item.ArrayReference, .. item.Indices],
        IPropertyReferenceOperation { Instance: { } span, Arguments: [var index] } when Sequences.IsSpan(span.Type) =>
            [span, index.Value],
        _ => [],
    };

    public static bool CanFill(ILocalReferenceOperation table)
    {
        IOperation body = table.Ancestors().Last();
        if (!Writes.IsFresh(table, body))
            return false;

        ILocalReferenceOperation[] uses =
        [
            .. body.Descendants().OfType<ILocalReferenceOperation>()
                .Where(use => SymbolEqualityComparer.Default.Equals(use.Local, table.Local)),
        ];
        int filled = uses.Where(IsWritten).Select(EndOfFilling).DefaultIfEmpty(int.MaxValue).Max();
        return uses.All(use => IsLookedAt(use) || (use.Syntax.SpanStart >= filled && !IsInFunction(use)))
            && !uses.Any(use => IsWritten(use) && IsInFunction(use));
    }

    private static bool IsWritten(IOperation use) =>
        use.Parent?.Parent is { } write && PartsOf(use.Parent).Length > 0 && Writes.TargetsOf(write).Contains(use.Parent);

    /// <summary>Whether this use takes a copy of an element, or the length, and so leaves no second reference behind.</summary>
    private static bool IsLookedAt(IOperation use) =>
        use.Parent is IArrayElementReferenceOperation or IPropertyReferenceOperation or IImplicitIndexerReferenceOperation
        && use.Parent.Type is { } type && TypeNames.Describe(type).IsPrimitive
        && use.Parent.Parent is not IArgumentOperation { Parameter.RefKind: not RefKind.None }
        && use.Parent.Syntax.Parent is not RefExpressionSyntax
        && !use.Ancestors().Any(around => around is IAnonymousFunctionOperation);

    /// <summary>A loop can bring a write round again, until the loop ends.</summary>
    private static int EndOfFilling(ILocalReferenceOperation write) =>
        write.Ancestors().Where(around => around is ILoopOperation && !Writes.IsDeclaredIn(write.Local, around.Syntax))
            .Append(write.Parent!.Parent!).Max(around => around.Syntax.Span.End);

    private static bool IsInFunction(ILocalReferenceOperation use) => use.Ancestors().Any(around =>
        around is ILocalFunctionOperation or IAnonymousFunctionOperation && !Writes.IsDeclaredIn(use.Local, around.Syntax));
}
