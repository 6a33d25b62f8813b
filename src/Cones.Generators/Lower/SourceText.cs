using System.Text;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Copies an expression that lowering has no node for, so that it means the same in the generated file: names from outside
/// are qualified, and the body's variables become holes.
/// </summary>
internal sealed class SourceText(
    SyntaxNode root, SemanticModel model, TypeNames types, NameScope names, Func<ISymbol, SyntaxNode, Expression> load)
{
    private readonly StringBuilder format = new();
    private readonly List<Expression> holes = [];
    private readonly Dictionary<ISymbol, string> innerNames = new(SymbolEqualityComparer.Default);

    private INamedTypeSymbol Int32 => model.Compilation.GetSpecialType(SpecialType.System_Int32);

    public (string Format, EquatableArray<Expression> Holes) Copy()
    {
        Write(root, 0);
        return (format.ToString().Trim(), [.. holes]);
    }

    private static bool CanCopy(SyntaxNode node) => node switch
    {
        ThisExpressionSyntax or BaseExpressionSyntax or FieldExpressionSyntax or QueryExpressionSyntax => false,
        StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax => false,
        LocalFunctionStatementSyntax or AnonymousObjectCreationExpressionSyntax => false,

        // Indenting the file, or shortening its qualified names, would change such a text.
        InterpolatedStringTextSyntax { TextToken.Text: var text } => !text.Contains('\n') && !text.Contains("::"),
        InterpolatedStringExpressionSyntax text => text.StringStartToken.Text is "$\"" or "$@\"" or "@$\"",
        _ => true,
    };

    private void Write(SyntaxNode node, int depth)
    {
        if (depth > Lowering.MaximumDepth || !CanCopy(node))
            throw new ObstacleException(node, "this construct cannot be copied into generated code; move it into a method");

        if (node is InvocationExpressionSyntax or LiteralExpressionSyntax && model.GetConstantValue(node).Value is string text)
        {
            Append(TypeNames.Literal(text));
        }
        else if (node is InterpolationSyntax hole)
        {
            WriteInterpolation(hole, depth);
            return;
        }
        else if (node is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            && model.GetSymbolInfo(call).Symbol is IMethodSymbol { ReducedFrom: not null } extension)
        {
            WriteExtensionCall(call, access.Expression, extension, depth);
        }
        else if (!(node is NameSyntax or MemberAccessExpressionSyntax && TryWriteName(node)))
        {
            foreach (SyntaxNodeOrToken child in node.ChildNodesAndTokens())
            {
                if (child.AsNode() is { } inner)
                    Write(inner, depth + 1);
                else
                    WriteToken(child.AsToken());
            }

            return;
        }

        Space(node.GetLastToken());
    }

    /// <summary>Without the parentheses, the colons of <c>global::</c> would start the format.</summary>
    private void WriteInterpolation(InterpolationSyntax hole, int depth)
    {
        Append("{(");
        Write(hole.Expression, depth + 1);
        Append(")");
        if (hole.AlignmentClause is { } alignment)
            Append("," + types.Fold(model.GetConstantValue(alignment.Value).Value, Int32, hole).Text);

        Append(hole.FormatClause + "}");
    }

    /// <summary>The generated file lacks the user's using directives, so the call takes its static form.</summary>
    private void WriteExtensionCall(InvocationExpressionSyntax call, SyntaxNode receiver, IMethodSymbol extension, int depth)
    {
        if (call.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.WhenNotNull.SpanStart == call.SpanStart)
            throw new ObstacleException(call, "an extension method after '?.' cannot be copied into generated code");

        Append(types.Of(extension.GetConstructedReducedFrom()!, call) + "(");
        Write(receiver, depth + 1);
        foreach (ArgumentSyntax argument in call.ArgumentList.Arguments)
        {
            Append(", ");
            Write(argument, depth + 1);
        }

        Append(")");
    }

    private bool TryWriteName(SyntaxNode name)
    {
        if (name.Parent is NameColonSyntax or NameEqualsSyntax || name is IdentifierNameSyntax { IsVar: true })
            return false;

        switch (model.GetSymbolInfo(name).Symbol)
        {
            case ILocalSymbol { HasConstantValue: true } constant:
                Append($"({types.Fold(constant.ConstantValue, constant.Type, name).Text})");
                return true;
            case (ILocalSymbol or IParameterSymbol) and var variable when Writes.IsDeclaredIn(variable, root):
                Append(InnerName(variable));
                return true;
            case (ILocalSymbol or IParameterSymbol) and var variable:
                format.Append(CSharpText.Holes(holes.Count, 1).Single());
                holes.Add(load(variable, name));
                return true;
            case ITypeSymbol type:
                Append(types.Of(type, name).Name.TrimEnd(type.IsValueType ? ' ' : '?'));
                return true;
            case IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.ReducedExtension } method:
                throw new ObstacleException(name, $"'{method.Name}' cannot be used like this; call it in a statement of its own");
            case (IMethodSymbol or IFieldSymbol or IPropertySymbol) and var member:
                string text = types.Of(member, name);
                if (member.IsStatic)
                    Append(text);
                else if (IsOnThis(name))
                    throw new ObstacleException(name, "this use of 'this' cannot be copied into generated code");

                return member.IsStatic;
            default:
                return false;
        }
    }

    private bool IsOnThis(SyntaxNode member)
    {
        SyntaxNode use = member.Parent is InvocationExpressionSyntax call && call.Expression == member ? call : member;
        return model.GetOperation(use)?.ChildOperations.FirstOrDefault()
            is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };
    }

    private void WriteToken(SyntaxToken token)
    {
        ISymbol? declared = token.IsKind(SyntaxKind.IdentifierToken) ? model.GetDeclaredSymbol(token.Parent!) : null;
        Append(declared is ILocalSymbol or IParameterSymbol { IsDiscard: false } ? InnerName(declared) : token.Text);
        Space(token);
    }

    /// <summary>A lambda's own variables are renamed where they would hide a hole.</summary>
    private string InnerName(ISymbol variable) =>
        innerNames.TryGetValue(variable, out string? name) ? name : innerNames[variable] = names.Take(variable.Name);

    /// <summary>Comments and line breaks become one space, so that editing them regenerates nothing.</summary>
    private void Space(SyntaxToken token) =>
        format.Append(token.HasTrailingTrivia || token.GetNextToken().HasLeadingTrivia ? " " : "");

    private void Append(string text) => format.Append(CSharpText.EscapeFormat(text));
}
