using Cones.Generators.Lower;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Generators.Diagnose;

/// <summary>
/// Explains output that is missing although the analyzers find nothing wrong. They see what other generators wrote, and ours
/// did not.
/// </summary>
internal static class ForeignCode
{
    public static Diagnostic? Explain(SyntaxNodeAnalysisContext context, Marking marking, Location name)
    {
        var method = (MethodDeclarationSyntax)context.Node;
        string methodName = method.Identifier.ValueText;
        if (Sources.IsGenerated(method.SyntaxTree))
        {
            const string Fault =
                "it stands in generated code, which no generator can see; move it to a .cs file, such as a page's code-behind";
            return Descriptors.CannotMark.At(name, methodName, Fault);
        }

        if (FirstUse(method, new Sources(context.SemanticModel, context.CancellationToken)) is not { } use)
            return null;

        string type = use.Identifier.ValueText;
        return marking.IsProof && !method.ParameterList.Contains(use)
            ? Descriptors.CannotProve.At(use.GetLocation(), methodName, Lowering.UsesGeneratedCode, marking.Request.ProveMethod)
            : Descriptors.CannotMark.At(
                name, methodName, $"'{type}' is a generated type, which no generator can see; pass its values instead");
    }

    /// <summary>The first name of something generated, in the method or in the helpers that it calls.</summary>
    private static SimpleNameSyntax? FirstUse(SyntaxNode method, Sources sources)
    {
        HashSet<SyntaxNode> seen = [method];
        var pending = new Queue<SyntaxNode>(seen);
        while (pending.Count > 0)
        {
            foreach (SimpleNameSyntax name in pending.Dequeue().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                ISymbol? symbol = sources.ModelOf(name).GetSymbolInfo(name, sources.CancellationToken).Symbol;
                if (symbol?.DeclaringSyntaxReferences is [_, ..] parts && parts.All(one => Sources.IsGenerated(one.SyntaxTree)))
                    return name;

                SyntaxNode? body = symbol is IMethodSymbol helper ? sources.BodyOf(helper.ReducedFrom ?? helper)?.Syntax : null;
                if (body is not null && seen.Add(body))
                    pending.Enqueue(body);
            }
        }

        return null;
    }
}
