using System.Text;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Copies an expression that lowering has no node for, so that it means the same in the generated file: names from outside
/// are qualified, what the compiler fills in is written out, and the body's variables and <c>this</c> become holes.
/// </summary>
internal sealed class SourceText(
    SyntaxNode root, SemanticModel model, TypeNames types, NameScope names, Func<ISymbol?, SyntaxNode, Expression> load)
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

    /// <summary>The name of the construct, if it cannot be copied.</summary>
    private static string? Uncopyable(SyntaxNode node) => node switch
    {
        BaseExpressionSyntax => "'base'",
        FieldExpressionSyntax => "'field'",
        QueryExpressionSyntax => "a query",
        StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax => "'stackalloc'",
        LocalFunctionStatementSyntax => "a local function",
        AnonymousObjectCreationExpressionSyntax => "an anonymous object",

        // Indenting the file, or shortening its qualified names, would change such a text.
        InterpolatedStringTextSyntax { TextToken.Text: var text } when text.Contains('\n') || text.Contains("::") =>
            "an interpolated string with a line break or '::'",
        InterpolatedStringExpressionSyntax { StringStartToken.Text: not ("$\"" or "$@\"" or "@$\"") } =>
            "a raw interpolated string",
        _ => null,
    };

    private void Write(SyntaxNode node, int depth)
    {
        if ((depth > Lowering.MaximumDepth ? "an expression nested so deeply" : Uncopyable(node)) is { } construct)
            throw new ObstacleException(node, $"{construct} cannot be copied into generated code; move it into a method");

        if (node is InvocationExpressionSyntax or LiteralExpressionSyntax && model.GetConstantValue(node).Value is string text)
        {
            Append(TypeNames.Literal(text));
        }
        else if (node is InterpolationSyntax hole)
        {
            WriteInterpolation(hole, depth);
            return;
        }
        else if (node is ThisExpressionSyntax)
        {
            AppendHole(null, node);
        }
        else if (node is BaseArgumentListSyntax list)
        {
            WriteArguments(list.GetFirstToken().Text, list.Arguments, node.Parent!, list.GetLastToken().Text, depth);
        }
        else if (!TryWriteExtension(node, depth) && !(node is NameSyntax or MemberAccessExpressionSyntax && TryWriteName(node)))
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

    /// <summary>The generated file lacks the user's using directives, so an extension takes its static form.</summary>
    private bool TryWriteExtension(SyntaxNode node, int depth)
    {
        if (node is not (InvocationExpressionSyntax or MemberAccessExpressionSyntax or BinaryExpressionSyntax
            or PrefixUnaryExpressionSyntax))
        {
            return false;
        }

        ISymbol? symbol = model.GetSymbolInfo(node).Symbol;
        IMethodSymbol? method =
            node is MemberAccessExpressionSyntax ? (symbol as IPropertySymbol)?.GetMethod : symbol as IMethodSymbol;
        if (method is null || (method.ReducedFrom is null && !ExtensionMembers.IsInBlock(method)))
            return false;

        ExpressionSyntax? receiver = method.IsStatic && method.ReducedFrom is null
            ? null
            : (((node as InvocationExpressionSyntax)?.Expression ?? node) as MemberAccessExpressionSyntax)?.Expression;
        method = method.GetConstructedReducedFrom() ?? method;
        if (node.Ancestors().OfType<ConditionalAccessExpressionSyntax>().Any(a => a.WhenNotNull.SpanStart == node.SpanStart))
            throw new ObstacleException(node, "an extension after '?.' cannot be copied into generated code");

        if (receiver is not null && ExtensionMembers.ParametersOf(method)[0].RefKind == RefKind.Ref)
            throw new ObstacleException(node, $"'{symbol!.Name}' extends its receiver by reference");

        IEnumerable<SyntaxNode> operands = node switch
        {
            InvocationExpressionSyntax call => call.ArgumentList.Arguments,
            MemberAccessExpressionSyntax => [],
            _ => node.ChildNodes(),
        };
        WriteArguments(types.Of(method, node) + "(", receiver is null ? operands : [receiver, .. operands], node, ")", depth);
        return true;
    }

    /// <summary>Caller information is written out, or the compiler would take it from the generated method.</summary>
    private void WriteArguments(string open, IEnumerable<SyntaxNode> arguments, SyntaxNode call, string close, int depth)
    {
        string separator = "";
        Append(open);
        foreach (SyntaxNode argument in arguments)
        {
            Append(separator);
            Write(argument, depth + 1);
            separator = ", ";
        }

        IEnumerable<IArgumentOperation> all = model.GetOperation(call)?.ChildOperations.OfType<IArgumentOperation>() ?? [];
        foreach (IArgumentOperation filled in all.Where(CallSites.IsCallerInformation))
        {
            Constant value = types.Fold(filled.Value.ConstantValue.Value, filled.Value.Type, call);
            Append($"{separator}{CSharpText.Identifier(filled.Parameter!.Name)}: {value.Text}");
            separator = ", ";
        }

        Append(close);
    }

    private bool TryWriteName(SyntaxNode name)
    {
        ISymbol? symbol = model.GetSymbolInfo(name).Symbol;
        bool isLabel = name.Parent is NameColonSyntax or NameEqualsSyntax && symbol is not IPropertySymbol;
        if (isLabel || name is IdentifierNameSyntax { IsVar: true })
            return false;

        switch (symbol)
        {
            case ILocalSymbol { HasConstantValue: true } constant:
                Append($"({types.Fold(constant.ConstantValue, constant.Type, name).Text})");
                return true;
            case (ILocalSymbol or IParameterSymbol) and var variable when Writes.IsDeclaredIn(variable, root):
                Append(InnerName(variable));
                return true;
            case (ILocalSymbol or IParameterSymbol) and var variable:
                AppendHole(variable, name);
                return true;
            case ITypeSymbol type:
                Append(types.Of(type, name).Name.TrimEnd(type.IsValueType ? ' ' : '?'));
                return true;
            case IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.ReducedExtension } method:
                throw new ObstacleException(name, $"'{method.Name}' cannot be used like this; call it in a statement of its own");
            case var member when ExtensionMembers.IsInBlock(member):
                throw new ObstacleException(name, $"the extension '{member!.Name}' cannot be used like this; use it on its own");
            case IEventSymbol @event when !types.IsInside(@event.ContainingType):
                throw new ObstacleException(name, $"only '{@event.ContainingType.Name}' can read the event '{@event.Name}'");

            // An element may take its name from a variable, which the copy renames.
            case IFieldSymbol { CorrespondingTupleField: { } element } when name is SimpleNameSyntax:
                Append(element.Name);
                return true;
            case (IMethodSymbol or IFieldSymbol or IPropertySymbol or IEventSymbol) and var member:
                return TryWriteMember(member, name);
            default:
                return false;
        }
    }

    private bool TryWriteMember(ISymbol member, SyntaxNode name)
    {
        string text = types.Of(member, name);
        bool isOnThis = !member.IsStatic && name is SimpleNameSyntax && IsOnThis(name);
        if (isOnThis)
            AppendHole(null, name);

        if (isOnThis || member.IsStatic)
            Append(isOnThis ? "." + text : text);

        return isOnThis || member.IsStatic;
    }

    private bool IsOnThis(SyntaxNode member)
    {
        if (member.Parent is MemberAccessExpressionSyntax access && access.Name == member)
            return false;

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

    private void AppendHole(ISymbol? variable, SyntaxNode use)
    {
        format.Append(CSharpText.Holes(holes.Count, 1).Single());
        holes.Add(load(variable, use));
    }

    private void Append(string text) => format.Append(CSharpText.EscapeFormat(text));
}
