using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Tests.Analysis;

public class CallAnalyzerTests
{
    private const string Markings = """
        [GuaranteedIntegral(Tau = 100, Budget = 1_000_000), GuaranteedApproximation(Tau = 100, Budget = 1_000_000)]
        [GuaranteedIntegral(Budget = 1000, Rule = IntegrationRule.Simpson, Name = "Simpson"), GuaranteedMinimum(Budget = 1000)]
        [GuaranteedApproximation(Budget = 1000, Refinement = Refinement.Local, Name = "Local"), ProvenIntegral(Name = "Prove")]
        """;

    [Theory]
    [InlineData("Math.Exp(-1e6 * (x - 0.37) * (x - 0.37))", "«008:IntegrateF(0, 1, 1e-8)»", "near x = 0.37")]
    [InlineData("Math.Pow(Math.Sin(51 * Math.PI * x), 2)", "«008:IntegrateF(0, 1, 1e-8)»", "set Tau = 410")]
    [InlineData("Math.Pow(Math.Sin(16384 * Math.PI * x), 2)", "«008:IntegrateF(1, 0, tolerance)»", "Tau")]
    [InlineData("Math.Sin(Root * 200 * x)", "«008:ApproximateF(0, 1, 1e-3)»", "set Tau = 360")]
    [InlineData("Math.Sin(40 * x)", "«008:IntegrateF(0, 1, 1e-3, tau: 10, budget: 5000)»", "Tau = 10,")]
    [InlineData("Math.Sqrt(x)", "«008:IntegrateF(0, 1, 1e-8)»", "fits no cone")]
    [InlineData("x < 0.3 ? 0 : 1", "«008:IntegrateF(0, 1, 1e-3, 1e6, 1_000_000_000)»", "fits no cone")]
    [InlineData("1 / (x - 0.123)", "«008:IntegrateF(0, 1, 1e-3)»", "near x = 0.123")]
    [InlineData("Math.Abs(x - 0.3)", "«008:ApproximateF(0, 1, 1e-3)»", "fits no cone")]
    [InlineData("Math.Sqrt(x)", "«008:ApproximateF(0, 1, 1e-3)»", "Refinement.Local")]
    [InlineData("Math.Exp(x)", "«009:IntegrateF(0, 1, 1e-12)»", "set Budget = 4_700_000")]
    [InlineData("Math.Exp(x)", "«009:IntegrateF(0, 1, Tolerance.Relative(1e-12))»", "at least 1,7")]
    [InlineData("Math.Exp(x)", "«009:ApproximateF(0, 1, new Tolerance(relative: 0, absolute: 1e-6), 100, 1000)»", "A Budget of 1,000")]
    [InlineData("Math.Exp(x)", "«009:IntegrateF(0, 1, 1e-25)»", "no Budget is enough")]
    [InlineData("Math.Sin(x) / x", "«010:IntegrateF(0, 1, 1e-8)»", "x = 0,")]
    [InlineData("Math.Log(1 - x)", "«010:MinimizeF(0, 1, 1e-8)»", "x = 1,")]
    [InlineData("1 / (x - 0.5)", "«010:Simpson(0, 1, 1e-8)»", "x = 0.5,")]
    [InlineData("x", "«010:IntegrateF(0, double.PositiveInfinity, 1e-8)»", "[ProvenIntegral]")]
    [InlineData("x", "«010:Prove(double.NaN, tolerance, 1e-8)»", "NaN")]
    [InlineData("x", "«010:Prove(0, 1, 0)»", "tolerance")]
    [InlineData("x", "«010:Local(0, 1, default)»", "tolerance")]
    [InlineData("x", "«010:IntegrateF(0, 1, Tolerance.Relative(1))»", "tolerance")]
    [InlineData("x", "«010:IntegrateF(0, 1, 1e-8, -1, 1000)»", "tau is -1")]
    [InlineData("x", "«010:MinimizeF(0, 1, 1e-8, 100, 102)»", "103 nodes")]
    public async Task HopelessCallIsReported(string body, string call, string words) =>
        Assert.Contains(words, Assert.Single(await Calling(body, call).ExpectAsync()).Message());

    [Theory]
    [InlineData("Math.Exp(-x * x)", "IntegrateF(0, 3, 1e-8), ApproximateF(3, 0, 1e-8), IntegrateF(0, 3, Tolerance.Relative(1e-9))")]
    [InlineData("2 * x + 1", "IntegrateF(0, 1, 1e-8), ApproximateF(0, 1, 1e-8), IntegrateF(0, 1, 1e-14, 2, 3)")]
    [InlineData("1e8 + x * x", "IntegrateF(0, 1, 1e-8), ApproximateF(0, 1, 1e-8)")]
    [InlineData("1e8 + x * x - 1e8", "IntegrateF(0, 1, 1e-6), ApproximateF(0, 1, 1e-6)")]
    [InlineData("(1 - Math.Cos(x)) / (x * x)", "IntegrateF(1e-6, 1, 1e-4), ApproximateF(-1, 1.3, 1e-4)")]
    [InlineData("Math.Sin(x) * Math.Sin(x) + Math.Cos(x) * Math.Cos(x)", "IntegrateF(0, 100, 1e-8), ApproximateF(1e6, 1e6 + 1, 1e-8)")]
    [InlineData("Math.Abs(x - 1.0 / 3)", "IntegrateF(0, 1, 1e-8)")]
    [InlineData("x == 0 ? 1 : Math.Sin(x) / x", "IntegrateF(0, 1, 1e-8), ApproximateF(-1, 1, 1e-6)")]
    [InlineData("Math.Sqrt(double.SinPi(x)) * 0 + 1 / Math.Cosh(x)", "IntegrateF(2, 3, 1e-8)")]
    [InlineData("Math.Exp(-x)", "IntegrateF(700, 800, 1e-8), IntegrateF(1, 1 + 1e-12, 1e-8), IntegrateF(1, 1, 1e-8)")]
    [InlineData("Math.Sqrt(x)", "IntegrateF(0, tolerance, 1e-8), Simpson(0, 1, 1e-8), Local(0, 1, 1e-8), MinimizeF(0, 1, 1e-8)")]
    [InlineData("1 / x", "Prove(0, double.PositiveInfinity, 1e-8)")]
    [InlineData("Math.Sqrt(x) * Mutable", "IntegrateF(0, 1, 1e-8)")]
    [InlineData("x < 0.5 ? throw new Exception() : Math.Sqrt(x - 0.5)", "IntegrateF(0, 1, 1e-8)")]
    [InlineData("Endless(1) / x", "IntegrateF(0, 1, 1e-8)")]
    public Task SoundOrUnknownCallGetsNothing(string body, string calls) => Calling(body, calls).ExpectAsync();

    [Theory]
    [InlineData("x", "«010:MinimizeF(0, double.PositiveInfinity, 1e-8)»", "use [ProvenMinimum]")]
    [InlineData("Math.BitIncrement(x)", "«010:IntegrateF(0, double.PositiveInfinity, 1e-8)»", "use Prove.Integral")]
    [InlineData("x", "«010:Table(0, double.PositiveInfinity, 1e-8)»", "pass a finite one")]
    public async Task AdviceNamesOnlyAProofThatWouldDo(string body, string call, string cure) => Assert.EndsWith(
        cure,
        Assert.Single(await UserProject.WithMembers($$"""
            [GuaranteedIntegral(Budget = 999), GuaranteedMinimum(Budget = 999)] static double F(double x) => {{body}};
            [ProvenApproximation(Name = "Table")] static double G(double x) => x;
            static object Use() => {{call}};
            """).ExpectAsync()).Message());

    [Fact]
    public Task EveryLimitInSeveralVariablesIsChecked() => UserProject.WithMembers("""
        [ProvenIntegral(Dimensions = 2)] static double F(double x, double y, double k) => k * x * y;
        static object Use() => («010:IntegrateF(0, 1, 0, double.NaN, 1, 1e-8)», IntegrateF(0, 1, 0, 1, double.NaN, 1e-8));
        """).ExpectAsync();

    [Fact]
    public Task FurtherArgumentsAreFollowedThroughLoopsAndHelpers() => UserProject.WithMembers("""
        static double Harmonic(double t, int k) => Math.Sin(k * t) / k;
        [GuaranteedIntegral(Budget = 10_000_000)]
        static double F(double x, int terms, DayOfWeek day, string unused)
        {
            double sum = 0;
            for (int k = 1; k <= terms && day == DayOfWeek.Friday; k++)
                sum += Harmonic(x, 100 * k);
            return sum;
        }
        static object Use(int n) => (
            «008:IntegrateF(0, 1, 5, DayOfWeek.Friday, n.ToString(), 1e-6)», IntegrateF(0, 1, 5, DayOfWeek.Monday, "", 1e-6),
            IntegrateF(0, 1, n, DayOfWeek.Friday, "", 1e-6));
        """).ExpectAsync();

    [Fact]
    public async Task BudgetWarningAgreesWithThePlanningFunctions()
    {
        // For x² the weak semi-norm is 1/2.
        long least = Planning.LeastCost(0.5, 100, 1e-10);

        string calls = $"«009:IntegrateF(0, 1, 1e-10, 100, {least - 2})», IntegrateF(0, 1, 1e-10, 100, {least})";

        Diagnostic diagnostic = Assert.Single(await Calling("x * x", calls).ExpectAsync());

        long offered = long.Parse(diagnostic.Properties["Budget"].Replace("_", ""), null);
        Assert.InRange(offered, Planning.GreatestCost(0.5, 100, 1e-10), 3 * least);
    }

    private static UserProject Calling(string body, string calls) => UserProject.WithMembers($$"""
        static readonly double Root = Math.Sqrt(2);
        static double Mutable = 1;
        static double Endless(double t) { while (t > 0) t++; return t; }
        {{Markings}}
        static double F(double x) => {{body}};
        static object[] Use(double tolerance) => [{{calls}}];
        """);
}
