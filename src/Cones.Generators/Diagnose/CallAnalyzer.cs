using System.Collections.Concurrent;
using System.Collections.Immutable;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Diagnose;

/// <summary>Checks calls of generated methods whose arguments are constants, by interpreting the body's model.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CallAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Descriptors.OutsideCone, Descriptors.BudgetTooSmall, Descriptors.CannotSucceed];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var methods = new ConcurrentDictionary<IMethodSymbol, ProbedMethod>(SymbolEqualityComparer.Default);
            start.RegisterOperationAction(call => Analyze(call, methods), OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, ConcurrentDictionary<IMethodSymbol, ProbedMethod> methods)
    {
        var call = (IInvocationOperation)context.Operation;
        IMethodSymbol generated = call.TargetMethod.OriginalDefinition;
        if (generated is not { ReturnType.ContainingNamespace.Name: "Cones" } || !generated.IsGeneratedByCones()
            || !SymbolEqualityComparer.Default.Equals(generated.ContainingAssembly, context.Compilation.Assembly)
            || TypeMembers.Of(generated.ContainingType).OwnerOf(generated.Name) is not var (method, index)
            || call.Arguments.Length != generated.Parameters.Length)
        {
            return;
        }

        ProbedMethod probed = methods.GetOrAdd(
            method, _ => new ProbedMethod(MarkedMethod.Judge(method, call.SemanticModel!, context.CancellationToken)));
        Marking marking = probed.Marked.Markings[index];
        var site = CallSite.Read(call, marking.Request, method.Parameters.Length - marking.Request.Dimensions);
        var verdict = new CallVerdict(site, probed.Marked, marking, call.Syntax.GetLocation());
        if ((verdict.OfArguments() ?? verdict.Of(probed.Probe(site, context.CancellationToken))) is { } diagnostic)
            context.ReportDiagnostic(diagnostic);
    }
}
