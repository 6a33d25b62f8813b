using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Generation;

/// <summary>A marked instance method gets instance methods. Each F here is 6x, whose integral over [0, 1] is 3.</summary>
public class InstanceTests
{
    private const string Marks = """
        [GuaranteedIntegral(Budget = 999), GuaranteedMinimum(Budget = 999), GuaranteedApproximation(Budget = 999)]
        [ProvenIntegral(Name = "Prove")]
        """;

    private static readonly (string Type, string Instance)[] Types =
    [
        ("partial class S { double k = 2; double Gain { get; } = 3; MARKS public double F(double x) => k * this.Gain * x; }", "new S()"),
        ("partial class S(double k) { MARKS public double F(double x) => k * x; }", "new S(6)"),
        ("partial class S(double[] k) { MARKS public double F(double x) => k[^1] * Twice(x); double Twice(double t) => k[0] * t; }", "new S([2, 3])"),
        ("partial record S(double K) { MARKS public double F(double x) => K * x; }", "new S(6)"),
        ("partial record struct S(double K) { MARKS public double F(double x) => K * x; }", "new S(6)"),
        ("readonly partial struct S(double k) { MARKS public double F(double x) => k * x; }", "new S(6)"),
        ("partial struct S { public double K; MARKS public readonly double F(double x) => Half() * 2 * x; readonly double Half() => K / 2; }", "new S { K = 6 }"),
        ("ref partial struct S { public ReadOnlySpan<double> K; MARKS public double F(double x) => K[1] * x; }", "new S { K = new[] { 1.0, 6 } }"),
        ("partial class S<T> { List<T> items = [default, default]; MARKS public double F(double x) => 3 * items.Count * x; }", "new S<int>()"),
        ("class B { protected double K = 6; public virtual double F(double x) => 0; } sealed partial class S : B { MARKS public override double F(double x) => K * x; }", "new S()"),
        ("partial class S { double self = 2; MARKS public double F(double x) { double self = 3; return Local(); double Local() => this.self * self * x; } }", "new S()"),
    ];

    [Fact]
    public async Task EveryKindOfTypeKeepsBothForms()
    {
        var project = new UserProject([.. Types.Select((row, i) => $$"""
            {{UserProject.Usings}} namespace N{{i}};
            {{row.Type.Replace("MARKS", Marks)}}
            static class Use
            {
                static double[] Run() =>
                [
                    {{row.Instance}}.Prove(0, 1, 1e-9).GetValueOrThrow(), {{row.Instance}}.IntegrateF(0, 1, 1e-9).GetValueOrThrow(),
                    {{row.Instance}}.MinimizeF(0.5, 1, 1e-9).GetValueOrThrow(), {{row.Instance}}.ApproximateF(0, 1, 1e-9).Evaluate(0.5),
                ];
            }
            """)]);

        Assert.Empty(await project.AnalyzeAsync());
        var loaded = project.Load();

        Assert.All(Types.Index(), row =>
            Assert.All(loaded.GetType($"N{row.Index}.Use").Call<double[]>("Run"), value => Assert.Equal(3, value, 1e-9)));
    }

    [Fact]
    public void EachCallReadsTheFieldsAsTheyStandThen()
    {
        var project = new UserProject(UserProject.Usings + """
            partial class S
            {
                public double[] Steps = [1, 2];
                public virtual double Gain => 1;
                [ProvenIntegral] public double F(double x) => Steps[(int)x];
                [ProvenIntegral] public double G(double x) => Gain * Steps.Sum(step => step * Steps[0]) * x;
                public double Twice() { double first = IntegrateF(0, 1.5, 1e-9).Value; Steps = [5, 0]; return first + IntegrateF(0, 1.5, 1e-9).Value; }
            }
            class Loud : S { public override double Gain => 10; }
            """);

        (double steps, double loud) = project.Evaluate<(double, double)>("(new S().Twice(), new Loud().IntegrateG(0, 1, 1e-9).Value)");

        Assert.Equal(2 + 5, steps, 1e-8);
        Assert.Equal(15, loud, 1e-8);
    }

    [Fact]
    public async Task ConeRuleFollowsAnOverride()
    {
        var project = new UserProject(UserProject.Usings + """
            abstract partial class B { [GuaranteedIntegral(Budget = 999)] public abstract double F(double x); }
            class S : B { public override double F(double x) => 6 * x; }
            """);

        Assert.Contains("overridden", Assert.Single(await project.AnalyzeAsync()).Message());
        Assert.Equal(3, project.Evaluate<double>("new S().IntegrateF(0, 1, 1e-9).GetValueOrThrow()"), 1e-9);
    }

    [Fact]
    public Task WritesAndHopelessCallsAreReported() => new UserProject(UserProject.Usings + """
        partial class S
        {
            int calls;
            [ProvenIntegral] double F(double x) { «011:calls++»; return x; }
            [GuaranteedIntegral(Budget = 999)] double G(double x) => 1 / x;
            object Use() => «010:IntegrateG(0, 1, 1e-3)»;
        }
        """).ExpectAsync();

    [Fact]
    public void OutputCompilesAsCSharp8()
    {
        string source = $"partial struct S {{ public double K; {Marks} public readonly double F(double x) => K * x; }}";
        var project = new UserProject(UserProject.Usings + source) { Language = LanguageVersion.CSharp8 };

        Assert.Equal(3, project.Evaluate<double>("new S { K = 6 }.Prove(0, 1, 1e-9).GetValueOrThrow()"), 1e-9);
    }
}
