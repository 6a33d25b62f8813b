using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Finds the source of methods and fields, in whichever file of the compilation it stands.</summary>
internal sealed class Sources(SemanticModel first, CancellationToken cancellationToken)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = new() { [first.SyntaxTree] = first };

    public Compilation Compilation => first.Compilation;

    public LanguageVersion Language => ((CSharpCompilation)Compilation).LanguageVersion;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The compiler files a generator's output under folders named for its assembly and its type.</summary>
    public static bool IsGenerated(SyntaxTree tree)
    {
        string folder = Path.GetFileName(Path.GetDirectoryName(tree.FilePath + "_") ?? "");
        return tree.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase)
            || (folder.Contains('.') && folder.EndsWith("Generator", StringComparison.Ordinal));
    }

    public static bool CanBeOverridden(IMethodSymbol method) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed && !method.ContainingType.IsSealed;

    /// <summary>
    /// An editor can see into other projects and analyzers can see generated members, but the generator in a build can do
    /// neither, so both count as hidden.
    /// </summary>
    public bool IsVisible(ISymbol symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, Compilation.Assembly) && !symbol.IsGeneratedByCones();

    /// <summary>The block that a call certainly runs; null if it is hidden, has none, or can be overridden.</summary>
    public IBlockOperation? BodyOf(IMethodSymbol method)
    {
        method = method.OriginalDefinition;
        if (!IsVisible(method) || CanBeOverridden(method))
            return null;

        SyntaxNode? syntax = (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences
            .FirstOrDefault()?.GetSyntax(cancellationToken);
        return OperationOf(syntax) switch
        {
            IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            IBlockOperation arrow => arrow,
            _ => null,
        };
    }

    /// <summary>Whether it is an accessor that only touches a field that the compiler supplies.</summary>
    public bool IsAutomatic(IMethodSymbol method) =>
        method is { AssociatedSymbol: IPropertySymbol, IsExtern: false, IsPartialDefinition: false }
        && IsVisible(method) && !CanBeOverridden(method) && BodyOf(method) is null;

    /// <summary>The one value of a static readonly field; null if a static constructor could give it another.</summary>
    public IOperation? FixedValueOf(IFieldSymbol field) =>
        field is { IsStatic: true, IsReadOnly: true } && IsVisible(field)
        && field.ContainingType.StaticConstructors.All(constructor => constructor.IsImplicitlyDeclared)
        && field.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellationToken) is VariableDeclaratorSyntax declarator
            ? (OperationOf(declarator.Initializer) as IFieldInitializerOperation)?.Value
            : null;

    public IOperation? OperationOf(SyntaxNode? node) => node is null ? null : ModelOf(node).GetOperation(node, cancellationToken);

    public SemanticModel ModelOf(SyntaxNode node)
    {
        if (!models.TryGetValue(node.SyntaxTree, out SemanticModel? model))
            models[node.SyntaxTree] = model = Compilation.GetSemanticModel(node.SyntaxTree);

        return model;
    }
}
