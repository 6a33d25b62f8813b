using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Names a construct in a message.</summary>
internal static class Constructs
{
    public static Obstacle DependsOnX(IOperation operation) => DependsOnX(operation.Syntax, NameOf(operation));

    public static Obstacle DependsOnX(SyntaxNode node, string construct) =>
        new(node, $"{construct} is given a value that depends on x, where only arithmetic, branches and inlined helpers may be");

    public static string NameOf(IOperation operation) => operation switch
    {
        IObjectCreationOperation => $"the constructor of '{NameOf(operation.Type)}'",
        IConversionOperation => $"a conversion to '{NameOf(operation.Type)}'",
        IBinaryOperation or IUnaryOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation =>
            $"an operator of '{NameOf(Effects.Callee(operation)?.ContainingType ?? operation.Type)}'",
        IDelegateCreationOperation { Parent.Parent: IInvocationOperation call } => $"the function for '{call.TargetMethod.Name}'",
        IDelegateCreationOperation => "a lambda",
        IInvocationOperation call => $"'{call.TargetMethod.Name}'",
        IMemberReferenceOperation member => $"'{member.Member.Name}'",
        ITupleOperation => "a tuple",
        IArrayCreationOperation or ICollectionExpressionOperation => $"a new '{NameOf(operation.Type)}'",
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IInlineArrayAccessOperation => "an index",
        IInterpolatedStringOperation => "a string",
        IConditionalAccessOperation => "'?.'",
        IWithOperation => "'with'",
        _ when Writes.IsStackAllocation(operation) => "'stackalloc'",
        { Syntax: StatementSyntax statement } when statement.GetFirstToken() is var first && first.IsKeyword() =>
            $"'{first.Text}'",
        ILabeledOperation => "a label",
        IAssignmentOperation { Target: var target } => $"'{Excerpt(target.Syntax)}'",
        _ => $"'{Excerpt(operation.Syntax)}'",
    };

    private static string Excerpt(SyntaxNode node)
    {
        const int Longest = 40;
        string text = node.ToString(), line = text.Split('\r', '\n')[0];
        return text.Length <= Longest && line == text ? text : line.Substring(0, Math.Min(line.Length, Longest)) + "…";
    }

    private static string? NameOf(ITypeSymbol? type) => type?.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
