using System.Collections.Immutable;
using System.Composition;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.CodeFixes;

/// <summary>Makes the types around a marked method partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class PartialFix : SolutionFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [FixData.NotPartial];

    private protected override Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token) =>
        Task.FromResult<string?>("Make the types partial");

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        var member = await edits.FindAsync<MemberDeclarationSyntax>(diagnostic.Location).ConfigureAwait(false);
        foreach (TypeDeclarationSyntax type in member?.AncestorsAndSelf().OfType<TypeDeclarationSyntax>() ?? [])
            edits.Change(type, MakePartial);
    }

    /// <summary>The modifier goes last, and the keyword gives up its leading trivia.</summary>
    private static TypeDeclarationSyntax MakePartial(TypeDeclarationSyntax type) => type.Modifiers.Any(SyntaxKind.PartialKeyword)
        ? type
        : type.WithKeyword(type.Keyword.WithLeadingTrivia())
            .AddModifiers(SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]));
}
