using Cones.CodeFixes;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Generators.Tests.Analysis;

public class DelegateFixTests
{
    private static readonly (string Before, string After)[] Calls =
    [
        ("Guaranteed.Integrate(G, 0, 1, 1e-6).Value", "Prove.Integral(G, 0, 1, 1e-6).Value"),
        ("Guaranteed.Integrate(G, 0, 1, Tolerance.Relative(1e-6), 50, 5000).Value", "Prove.Integral(G, 0, 1, Tolerance.Relative(1e-6), budget: 5000).Value"),
        ("Guaranteed.Integrate(rule: IntegrationRule.Simpson, f: G, upper: 1, lower: 0, tolerance: 1e-6, cancellationToken: default).Value", "Prove.Integral(f: G, upper: 1, lower: 0, tolerance: 1e-6, cancellationToken: default).Value"),
        ("Integrate.OnClosedInterval(x => 2 * x, 0, 1)", "Prove.Integral(x => 2 * x, 0, 1, Tolerance.Absolute(1e-8)).GetValueOrThrow()"),
        ("Integrate.OnClosedInterval(G, /* from */ 0, 1, 1e-5)", "Prove.Integral(G, /* from */ 0, 1, Tolerance.Absolute(1e-5)).GetValueOrThrow()"),
        ("Integrate.DoubleExponential(G, intervalEnd: 1, intervalBegin: 0)", "Prove.Integral(G, upper: 1, lower: 0, tolerance: Tolerance.Absolute(1e-8)).GetValueOrThrow()"),
        ("Integrate.GaussKronrod(G, 0, 1, order: 21)", "Prove.Integral(G, 0, 1, Tolerance.Relative(1e-8)).GetValueOrThrow()"),
        ("-Integrate.GaussKronrod(G, 1, 0, 1e-10, 20, 31)", "-Prove.Integral(G, 1, 0, Tolerance.Relative(1e-10)).GetValueOrThrow()"),
        ("Integrate.GaussKronrod(G, 0, Integrate.OnClosedInterval(G, 0, 1))", "Prove.Integral(G, 0, Prove.Integral(G, 0, 1, Tolerance.Absolute(1e-8)).GetValueOrThrow(), Tolerance.Relative(1e-8)).GetValueOrThrow()"),
    ];

    [Fact]
    public async Task FixKeepsTheToleranceAndTheType()
    {
        UserProject changed = await With(Calls.Select(call => call.Before)).FixAsync(new DelegateFix(), "CONES013", all: true);

        Assert.Equal(With(Calls.Select(call => call.After)).Files[0], changed.Files[0]);
        Assert.Empty(await changed.AnalyzeAsync());
        Assert.All(changed.Evaluate<double[]>("C.Run()"), value => Assert.Equal(1, value, 1e-5));
    }

    [Fact]
    public async Task FixNamesWhatTheFileDoesNotImport()
    {
        UserProject project = With([]) with
        {
            Files = ["class C { public static double Run() => MathNet.Numerics.Integrate.GaussKronrod(x => 2 * x, 0, 1); }"],
        };

        UserProject changed = await project.FixAsync(new DelegateFix(), "CONES013");

        Assert.Equal(1, changed.Evaluate<double>("C.Run()"), 1e-8);
    }

    [Fact]
    public async Task FixDropsNoArgumentThatDoesSomething() =>
        Assert.Null(await With(["Integrate.GaussKronrod(G, 0, 1, order: Console.Read())"]).FixAsync(new DelegateFix(), "CONES013"));

    [Fact]
    public async Task OnlyAdaptiveCallsThatGiveOneNumberAreMarked()
    {
        UserProject project = With(
        [
            "«013:Integrate.GaussKronrod(G, 0, 1)»", "Integrate.GaussKronrod(G, 0, 1, out _, out _)", "Integrate.GaussLegendre(G, 0, 1)",
            "Guaranteed.Minimize(G, 0, 1, 1e-3).Value",
        ]);

        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(await project.ExpectAsync()).Severity);
    }

    [Fact]
    public async Task NothingIsOfferedUnderNativeAot() => Assert.Empty(await With([Calls[0].Before]).Parse()
        .WithAnalyzers(Analyzers.All, new AnalyzerOptions([], new NativeAot())).GetAnalyzerDiagnosticsAsync());

    private static UserProject With(IEnumerable<string> calls) => new("using MathNet.Numerics; " + UserProject.WithMembers($"""
        static double G(double x) => 2 * x;
        public static double[] Run() => [{string.Join(",\n    ", calls)}];
        """).Files[0]) { References = [MetadataReference.CreateFromFile(typeof(MathNet.Numerics.Integrate).Assembly.Location)] };

    /// <summary>What the SDK tells analyzers of a project with <c>PublishAot</c>.</summary>
    private sealed class NativeAot : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Options : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value) =>
                (value = key == "build_property.EnableAotAnalyzer" ? "true" : null) is not null;
        }
    }
}
