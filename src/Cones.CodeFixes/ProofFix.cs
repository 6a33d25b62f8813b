using System.Collections.Immutable;
using System.Composition;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.CodeFixes;

/// <summary>Turns a cone attribute into the proof that does the same job, dropping what a proof does not take.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ProofFix : SolutionFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [FixData.CouldBeProven, FixData.OutsideCone];

    private protected override Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token) =>
        Task.FromResult(diagnostic.Properties.TryGetValue(FixData.Attribute, out string? name) ? $"Use [{name}]" : null);

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        if (await edits.FindAsync<AttributeSyntax>(diagnostic.AdditionalLocations[0]).ConfigureAwait(false) is not { } attribute
            || await edits.Project.GetCompilationAsync(edits.CancellationToken).ConfigureAwait(false) is not { } compilation)
        {
            return;
        }

        SemanticModel model = compilation.GetSemanticModel(attribute.SyntaxTree);
        string name = diagnostic.Properties[FixData.Attribute]!;
        bool isImported = model.LookupNamespacesAndTypes(attribute.SpanStart, name: name + "Attribute").Length == 1;
        edits.Change(attribute, current => Switch(current, isImported ? name : "global::Cones." + name));

        TypeDeclarationSyntax declaration = attribute.FirstAncestorOrSelf<TypeDeclarationSyntax>()!;
        INamedTypeSymbol? type = model.GetDeclaredSymbol(declaration, edits.CancellationToken);
        foreach (Document document in edits.Project.Documents)
            await DropCallSettingsAsync(edits, document, type, diagnostic.Properties[FixData.Provable]!).ConfigureAwait(false);
    }

    private static bool IsConeSetting(AttributeArgumentSyntax argument) =>
        argument.NameEquals?.Name.Identifier.ValueText is "Tau" or "Rule" or "Refinement";

    private static AttributeSyntax Switch(AttributeSyntax attribute, string name)
    {
        AttributeArgumentListSyntax? list = attribute.ArgumentList;
        while (list?.Arguments.FirstOrDefault(IsConeSetting) is { } dropped)
            list = list.Arguments.Count == 1 ? null : list.WithArguments(list.Arguments.Remove(dropped));

        return attribute.WithName(SyntaxFactory.ParseName(name).WithTriviaFrom(attribute.Name)).WithArgumentList(list);
    }

    /// <summary>A proof has no overload with a tau and a budget.</summary>
    private static async Task DropCallSettingsAsync(Edits edits, Document document, INamedTypeSymbol? type, string name)
    {
        SyntaxNode? root = await document.GetSyntaxRootAsync(edits.CancellationToken).ConfigureAwait(false);
        foreach (InvocationExpressionSyntax call in root?.DescendantNodes().OfType<InvocationExpressionSyntax>() ?? [])
        {
            if (call.Expression.GetLastToken().ValueText != name)
                continue;

            SemanticModel? model = await document.GetSemanticModelAsync(edits.CancellationToken).ConfigureAwait(false);
            if (model?.GetOperation(call, edits.CancellationToken) is IInvocationOperation operation
                && SymbolEqualityComparer.Default.Equals(operation.TargetMethod.ContainingType.OriginalDefinition, type))
            {
                int count = call.ArgumentList.Arguments.Count;
                int[] places =
                    [.. CallSettings.Of(operation).Select(call.ArgumentList.Arguments.IndexOf).OrderByDescending(place => place)];

                // Several diagnostics may lead to the same call, which must lose its arguments only once.
                edits.Change(call.ArgumentList, list => list.Arguments.Count < count
                    ? list
                    : list.WithArguments(places.Aggregate(list.Arguments, (arguments, place) => arguments.RemoveAt(place))));
            }
        }
    }
}
