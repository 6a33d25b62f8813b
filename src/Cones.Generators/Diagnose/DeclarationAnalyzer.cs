using System.Collections.Immutable;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Generators.Diagnose;

/// <summary>Explains the generator's judgement of each marked method.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DeclarationAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Descriptors.TauTooSmall, Descriptors.NoBudget, Descriptors.InvalidSetting, Descriptors.CannotMark, Descriptors.NotPartial,
        Descriptors.NameTaken, Descriptors.NotVectorized, Descriptors.CannotProve, Descriptors.CouldBeProven,
    ];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // A mark in generated code, such as a Razor page's, must not be ignored in silence.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(
            AnalyzeMethod,
            SyntaxKind.MethodDeclaration, SyntaxKind.LocalFunctionStatement, SyntaxKind.ParenthesizedLambdaExpression,
            SyntaxKind.OperatorDeclaration, SyntaxKind.ConversionOperatorDeclaration, SyntaxKind.DestructorDeclaration,
            SyntaxKind.GetAccessorDeclaration, SyntaxKind.SetAccessorDeclaration, SyntaxKind.InitAccessorDeclaration,
            SyntaxKind.AddAccessorDeclaration, SyntaxKind.RemoveAccessorDeclaration);
        context.RegisterSyntaxNodeAction(
            AnalyzeType, SyntaxKind.ClassDeclaration, SyntaxKind.StructDeclaration, SyntaxKind.InterfaceDeclaration,
            SyntaxKind.RecordDeclaration, SyntaxKind.RecordStructDeclaration);
    }

    /// <summary>Reported from the type, so that it is said once and the editor offers the fix there.</summary>
    private static void AnalyzeType(SyntaxNodeAnalysisContext context)
    {
        var type = (TypeDeclarationSyntax)context.Node;
        if (type.Modifiers.Any(SyntaxKind.PartialKeyword) || context.ContainingSymbol is not INamedTypeSymbol)
            return;

        IEnumerable<SyntaxNode> members = type.DescendantNodes(node => node is TypeDeclarationSyntax);
        if (members.OfType<MethodDeclarationSyntax>().FirstOrDefault(IsMarked) is { Identifier.ValueText: var marked })
            context.ReportDiagnostic(Descriptors.NotPartial.At(type.Identifier.GetLocation(), type.Identifier.ValueText, marked));

        bool IsMarked(MethodDeclarationSyntax method) => method.AttributeLists.Count > 0
            && context.SemanticModel.GetDeclaredSymbol(method, context.CancellationToken) is { } symbol
            && Attributes.On(symbol).Any();
    }

    private static void AnalyzeMethod(SyntaxNodeAnalysisContext context)
    {
        SyntaxNode node = context.Node;
        if (!node.ChildNodes().Any(child => child is AttributeListSyntax))
            return;

        ISymbol? symbol = node is LambdaExpressionSyntax
            ? context.SemanticModel.GetSymbolInfo(node, context.CancellationToken).Symbol
            : context.SemanticModel.GetDeclaredSymbol(node, context.CancellationToken);

        // Of two partial halves, the one with the first attribute speaks for both.
        if (symbol is not IMethodSymbol method
            || Attributes.On(method).FirstOrDefault()?.ApplicationSyntaxReference is not { } first
            || first.SyntaxTree != node.SyntaxTree || !node.Span.Contains(first.Span))
        {
            return;
        }

        var marked = MarkedMethod.Judge(method, context.SemanticModel, context.CancellationToken);
        foreach (Diagnostic diagnostic in new MethodVerdict(marked).Diagnostics())
            context.ReportDiagnostic(diagnostic);

        INamedTypeSymbol type = method.ContainingType;
        if (marked.Accepted.FirstOrDefault(marking => !type.GetMembers(marking.Request.Name).Any()) is { } missing
            && ForeignCode.Explain(context, missing, method.Locations[0]) is { } explanation)
        {
            context.ReportDiagnostic(explanation);
        }
    }
}
