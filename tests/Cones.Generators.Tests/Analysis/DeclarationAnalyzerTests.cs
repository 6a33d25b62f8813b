using System.Text.RegularExpressions;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Analysis;

public class DeclarationAnalyzerTests
{
    private const string G = "[GuaranteedIntegral(Budget = 1000)]";

    [Theory]
    [InlineData("GuaranteedIntegral(«001:Tau = 1.5», Budget = 100)")]
    [InlineData("GuaranteedApproximation(«001:Tau = 1», Budget = 100)")]
    [InlineData("GuaranteedIntegral(Tau = 2, Budget = 3)")]
    [InlineData("GuaranteedIntegral(Tau = 1, Budget = 100, Rule = IntegrationRule.Simpson)")]
    [InlineData("«002:GuaranteedIntegral»")]
    [InlineData("«002:GuaranteedMinimum(Tau = 10)»")]
    [InlineData("ProvenIntegral")]
    [InlineData("ProvenIntegral(Dimensions = 1)")]
    [InlineData("ProvenMinimum")]
    [InlineData("ProvenApproximation(Budget = 1)")]
    [InlineData("ProvenAntiderivative(Vectorize = false)")]
    [InlineData("GuaranteedIntegral(Budget = 52)")]
    [InlineData("GuaranteedMinimum(Budget = 103)")]
    [InlineData("GuaranteedIntegral(Budget = 1_000_000_000, Name = \"Area\")")]
    public async Task UsableSettingsGetAMethod(string attribute)
    {
        UserProject project = UserProject.WithMembers($"[{attribute}] static double F(double x) => x;");

        await project.ExpectAsync();

        Assert.Single(Unmarked(project).GeneratedFiles());
    }

    [Theory]
    [InlineData("[GuaranteedIntegral(«003:Tau = 0», Budget = 100)] static double F(double x) => x;", "Tau is 0")]
    [InlineData("[GuaranteedIntegral(«003:Tau = double.NaN», Budget = 100)] static double F(double x) => x;", "NaN")]
    [InlineData("[GuaranteedIntegral(«003:Tau = 1e300», Budget = 100)] static double F(double x) => x;", "lower it")]
    [InlineData("[GuaranteedIntegral(«003:Budget = 51»)] static double F(double x) => x;", "needs 52")]
    [InlineData("[GuaranteedMinimum(«003:Budget = 102»)] static double F(double x) => x;", "needs 103")]
    [InlineData("[ProvenIntegral(«003:Budget = 0»)] static double F(double x) => x;", "raise it")]
    [InlineData("[ProvenIntegral(«003:Budget = 5_000_000_000»)] static double F(double x) => x;", "at most 1,000,000,000")]
    [InlineData("[ProvenIntegral(«003:Name = \"*/ <b>\\n\"»)] static double F(double x) => x;", "identifier")]
    [InlineData("[GuaranteedIntegral(Budget = 999, «003:Rule = (IntegrationRule)7»)] static double F(double x) => x;", "IntegrationRule")]
    [InlineData("[ProvenIntegral(«003:Dimensions = 4»)] static double F(double x, double y, double z, double w) => x;", "1, 2 or 3")]
    [InlineData("[ProvenIntegral(«003:Dimensions = 0»)] static double F(double x) => x;", "1, 2 or 3")]
    [InlineData("[ProvenIntegral(«003:Dimensions = 2»)] static double F(double x) => x;", "first 2 parameters")]
    [InlineData("[ProvenIntegral(«003:Dimensions = 3»)] static double F(double x, double y, int z) => x;", "first 3 parameters")]
    [InlineData("[ProvenIntegral(Dimensions = 2)] static double F(double x, double y) => x * «011:Math.BitIncrement(y)»;", "no rule for this call")]
    [InlineData("[ProvenMinimum] static double F(double x) => «011:Math.BitIncrement(x)»;", "Prove.Minimum")]
    [InlineData("[ProvenApproximation] static double F(double x) => «011:Math.BitIncrement(x)»;", "Prove.Approximation")]
    [InlineData("[ProvenAntiderivative] static double F(double x) => «011:Math.BitIncrement(x)»;", "Prove.Antiderivative")]
    [InlineData("[«006:ProvenAntiderivative»] static double F(double x) => x; static int AccumulateF;", "AccumulateF")]
    [InlineData($"{G} static float «004:F»(double x) => 1;", "return double")]
    [InlineData($"{G} static double «004:F»(int x) => x;", "first parameter")]
    [InlineData($"{G} static double «004:F»() => 1;", "first parameter")]
    [InlineData($"{G} static double «004:F»<T>(double x) => x;", "generic")]
    [InlineData($"{G} static double «004:F»(double x, ref int n) => x;", "ref or out")]
    [InlineData($"{G} static unsafe double «004:F»(double x, double* p) => x;", "pointer")]
    [InlineData($"partial interface I {{ {G} double «004:F»(double x) => x; }}", "interface")]
    [InlineData($"partial interface I {{ {G} static abstract double «004:F»(double x); }}", "abstract")]
    [InlineData($"partial interface I<out T> {{ {G} static double «004:F»(double x) => x; }}", "variant")]
    [InlineData($"static double P {{ {G} «004:get» => 1; }}", "ordinary")]
    [InlineData($"static object L = «004:{G} (double x) => x»;", "lambda")]
    [InlineData($"class «005:D» {{ {G} static double F(double x) => x; {G} static double H(double x) => x; }}", "partial")]
    [InlineData($"record «005:R» {{ partial struct S {{ {G} static double F(double x) => x; }} }}", "partial")]
    [InlineData("[«006:ProvenIntegral»] static double F(double x) => x; static int IntegrateF;", "IntegrateF")]
    [InlineData("[ProvenIntegral(«006:Name = \"C\"»)] static double F(double x) => x;", "set Name")]
    [InlineData("[ProvenIntegral] static double F(double x, Func<double, double> g) => 2 * «011:g(x)»;", "Prove.Integral")]
    [InlineData("[ProvenIntegral] static double F(double x) => «011:Math.BitIncrement(x)»;", "no rule for this call")]
    [InlineData("[ProvenIntegral] static double F(double x, IList<double> c) => «011:c[(int)x]»;", "once for each path")]
    [InlineData("[ProvenIntegral] static double F(double x) { var w = new double[1]; «011:w[0] = x»; return w[0]; }", "depends on x")]
    [InlineData("partial class D { «011:[ProvenIntegral] public virtual double F(double x) => x;» }", "overridden")]
    [InlineData("static int n; static double H() => «011:n++»; [ProvenIntegral] static double F(double x) => x * H();", "writes")]
    [InlineData("[ProvenIntegral] static double F(double x) { if (x > 0) «011:Console.WriteLine()»; return x; }", "effect")]
    public async Task EachCaseWithoutOutputIsExplained(string members, string cause)
    {
        UserProject project = UserProject.WithMembers(members);

        Diagnostic diagnostic = Assert.Single(await project.ExpectAsync());

        Assert.Equal(DiagnosticSeverity.Error, diagnostic.Severity);
        Assert.Contains(cause, diagnostic.Message());
        Assert.Empty(Unmarked(project).GeneratedFiles());
    }

    [Theory]
    [InlineData($"file static partial class C {{ {G} static double «004:F»(double x) => x; }}", LanguageVersion.Latest)]
    [InlineData($"{G} static double «004:F»(double x) => x;", LanguageVersion.Latest)]
    [InlineData($"partial class C {{ {G} static double «004:F»(double x, ReadOnlySpan<double> c) => x; }}", LanguageVersion.CSharp12)]
    [InlineData($"partial class C {{ {G} static double «004:F»(double x) => x; }}", LanguageVersion.CSharp7_3)]
    [InlineData($"partial class C {{ {G} static double F(double x) => x; [«006:ProvenIntegral»] static double F(double x, int n) => x; }}", LanguageVersion.Latest)]
    [InlineData($"partial class C {{ [ProvenIntegral, «006:ProvenIntegral»] static double F(double x) => x; }}", LanguageVersion.Latest)]
    [InlineData($"class B {{ public int IntegrateF; }} partial class C : B {{ {G} static double F(double x) => x; }}", LanguageVersion.Latest)]
    public Task PlaceAndLanguageMatter(string source, LanguageVersion language) =>
        (new UserProject(UserProject.Usings + source) { Language = language }).ExpectAsync();

    [Theory]
    [InlineData("=> x * «007:Random.Shared».NextDouble();", "side effects")]
    [InlineData("{ «007:calls++»; return x; }", "writes to state")]
    [InlineData("=> table[«007:(int)x»];", "integer")]
    [InlineData("{ foreach (double k in table) if (x < k) «007:return k;» return 0; }", "loop")]
    [InlineData("=> x < 1 ? x : «007:F(x / 2)»;", "recursive")]
    [InlineData("{ «007:lock (table) { }» return x; }", "not supported")]
    [InlineData("=> x * «007:IntegrateInner(0, x, 1e-3)».Value;", "generated")]
    public async Task ConstructOffTheSimdPathIsNamed(string body, string cause)
    {
        UserProject Marked(string attribute) => UserProject.WithMembers($"""
            static int calls; static double[] table = [1]; [ProvenIntegral] static double Inner(double x) => x;
            {attribute} static double F(double x) {body}
            """);

        Diagnostic diagnostic = Assert.Single(await Marked(G).ExpectAsync());

        Assert.Contains(cause, diagnostic.Message());
        Assert.Empty(await Unmarked(Marked("[GuaranteedIntegral(Budget = 99, Vectorize = false)]")).AnalyzeAsync());
    }

    [Fact]
    public Task ProofOfAGeneratedCallIsJudgedAsTheGeneratorDid() => UserProject.WithMembers("""
        [ProvenIntegral] static double Inner(double x) => x;
        [ProvenIntegral] static double F(double x) => x * «011:IntegrateInner(0, 1, 1e-3)».Value;
        static double Wrapped() => IntegrateInner(0, 1, 1e-3).Value;
        [ProvenIntegral] static double H(double x) => x * Wrapped();
        """).ExpectAsync();

    [Fact]
    public async Task ConstructInAnotherFileIsReportedThere()
    {
        var project = new UserProject(
            "static class H { public static double Step(double t) => «011:(float)t»; }",
            UserProject.WithMembers("[ProvenIntegral] static double F(double x) => H.Step(x);").Files[0]);

        Assert.Contains("'F'", Assert.Single(await project.ExpectAsync()).Message());
    }

    [Theory]
    [InlineData("[ProvenIntegral] static double F(double x) => x * Made.K;", "static class Made { public static double K = 1; }", "CONES011")]
    [InlineData("[ProvenIntegral] static double F(double x) => H(x); static double H(double t) => t * Made.K;", "class Made { public const int K = 1; }", "CONES011")]
    [InlineData($"{G} static double F(double x, Made made) => x;", "class Made { }", "CONES004")]
    [InlineData("", "partial class Page { [Cones.ProvenIntegral] static double F(double x) => x; }", "CONES004")]
    public async Task WhatAnotherGeneratorWroteIsExplained(string members, string foreign, string id)
    {
        UserProject project = UserProject.WithMembers(members);
        SyntaxTree generated = CSharpSyntaxTree.ParseText(foreign, project.ParseOptions, "Other.g.cs");

        Diagnostic[] all = await project.Generate().AddSyntaxTrees(generated).AnalyzeAsync();

        Assert.Equal(id, Assert.Single(all, found => found.Severity != DiagnosticSeverity.Hidden).Id);
    }

    [Theory]
    [InlineData($"{G} static double F(double x) => Math.Exp(x);", 1)]
    [InlineData($"{G} static double F(double x) => Math.BitIncrement(x);", 0)]
    [InlineData($"{G} static double F(double x) => x * Random.Shared.NextDouble();", 0)]
    [InlineData($"{G} static double F(double x, double[] c) => c[(int)x];", 1)]
    public async Task ProofIsSuggestedOnlyWhereItWouldDo(string members, int expected) => Assert.Equal(
        Enumerable.Repeat(G[1..^1], expected),
        (await UserProject.WithMembers(members).Generate().AnalyzeAsync())
            .Where(found => found.Id == "CONES012").Select(found => found.Text()));

    [Fact]
    public async Task PragmasAndConfiguredSeveritiesApply()
    {
        UserProject project = UserProject.WithMembers("""
            #pragma warning disable CONES002
            [GuaranteedIntegral(Tau = 1)] static double F(double x) => x;
            """);
        Compilation compilation = project.Generate();

        Diagnostic only = Assert.Single(
            await compilation.WithOptions(compilation.Options.WithSyntaxTreeOptionsProvider(new EditorConfig())).AnalyzeAsync(),
            found => found.Severity != DiagnosticSeverity.Hidden);

        Assert.Equal(("CONES001", DiagnosticSeverity.Error), (only.Id, only.Severity));
    }

    [Fact]
    public async Task HalfTypedCodeCrashesNothing()
    {
        string source = UserProject.WithMembers("""
            [GuaranteedIntegral(Tau = 10, Budget = 1000, Name = "Area"), ProvenIntegral]
            public static double F(double x, int n, params double[] c)
            {
                var (s, k) = Math.SinCos(x);
                double G(double t) => t switch { < 0 => -t, _ => new[] { 1.0, n }[^1] };
                for (int i = 0; i < n; i++) { s += c[i] * G(k); }
                foreach (var w in c) switch (n) { case 1: s *= w; break; default: continue; }
                return x > 0 ? Math.Clamp(s, 0, c.Max(v => v)) : throw new Exception();
            }
            static object Use() => Area(0, 1, 0, null, Tolerance.Relative(1e-3), tau: 20, budget: 100);
            """).Files[0];
        SyntaxToken[] tokens = [.. CSharpSyntaxTree.ParseText(source).GetRoot().DescendantTokens().Skip(22)];

        // Each file lacks one token, or all from one token on, and has a namespace to itself.
        IEnumerable<string> files = tokens
            .Select((token, i) => i % 5 == 0 ? source[..token.SpanStart] : source.Remove(token.SpanStart, token.Span.Length))
            .Select((broken, i) => $"namespace N{i}; {broken}");

        Assert.DoesNotContain(await new UserProject([.. files]).AnalyzeAsync(), found => found.Id == "AD0001");
    }

    private static UserProject Unmarked(UserProject project) =>
        project with { Files = [Regex.Replace(project.Files[0], @"«\d{3}:|»", "")] };

    /// <summary>What the compiler makes of <c>dotnet_diagnostic.CONES001.severity = error</c>.</summary>
    private sealed class EditorConfig : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) => GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            (severity = diagnosticId == "CONES001" ? ReportDiagnostic.Error : default) != default;

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            (severity = default) != default;
    }
}
