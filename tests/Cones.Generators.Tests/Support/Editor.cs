using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Generators.Tests.Support;

/// <summary>Applies code fixes in a workspace that runs the generator, as an editor does.</summary>
internal static class Editor
{
    /// <summary>Fixes the first diagnostic with this id, or all of them; null if no fix is offered.</summary>
    public static async Task<UserProject> FixAsync(this UserProject user, CodeFixProvider fix, string id, bool all = false)
    {
        using var workspace = new AdhocWorkspace();
        Project project = workspace.AddProject("User", LanguageNames.CSharp).WithCompilationOptions(user.Parse().Options)
            .WithParseOptions(user.ParseOptions).AddMetadataReferences([.. UserProject.Framework, .. user.References])
            .AddAnalyzerReference(new GeneratorReference());
        foreach ((int index, string text) in user.Files.Index())
            project = project.AddDocument($"File{index}.cs", text, filePath: $"File{index}.cs").Project;

        Compilation compilation = await project.GetCompilationAsync();
        Diagnostic[] diagnostics = [.. (await compilation.AnalyzeAsync()).Where(diagnostic => diagnostic.Id == id)];
        Assert.Contains(id, fix.FixableDiagnosticIds);
        Document document = project.GetDocument(diagnostics[0].Location.SourceTree);
        CodeAction action = null;
        await fix.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostics[0], (offered, _) => action = offered, default));
        if (action is null)
            return null;

        if (all)
        {
            var known = new Known(diagnostics);
            action = await fix.GetFixAllProvider().GetFixAsync(
                new FixAllContext(document, fix, FixAllScope.Solution, action.EquivalenceKey, [id], known, default));
        }

        Solution changed = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
        return user with { Files = await Task.WhenAll(project.DocumentIds.Select(TextAsync)) };

        async Task<string> TextAsync(DocumentId file) => (await changed.GetDocument(file).GetTextAsync()).ToString();
    }

    private sealed class GeneratorReference : AnalyzerReference
    {
        private readonly ImmutableArray<ISourceGenerator> generators = [new ConesGenerator().AsSourceGenerator()];

        public override string FullPath => null;

        public override object Id => nameof(ConesGenerator);

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => generators;
    }

    private sealed class Known(Diagnostic[] diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics.AsEnumerable());

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics.Where(diagnostic => diagnostic.Location.SourceTree.FilePath == document.FilePath));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
