using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

internal static class Operations
{
    /// <summary>An operation and its descendants, looking only inside those that <paramref name="enters"/> allows.</summary>
    public static IEnumerable<IOperation> Within(this IOperation root, Func<IOperation, bool> enters) =>
        Walk.Tree([root], node => enters(node) ? node.ChildOperations : Enumerable.Empty<IOperation>());
}
