using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Lower;

/// <summary>Keeps each integer operation as <c>checked</c> or <c>unchecked</c> as it was where it stood.</summary>
internal sealed partial class Lowering
{
    /// <summary>The keyword that the code stands in; null if the project's setting applies.</summary>
    private static string? OverflowContext(SyntaxNode node) => node.Ancestors()
        .FirstOrDefault(around => around is CheckedExpressionSyntax or CheckedStatementSyntax)?.GetFirstToken().Text;

    private static string InOverflowContext(string format, SyntaxNode node) =>
        OverflowContext(node) is { } keyword ? $"{keyword}({format})" : format;

    private Overflow OverflowOf(bool isChecked, BodyType type) => type.Kind is ValueKind.Double or ValueKind.Bool
        ? default
        : new Overflow(isChecked, IsExplicit: isChecked != sources.Compilation.Options.CheckOverflow);

    /// <summary>The keyword would reach into an operand, which may come from a helper or from the opposite keyword.</summary>
    private Expression Shield(Expression operand, Overflow overflow) => overflow.IsExplicit ? Keep(operand) : operand;
}
