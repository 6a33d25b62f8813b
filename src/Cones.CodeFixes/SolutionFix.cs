using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Cones.CodeFixes;

/// <summary>
/// A fix that takes all its diagnostics at once. Several calls may ask different things of one attribute, perhaps in another
/// file, and the stock Fix All would keep an arbitrary one.
/// </summary>
public abstract class SolutionFix : CodeFixProvider
{
    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => new AllProvider(this);

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Project project = context.Document.Project;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await TitleAsync(project, diagnostic, context.CancellationToken).ConfigureAwait(false) is not { } title)
                continue;

            var action = CodeAction.Create(title, token => ApplyAsync(project, [diagnostic], token), GetType().Name);
            context.RegisterCodeFix(action, diagnostic);
        }
    }

    /// <summary>What the fix would do; null if it does not apply.</summary>
    private protected abstract Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token);

    private protected abstract Task PlanAsync(Edits edits, Diagnostic diagnostic);

    private async Task<Solution> ApplyAsync(Project project, IEnumerable<Diagnostic> diagnostics, CancellationToken token)
    {
        var edits = new Edits(project, token);
        foreach (Diagnostic diagnostic in diagnostics)
        {
            if (await TitleAsync(project, diagnostic, token).ConfigureAwait(false) is not null)
                await PlanAsync(edits, diagnostic).ConfigureAwait(false);
        }

        return await edits.ApplyAsync().ConfigureAwait(false);
    }

    private sealed class AllProvider(SolutionFix fix) : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) => Task.FromResult<CodeAction?>(
            CodeAction.Create("Fix all", token => FixAsync(fixAllContext, token), fixAllContext.CodeActionEquivalenceKey));

        private async Task<Solution> FixAsync(FixAllContext context, CancellationToken cancellationToken)
        {
            Solution solution = context.Solution;
            IEnumerable<Project> projects = context.Scope == FixAllScope.Solution ? solution.Projects : [context.Project];
            foreach (Project project in projects.Where(project => project.Language == LanguageNames.CSharp))
            {
                ImmutableArray<Diagnostic> diagnostics = context is { Scope: FixAllScope.Document, Document: { } document }
                    ? await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false)
                    : await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false);
                Project current = solution.GetProject(project.Id)!;
                solution = await fix.ApplyAsync(current, diagnostics, cancellationToken).ConfigureAwait(false);
            }

            return solution;
        }
    }
}
