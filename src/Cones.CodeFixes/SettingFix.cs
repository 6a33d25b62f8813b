using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Cones.CodeFixes;

/// <summary>Sets Tau or Budget to the figure that a diagnostic found, on the attribute or the call that overrides it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class SettingFix : SolutionFix
{
    private static readonly string[] Settings = [FixData.Tau, FixData.Budget];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        [FixData.TauTooSmall, FixData.NoBudget, FixData.OutsideCone, FixData.BudgetTooSmall];

    private protected override Task<string?> TitleAsync(Project project, Diagnostic diagnostic, CancellationToken token)
    {
        string[] parts = [.. SettingsIn(diagnostic).Select(setting => $"{setting} = {diagnostic.Properties[setting]}")];
        return Task.FromResult(parts.Length == 0 ? null : "Set " + string.Join(" and ", parts));
    }

    private protected override async Task PlanAsync(Edits edits, Diagnostic diagnostic)
    {
        foreach (string setting in SettingsIn(diagnostic))
        {
            ExpressionSyntax value = ParseExpression(diagnostic.Properties[setting]!);
            if (diagnostic.Properties.ContainsKey(FixData.IsOnCall))
            {
                ArgumentSyntax? argument = await FindArgumentAsync(edits, diagnostic.Location, setting).ConfigureAwait(false);
                edits.Change(argument, current => current.WithExpression(value.WithTriviaFrom(current.Expression)));
            }
            else
            {
                var attribute = await edits.FindAsync<AttributeSyntax>(diagnostic.AdditionalLocations[0]).ConfigureAwait(false);
                edits.Change(attribute, current => Raise(current, setting, value));
            }
        }
    }

    private static IEnumerable<string> SettingsIn(Diagnostic diagnostic) => Settings.Where(diagnostic.Properties.ContainsKey);

    private static async Task<ArgumentSyntax?> FindArgumentAsync(Edits edits, Location location, string setting)
    {
        if (await edits.FindAsync<InvocationExpressionSyntax>(location).ConfigureAwait(false) is not { } call)
            return null;

        Document document = edits.Project.GetDocument(call.SyntaxTree)!;
        SemanticModel? model = await document.GetSemanticModelAsync(edits.CancellationToken).ConfigureAwait(false);
        var operation = model?.GetOperation(call, edits.CancellationToken) as IInvocationOperation;
        return CallSettings.Of(operation).ElementAtOrDefault(Array.IndexOf(Settings, setting));
    }

    /// <summary>Never lowers a setting, so that the call that needs the most has the last word.</summary>
    private static AttributeSyntax Raise(AttributeSyntax attribute, string setting, ExpressionSyntax value)
    {
        AttributeArgumentListSyntax list = attribute.ArgumentList ?? AttributeArgumentList();
        if (list.Arguments.FirstOrDefault(one => one.NameEquals?.Name.Identifier.ValueText == setting)?.Expression is { } old)
            return NumberIn(old) > NumberIn(value) ? attribute : attribute.ReplaceNode(old, value.WithTriviaFrom(old));

        AttributeArgumentSyntax added = ParseAttributeArgumentList($"({setting} = {value})")!.Arguments[0];
        IEnumerable<SyntaxNodeOrToken> arguments = list.Arguments.Count == 0
            ? [added]
            : [.. list.Arguments.GetWithSeparators(), Token(default, SyntaxKind.CommaToken, TriviaList(Space)), added];
        return attribute.WithArgumentList(list.WithArguments(SeparatedList<AttributeArgumentSyntax>(arguments)));
    }

    private static double NumberIn(ExpressionSyntax expression) =>
        expression is LiteralExpressionSyntax { Token.Value: int or long or double } literal
            ? Convert.ToDouble(literal.Token.Value, CultureInfo.InvariantCulture)
            : 0;
}
