using System.Collections.Immutable;
using System.Composition;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.CodeFixes;

/// <summary>Makes the types around a marked method partial, and makes the method static where that compiles.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ModifierFix : SolutionFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [FixData.NotPartial, FixData.CannotMark];

    private protected override async Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken cancellationToken)
    {
        if (diagnostic.Id == FixData.NotPartial)
            return "Make the types partial";

        if (!diagnostic.Properties.ContainsKey(FixData.NotStatic))
            return null;

        // The body may use the instance, and callers may call through one.
        var trial = new Edits(project, cancellationToken);
        await PlanAsync(trial, diagnostic).ConfigureAwait(false);
        Project changed = (await trial.ApplyAsync().ConfigureAwait(false)).GetProject(project.Id)!;
        IEnumerable<string> before = await ErrorsAsync(project, cancellationToken).ConfigureAwait(false);
        return (await ErrorsAsync(changed, cancellationToken).ConfigureAwait(false)).Except(before).Any() ? null : "Make the method static";
    }

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        MemberDeclarationSyntax? member = await edits.FindAsync<MemberDeclarationSyntax>(diagnostic.Location).ConfigureAwait(false);
        if (diagnostic.Id == FixData.CannotMark)
        {
            edits.Change(member, method => Add(method, SyntaxKind.StaticKeyword));
            return;
        }

        foreach (MemberDeclarationSyntax type in member?.AncestorsAndSelf().OfType<TypeDeclarationSyntax>() ?? [])
            edits.Change(type, current => Add(current, SyntaxKind.PartialKeyword));
    }

    private static async Task<IEnumerable<string>> ErrorsAsync(Project project, CancellationToken cancellationToken) =>
        (await project.GetCompilationAsync(cancellationToken).ConfigureAwait(false))!.GetDiagnostics(cancellationToken)
            .Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(diagnostic => $"{diagnostic.Id} {diagnostic.Location.GetLineSpan().Path} {diagnostic.Location.GetLineSpan().StartLinePosition.Line}");

    /// <summary>Static goes after the access modifiers and partial last. The token after it gives up its leading trivia.</summary>
    private static MemberDeclarationSyntax Add(MemberDeclarationSyntax member, SyntaxKind keyword)
    {
        if (member.Modifiers.Any(keyword))
            return member;

        int place = member.Modifiers.TakeWhile(modifier => keyword == SyntaxKind.PartialKeyword || SyntaxFacts.IsAccessibilityModifier(modifier.Kind())).Count();
        SyntaxToken next = place < member.Modifiers.Count
            ? member.Modifiers[place]
            : (member as TypeDeclarationSyntax)?.Keyword ?? ((MethodDeclarationSyntax)member).ReturnType.GetFirstToken();
        member = member.ReplaceToken(next, next.WithLeadingTrivia());
        return member.WithModifiers(member.Modifiers.Insert(place, SyntaxFactory.Token(next.LeadingTrivia, keyword, [SyntaxFactory.Space])));
    }
}
