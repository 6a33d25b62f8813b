using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Tests;

/// <summary>The runtime's folders are layers, and a type may name only types of its own layer or a lower one.</summary>
public class LayerTests
{
    // Folders of one rank may not use each other. The files at the root are the entry points.
    private static readonly string[][] Ranks =
    [
        ["Limits.cs",
            "CostFormulas.cs", "IntegrationRule.cs", "Refinement.cs", "ResultStatus.cs"],
        ["Sampling"], ["Intervals"], ["Results"], ["Formulas"],
        ["Enclosures"], ["Recording"], ["Sampled", "Proofs", "Tracing"], ["CompilerServices"], ["Framework"],
    ];

    [Fact]
    public void EveryArrowPointsDown()
    {
        string root = FindRuntime();
        SyntaxTree[] trees =
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(root, path)))
                .Where(tree => Folder(tree) is not ("obj" or "bin")),
        ];
        var compilation = CSharpCompilation.Create(
            "Layers", trees, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        HashSet<string> names =
            [.. trees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()).Select(Name)];

        var arrows = (
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where names.Contains(name.Identifier.Text) && !IsMember(name)
            from type in model.LookupNamespacesAndTypes(name.SpanStart, name: name.Identifier.Text)
            let home = type.Locations[0].SourceTree
            where type is INamedTypeSymbol && home != null && Folder(home) != Folder(tree)
            select (Tree: tree, Home: home, Name: name, Model: model)).ToArray();
        IEnumerable<string> upwards =
            from arrow in arrows
            where Rank(arrow.Home) >= Rank(arrow.Tree) && Rank(arrow.Tree) < Ranks.Length
                && arrow.Model.GetSymbolInfo(arrow.Name).Symbol is INamedTypeSymbol
            select $"{arrow.Tree.FilePath} uses {arrow.Name}";

        Assert.Contains(arrows, arrow => (Folder(arrow.Tree), Folder(arrow.Home)) == ("Proofs", "Enclosures"));
        Assert.True(!upwards.Any(), string.Join('\n', upwards.Distinct()));
    }

    private static string Name(BaseTypeDeclarationSyntax type) => type.Identifier.Text;

    private static bool IsMember(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name;

    private static string Folder(SyntaxTree tree) => tree.FilePath.Split(Path.DirectorySeparatorChar)[0];

    private static int Rank(SyntaxTree tree) =>
        Array.FindIndex(Ranks, folders => folders.Contains(Folder(tree))) is >= 0 and int rank ? rank : Ranks.Length;

    private static string FindRuntime()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Cones.sln")))
            folder = folder.Parent;

        return Path.Combine(folder.FullName, "src", "Cones.Runtime");
    }
}
