using System.Collections.Immutable;
using Cones.Generators.Lower;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Diagnose;

/// <summary>Offers <c>Prove.Integral</c> where a delegate is integrated from its samples alone.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DelegateAnalyzer : DiagnosticAnalyzer
{
    /// <summary>Under these, <c>Prove</c> would bring a warning, and might find no code to read.</summary>
    private static readonly string[] TrimmingSettings = ["build_property.EnableAotAnalyzer", "build_property.EnableTrimAnalyzer"];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.CouldProveDelegate];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            AnalyzerConfigOptions options = start.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
            if (!TrimmingSettings.Any(key => options.TryGetValue(key, out string? value) && value is "true" or "True"))
                start.RegisterOperationAction(Analyze, OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        IMethodSymbol method = ((IInvocationOperation)context.Operation).TargetMethod;
        if (method is not { IsStatic: true, ContainingType.Name: "Guaranteed" or "Integrate" }
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None))
        {
            return;
        }

        Dictionary<string, string?>? data = (TypeNames.Qualified(method.ContainingType), method.Name) switch
        {
            ("global::Cones.Guaranteed", "Integrate") => [],
            ("global::MathNet.Numerics.Integrate", "OnClosedInterval" or "DoubleExponential") =>
                new() { [FixData.ToleranceKind] = "Absolute" },
            ("global::MathNet.Numerics.Integrate", "GaussKronrod") => new() { [FixData.ToleranceKind] = "Relative" },
            _ => null,
        };
        if (data is not null)
        {
            context.ReportDiagnostic(Descriptors.CouldProveDelegate.WithFix(
                context.Operation.Syntax.GetLocation(), null, data, $"{method.ContainingType.Name}.{method.Name}"));
        }
    }
}
