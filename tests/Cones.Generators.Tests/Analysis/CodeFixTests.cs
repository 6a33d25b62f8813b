using Cones.CodeFixes;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Cones.Generators.Tests.Analysis;

public class CodeFixTests
{
    private const string F = " static double F(double x) => Math.Exp(x);";

    [Theory]
    [InlineData("CONES001", "[GuaranteedIntegral(Tau = 0.5 /* ! */, Budget = 99)]" + F, "[GuaranteedIntegral(Tau = 2 /* ! */, Budget = 99)]" + F)]
    [InlineData("CONES002", "[GuaranteedIntegral]" + F, "[GuaranteedIntegral(Budget = 10_000_000)]" + F)]
    [InlineData("CONES002", "[GuaranteedMinimum(Tau = 9), GuaranteedIntegral()]" + F, "[GuaranteedMinimum(Tau = 9, Budget = 10_000_000), GuaranteedIntegral(Budget = 10_000_000)]" + F)]
    [InlineData("CONES005", "// Outer.\n  class D { public readonly record struct E { [ProvenIntegral]" + F + " } }", "// Outer.\n  partial class D { public readonly partial record struct E { [ProvenIntegral]" + F + " } }")]
    [InlineData("CONES009", "[GuaranteedIntegral(Budget = 99)]" + F + " static object U = IntegrateF(0, 1, 1e-8), V = IntegrateF(0, 1, 1e-6);", "[GuaranteedIntegral(Budget = 47_000)]" + F + " static object U = IntegrateF(0, 1, 1e-8), V = IntegrateF(0, 1, 1e-6);")]
    [InlineData("CONES009", "[GuaranteedIntegral(Budget = 99)]" + F + " static object U = IntegrateF(0, 1, 1e-8, budget: 60, tau: 100);", "[GuaranteedIntegral(Budget = 99)]" + F + " static object U = IntegrateF(0, 1, 1e-8, budget: 47_000, tau: 100);")]
    [InlineData("CONES012", "[GuaranteedIntegral(Tau = 9, Name = \"A\", Rule = IntegrationRule.Simpson)]" + F + " static object U = A(0, 1, 1e-8, 10, 99);", "[ProvenIntegral(Name = \"A\")]" + F + " static object U = A(0, 1, 1e-8);")]
    [InlineData("CONES012", "[GuaranteedIntegral(Tau = 9)]" + F, "[ProvenIntegral]" + F)]
    [InlineData("CONES012", "[GuaranteedMinimum(Tau = 9), GuaranteedApproximation(Refinement = Refinement.Local)]" + F + " static object U = MinimizeF(0, 1, 1e-8, 10, 99);", "[ProvenMinimum, ProvenApproximation]" + F + " static object U = MinimizeF(0, 1, 1e-8);")]
    public async Task FixAllGivesThisSource(string id, string before, string after)
    {
        CodeFixProvider fix = id switch
        {
            "CONES005" => new PartialFix(),
            "CONES012" => new ProofFix(),
            _ => new SettingFix(),
        };

        UserProject changed = await UserProject.WithMembers(before).FixAsync(fix, id, all: true);

        Assert.Equal(UserProject.WithMembers(after).Files, changed.Files);
        Assert.DoesNotContain(await changed.AnalyzeAsync(), found => found.Id == id);
        changed.Load();
    }

    /// <summary>The exact values are √π/1000 and 1/2.</summary>
    [Theory]
    [InlineData("Math.Exp(-1e6 * (x - 0.37) * (x - 0.37))", 0.001772453850905516, false)]
    [InlineData("Math.Pow(Math.Sin(51 * Math.PI * x), 2)", 0.5, false)]
    [InlineData("Math.Pow(Math.Sin(51 * Math.PI * x), 2)", 0.5, true)]
    public async Task AfterTheFixAcrossFilesTheIntegralIsRight(string body, double exact, bool proves)
    {
        string method = $"[GuaranteedIntegral(Tau = 100, Budget = 10_000_000)] public static double F(double x) => {body};";
        var project = new UserProject(
            "static class Use { public static double Run() => C.IntegrateF(0, 1, 1e-8).GetValueOrThrow(); }",
            UserProject.WithMembers(method).Files[0]);

        UserProject changed = await project.FixAsync(proves ? new ProofFix() : new SettingFix(), "CONES008");

        Assert.Empty(await changed.AnalyzeAsync());
        Assert.Equal(exact, changed.Evaluate<double>("Use.Run()"), 1e-8);
    }

    [Fact]
    public async Task NoTauIsOfferedWhereNoConeFits() => Assert.Null(await UserProject.WithMembers("""
        [GuaranteedIntegral(Budget = 99)] static double F(double x) => Math.Sqrt(x);
        static object U = IntegrateF(0, 1, 1e-3);
        """).FixAsync(new SettingFix(), "CONES008"));
}
