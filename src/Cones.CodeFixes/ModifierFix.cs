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

    private protected override async Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token)
    {
        if (diagnostic.Id == FixData.NotPartial)
            return "Make the types partial";

        if (!diagnostic.Properties.ContainsKey(FixData.NotStatic))
            return null;

        // The body may use the instance, and callers may call through one.
        var trial = new Edits(project, token);
        await PlanAsync(trial, diagnostic).ConfigureAwait(false);
        Project changed = (await trial.ApplyAsync().ConfigureAwait(false)).GetProject(project.Id)!;
        IEnumerable<(string, string, int)> before = await ErrorsAsync(project, token).ConfigureAwait(false);
        IEnumerable<(string, string, int)> after = await ErrorsAsync(changed, token).ConfigureAwait(false);
        return after.Except(before).Any() ? null : "Make the method static";
    }

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        var member = await edits.FindAsync<MemberDeclarationSyntax>(diagnostic.Location).ConfigureAwait(false);
        if (diagnostic.Id == FixData.CannotMark)
        {
            edits.Change(member, method => Add(method, SyntaxKind.StaticKeyword));
            return;
        }

        foreach (MemberDeclarationSyntax type in member?.AncestorsAndSelf().OfType<TypeDeclarationSyntax>() ?? [])
            edits.Change(type, current => Add(current, SyntaxKind.PartialKeyword));
    }

    private static async Task<IEnumerable<(string, string, int)>> ErrorsAsync(Project project, CancellationToken token)
    {
        Compilation compilation = (await project.GetCompilationAsync(token).ConfigureAwait(false))!;
        return from diagnostic in compilation.GetDiagnostics(token)
               where diagnostic.DefaultSeverity == DiagnosticSeverity.Error
               let place = diagnostic.Location.GetLineSpan()
               select (diagnostic.Id, place.Path, place.StartLinePosition.Line);
    }

    /// <summary>Static goes after the access modifiers and partial last. The next token gives up its leading trivia.</summary>
    private static MemberDeclarationSyntax Add(MemberDeclarationSyntax member, SyntaxKind keyword)
    {
        if (member.Modifiers.Any(keyword))
            return member;

        int place = keyword == SyntaxKind.PartialKeyword
            ? member.Modifiers.Count
            : member.Modifiers.TakeWhile(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind())).Count();
        SyntaxToken next = place < member.Modifiers.Count
            ? member.Modifiers[place]
            : (member as TypeDeclarationSyntax)?.Keyword ?? ((MethodDeclarationSyntax)member).ReturnType.GetFirstToken();
        member = member.ReplaceToken(next, next.WithLeadingTrivia());
        SyntaxToken added = SyntaxFactory.Token(next.LeadingTrivia, keyword, [SyntaxFactory.Space]);
        return member.WithModifiers(member.Modifiers.Insert(place, added));
    }
}
