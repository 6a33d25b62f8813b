using Cones.Generators.Emit;
using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators;

/// <summary>Writes one file for each marked method. It reports nothing: the analyzers explain what it leaves out.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ConesGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        foreach (string attribute in Attributes.MetadataNames)
        {
            IncrementalValuesProvider<Target> targets = context.SyntaxProvider
                .ForAttributeWithMetadataName(attribute, static (node, _) => node is MethodDeclarationSyntax, Read)
                .SelectMany(static (targets, _) => targets.AsEnumerable())
                .WithTrackingName(nameof(Target));

            context.RegisterSourceOutput(
                targets, static (output, target) => output.AddSource(target.FileName, FileEmitter.Emit(target)));
        }
    }

    private static EquatableArray<Target> Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        // A method is met once for each kind of attribute on each of its partial halves. Its first attribute speaks for all.
        var method = (IMethodSymbol)context.TargetSymbol;
        SyntaxReference? first = Attributes.On(method).FirstOrDefault()?.ApplicationSyntaxReference;
        bool isFirst = context.Attributes.Any(attribute =>
            attribute.ApplicationSyntaxReference is { } own && own.SyntaxTree == first?.SyntaxTree && own.Span == first.Span);
        return isFirst ? TargetReader.Read(MarkedMethod.Judge(method, context.SemanticModel, cancellationToken)) : [];
    }
}
