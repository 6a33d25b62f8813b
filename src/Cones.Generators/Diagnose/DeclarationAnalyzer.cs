using System.Collections.Immutable;
using Cones.Generators.Lower;
using Cones.Generators.Model;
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
            AnalyzeMethod, SyntaxKind.MethodDeclaration, SyntaxKind.LocalFunctionStatement, SyntaxKind.ParenthesizedLambdaExpression,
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

        MethodDeclarationSyntax? marked = type.DescendantNodes(node => node is TypeDeclarationSyntax).OfType<MethodDeclarationSyntax>()
            .FirstOrDefault(method => method.AttributeLists.Count > 0
                && context.SemanticModel.GetDeclaredSymbol(method, context.CancellationToken) is { } symbol && Attributes.On(symbol).Any());
        if (marked is not null)
            context.ReportDiagnostic(Descriptors.NotPartial.At(type.Identifier.GetLocation(), type.Identifier.ValueText, marked.Identifier.ValueText));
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
        if (symbol is not IMethodSymbol method || Attributes.On(method).FirstOrDefault()?.ApplicationSyntaxReference is not { } first
            || first.SyntaxTree != node.SyntaxTree || !node.Span.Contains(first.Span))
        {
            return;
        }

        var marked = MarkedMethod.Judge(method, context.SemanticModel, context.CancellationToken);
        Location name = method.Locations[0];
        foreach (Diagnostic diagnostic in marked.Markings.SelectMany(marking => OfSettings(marking, method)).Concat(OfMethod(marked, name)))
            context.ReportDiagnostic(diagnostic);

        if (marked.Accepted.FirstOrDefault(marking => !method.ContainingType.GetMembers(marking.Request.Name).Any()) is { } missing
            && ForeignCode.Explain(context, missing, name) is { } explanation)
        {
            context.ReportDiagnostic(explanation);
        }
    }

    private static IEnumerable<Diagnostic> OfSettings(Marking marking, IMethodSymbol method)
    {
        foreach ((string setting, string problem) in marking.Faults)
            yield return Descriptors.InvalidSetting.At(marking.LocationOf(setting), problem);

        Location attribute = marking.Syntax.GetLocation();
        if (marking is { WrittenTau: > 0 and < Limits.MinimumTau, Request.IsFromPaper: true })
        {
            yield return Descriptors.TauTooSmall.WithFix(
                marking.LocationOf(Marking.Tau), attribute, new() { [FixData.Tau] = "2" }, Report.Number(marking.WrittenTau));
        }

        if (!marking.IsProof && !marking.Sets(Marking.Budget))
        {
            yield return Descriptors.NoBudget.WithFix(
                attribute, attribute, new() { [FixData.Budget] = CSharpText.Literal(Limits.DefaultBudget) }, method.Name, Report.Count(Limits.DefaultBudget));
        }
    }

    private static IEnumerable<Diagnostic> OfMethod(MarkedMethod marked, Location name)
    {
        IMethodSymbol method = marked.Symbol;
        if (marked.Fault is { } fault)
        {
            // The compiler reports a type that does not bind.
            if (!method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType).SelectMany(TypeNames.Parts).Any(type => type is IErrorTypeSymbol))
            {
                Dictionary<string, string?> data = fault == Signature.NotStatic ? new() { [FixData.NotStatic] = "" } : [];
                yield return Descriptors.CannotMark.WithFix(name, null, data, method.Name.Length > 0 ? method.Name : "lambda", fault);
            }

            yield break;
        }

        for (int index = 0; index < marked.Markings.Count; index++)
        {
            Marking marking = marked.Markings[index];
            if (marking.IsValid && marked.IsNameTaken(index))
                yield return Descriptors.NameTaken.At(marking.LocationOf(Marking.Name), marking.Request.Name, method.ContainingType.Name);

            if (marking.IsValid && marked.CouldProve(marking))
            {
                Location attribute = marking.Syntax.GetLocation();
                yield return Descriptors.CouldBeProven.WithFix(attribute, attribute, new() { [FixData.Provable] = marking.Request.Name }, method.Name);
            }
        }

        if (marked.Markings.Any(marking => !marking.IsProof && marking.Request.Vectorize) && marked.Lowered.SimdObstacle is { IsCompileError: false } scalar)
            yield return Descriptors.NotVectorized.At(scalar.Node.GetLocation(), method.Name, scalar.Reason);

        if (marked.Markings.Any(marking => marking.IsProof) && marked.Lowered.ProofObstacle is { IsCompileError: false } unbounded)
            yield return Descriptors.CannotProve.At(unbounded.Node.GetLocation(), method.Name, unbounded.Reason);
    }
}
