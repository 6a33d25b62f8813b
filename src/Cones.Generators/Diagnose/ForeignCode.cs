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
        if (IsGenerated(method.SyntaxTree))
        {
            return Descriptors.CannotMark.At(
                name, methodName, "it stands in generated code, which no generator can see; move it to a .cs file, such as a page's code-behind");
        }

        SimpleNameSyntax? use = method.DescendantNodes().OfType<SimpleNameSyntax>().FirstOrDefault(node =>
            context.SemanticModel.GetSymbolInfo(node, context.CancellationToken).Symbol is { DeclaringSyntaxReferences: { Length: > 0 } declarations }
            && declarations.All(declaration => IsGenerated(declaration.SyntaxTree)));
        return use is null ? null
            : marking.IsProof && !method.ParameterList.Contains(use) ? Descriptors.CannotProve.At(use.GetLocation(), methodName, Lowering.UsesGeneratedCode)
            : Descriptors.CannotMark.At(name, methodName, $"'{use.Identifier.ValueText}' is a generated type, which no generator can see; pass its values instead");
    }

    /// <summary>The compiler files a generator's output under folders named for its assembly and its type.</summary>
    private static bool IsGenerated(SyntaxTree tree) =>
        tree.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase)
        || Path.GetFileName(Path.GetDirectoryName(tree.FilePath + "_") ?? "") is var folder && folder.Contains('.') && folder.EndsWith("Generator", StringComparison.Ordinal);
}
