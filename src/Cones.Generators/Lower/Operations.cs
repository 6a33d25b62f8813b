using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

internal static class Operations
{
    /// <summary>An operation and its descendants, looking only inside those that <paramref name="enters"/> allows.</summary>
    public static IEnumerable<IOperation> Within(this IOperation root, Func<IOperation, bool> enters) =>
        Walk.Tree([root], node => enters(node) ? node.ChildOperations : Enumerable.Empty<IOperation>());

    /// <summary>The operations around this one, innermost first.</summary>
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (IOperation? around = operation.Parent; around is not null; around = around.Parent)
            yield return around;
    }
}
