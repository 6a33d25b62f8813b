using Microsoft.CodeAnalysis;

namespace Cones.CodeFixes;

/// <summary>Changes to the nodes of one project. They are applied together, so that no location goes stale in between.</summary>
internal sealed class Edits(Project project, CancellationToken cancellationToken)
{
    private readonly Dictionary<SyntaxNode, Func<SyntaxNode, SyntaxNode>> changes = [];

    public Project Project => project;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The node around a location. An editor may hand a location back with only its path.</summary>
    public async Task<T?> FindAsync<T>(Location location)
        where T : SyntaxNode
    {
        string path = location.GetLineSpan().Path;
        Document? document =
            project.GetDocument(location.SourceTree) ?? project.Documents.FirstOrDefault(file => file.FilePath == path);
        SyntaxNode? root = document is null ? null : await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false);
        return root is not null && root.FullSpan.Contains(location.SourceSpan)
            ? root.FindNode(location.SourceSpan, getInnermostNodeForTie: true).FirstAncestorOrSelf<T>()
            : null;
    }

    /// <summary>Plans a change. Several changes to one node follow one another.</summary>
    public void Change<T>(T? node, Func<T, T> change)
        where T : SyntaxNode
    {
        if (node is null)
            return;

        changes.TryGetValue(node, out Func<SyntaxNode, SyntaxNode>? earlier);
        changes[node] = current => change((T)(earlier?.Invoke(current) ?? current));
    }

    public async Task<Solution> ApplyAsync()
    {
        Solution solution = project.Solution;
        foreach (IGrouping<SyntaxTree, SyntaxNode> nodes in changes.Keys.GroupBy(node => node.SyntaxTree))
        {
            SyntaxNode root = await nodes.Key.GetRootAsync(cancellationToken).ConfigureAwait(false);
            solution = solution.WithDocumentSyntaxRoot(
                project.GetDocumentId(nodes.Key)!, root.ReplaceNodes(nodes, (original, current) => changes[original](current)));
        }

        return solution;
    }
}
