using System.Collections.Immutable;
using System.Composition;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Cones.CodeFixes;

/// <summary>Turns a call that integrates a delegate into <c>Prove.Integral</c>, with the same tolerance and type.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class DelegateFix : SolutionFix
{
    /// <summary>What Math.NET asks for where a call does not say.</summary>
    private const string DefaultTolerance = "1e-8";

    private const string Tolerance = "tolerance";

    /// <summary>Every method that the fix replaces starts with these too, under other names.</summary>
    private static readonly string[] Leading = ["f", "lower", "upper", Tolerance];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [FixData.CouldProveDelegate];

    private protected override async Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token)
    {
        // Dropping an argument must drop nothing that it does.
        IInvocationOperation? call = await FindAsync(new Edits(project, token), diagnostic).ConfigureAwait(false);
        return call is not null && call.Arguments.All(argument => NameOf(argument) is not null || IsIdle(argument.Value))
            ? "Use Prove.Integral"
            : null;
    }

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        if (await FindAsync(edits, diagnostic).ConfigureAwait(false) is not { Syntax: InvocationExpressionSyntax syntax } call)
            return;

        string?[] names = [.. syntax.ArgumentList.Arguments.Select(written => NameOf(call.Arguments.First(argument =>
            argument.ArgumentKind == ArgumentKind.Explicit && written.Span.Contains(argument.Syntax.Span))))];
        string prove = TypeName(call, "Prove");
        string? factory = diagnostic.Properties.TryGetValue(FixData.ToleranceKind, out string? kind)
            ? $"{TypeName(call, "Tolerance")}.{kind}"
            : null;
        edits.Change(syntax, current =>
        {
            ExpressionSyntax proof =
                InvocationExpression(ParseExpression(prove + ".Integral"), Rewrite(current.ArgumentList, names, factory));
            return (factory is null ? (InvocationExpressionSyntax)proof : Parse($"{proof.WithoutTrivia()}.GetValueOrThrow()"))
                .WithTriviaFrom(current);
        });
    }

    private static InvocationExpressionSyntax Parse(string call) => (InvocationExpressionSyntax)ParseExpression(call);

    private static async Task<IInvocationOperation?> FindAsync(Edits edits, Diagnostic diagnostic)
    {
        if (await edits.FindAsync<InvocationExpressionSyntax>(diagnostic.Location).ConfigureAwait(false) is not { } call)
            return null;

        Document document = edits.Project.GetDocument(call.SyntaxTree)!;
        SemanticModel? model = await document.GetSemanticModelAsync(edits.CancellationToken).ConfigureAwait(false);
        return model?.GetOperation(call, edits.CancellationToken) as IInvocationOperation;
    }

    /// <summary>The parameter of <c>Prove.Integral</c> that takes the argument; null if it has none.</summary>
    private static string? NameOf(IArgumentOperation argument) => argument.Parameter switch
    {
        { Ordinal: var place } when place < Leading.Length => Leading[place],
        { Name: "budget" or "cancellationToken" } parameter => parameter.Name,
        _ => null,
    };

    private static bool IsIdle(IOperation value) => value.DescendantsAndSelf().All(part => part.ConstantValue.HasValue
        || part is ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation
            or IInstanceReferenceOperation or IConversionOperation { OperatorMethod: null }
            or IBinaryOperation { OperatorMethod: null });

    private static string TypeName(IOperation place, string name) =>
        place.SemanticModel!.LookupSymbols(place.Syntax.SpanStart, name: name) is [INamedTypeSymbol only]
        && only.ToDisplayString() == "Cones." + name
            ? name
            : "global::Cones." + name;

    /// <summary>The arguments keep their order. Each is named unless it stands in its parameter's place.</summary>
    private static ArgumentListSyntax Rewrite(ArgumentListSyntax list, string?[] names, string? toleranceFactory)
    {
        SeparatedSyntaxList<ArgumentSyntax> arguments = list.Arguments;
        for (int i = names.Length - 1; i >= 0; i--)
        {
            arguments = names[i] is { } name
                ? arguments.Replace(arguments[i], Rewrite(arguments[i], name, name == Tolerance ? toleranceFactory : null))
                : arguments.RemoveAt(i);
        }

        if (names.Contains(Tolerance))
            return list.WithArguments(arguments);

        string label = arguments.Any(argument => argument.NameColon is not null) ? Tolerance + ": " : "";
        ArgumentListSyntax added = ParseArgumentList($"(_, {label}{toleranceFactory}({DefaultTolerance}))");
        return list.WithArguments(
            SeparatedList<ArgumentSyntax>([.. arguments.GetWithSeparators(), .. added.Arguments.GetWithSeparators().Skip(1)]));
    }

    private static ArgumentSyntax Rewrite(ArgumentSyntax argument, string name, string? factory)
    {
        ExpressionSyntax value = argument.Expression.WithoutTrivia();
        string label = argument.NameColon is not null || !Leading.Contains(name) ? name + ": " : "";
        return ParseArgumentList($"({label}{(factory is null ? value : $"{factory}({value})")})").Arguments[0]
            .WithTriviaFrom(argument);
    }
}
