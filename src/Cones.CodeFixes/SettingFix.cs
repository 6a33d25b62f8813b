using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Cones.CodeFixes;

/// <summary>Sets Tau or Budget to the figure that a diagnostic found, on the attribute or on the call that overrides it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class SettingFix : SolutionFix
{
    private static readonly string[] Settings = [FixData.Tau, FixData.Budget];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        [FixData.TauTooSmall, FixData.NoBudget, FixData.OutsideCone, FixData.BudgetTooSmall];

    private protected override Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken cancellationToken)
    {
        string[] parts = [.. Settings.Where(diagnostic.Properties.ContainsKey).Select(setting => $"{setting} = {diagnostic.Properties[setting]}")];
        return Task.FromResult(parts.Length == 0 ? null : "Set " + string.Join(" and ", parts));
    }

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        foreach (string setting in Settings.Where(diagnostic.Properties.ContainsKey))
        {
            ExpressionSyntax value = ParseExpression(diagnostic.Properties[setting]!);
            if (!diagnostic.Properties.ContainsKey(FixData.IsOnCall))
            {
                AttributeSyntax? attribute = await edits.FindAsync<AttributeSyntax>(diagnostic.AdditionalLocations[0]).ConfigureAwait(false);
                edits.Change(attribute, current => Raise(current, setting, value));
            }
            else if (await edits.FindAsync<InvocationExpressionSyntax>(diagnostic.Location).ConfigureAwait(false) is { } call)
            {
                SemanticModel? model = await edits.Project.GetDocument(call.SyntaxTree)!.GetSemanticModelAsync(edits.CancellationToken).ConfigureAwait(false);
                ArgumentSyntax[] arguments = CallSettings.Of(model?.GetOperation(call, edits.CancellationToken) as IInvocationOperation);
                edits.Change(arguments.ElementAtOrDefault(Array.IndexOf(Settings, setting)), current => current.WithExpression(value.WithTriviaFrom(current.Expression)));
            }
        }
    }

    /// <summary>Never lowers a setting, so that the call that needs the most has the last word.</summary>
    private static AttributeSyntax Raise(AttributeSyntax attribute, string setting, ExpressionSyntax value)
    {
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = attribute.ArgumentList?.Arguments ?? default;
        if (arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == setting) is { Expression: var old })
            return NumberIn(old) > NumberIn(value) ? attribute : attribute.ReplaceNode(old, value.WithTriviaFrom(old));

        AttributeArgumentSyntax added = ParseAttributeArgumentList($"({setting} = {value})")!.Arguments[0];
        IEnumerable<SyntaxNodeOrToken> list = arguments.Count == 0
            ? [added]
            : [.. arguments.GetWithSeparators(), Token(default, Microsoft.CodeAnalysis.CSharp.SyntaxKind.CommaToken, TriviaList(Space)), added];
        return attribute.WithArgumentList((attribute.ArgumentList ?? AttributeArgumentList()).WithArguments(SeparatedList<AttributeArgumentSyntax>(list)));
    }

    private static double NumberIn(ExpressionSyntax expression) =>
        expression is LiteralExpressionSyntax { Token.Value: int or long or double } literal ? Convert.ToDouble(literal.Token.Value, CultureInfo.InvariantCulture) : 0;
}
