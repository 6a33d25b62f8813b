// Several of these functions lie outside the cone on purpose.
#pragma warning disable CONES008, CONES009, CONES010

namespace Cones.EndToEnd.Tests;

/// <summary>Simpson's rule through its attribute. The counts come from an independent implementation.</summary>
[Trait("Category", "Lanes")]
public partial class SimpsonTests
{
    [Fact]
    public void CheckValuesAreReproduced()
    {
        Check(IntegrateExp(0, 1, 1e-8), Math.E - 1, 205, 100);
        Check(IntegrateSine(0, 10, 1e-8), 1 - Math.Cos(10), 2449, 100);
        Check(IntegrateRunge(-1, 1, 1e-8), 0.4 * Math.Atan(5), 1123, 100);
        Check(IntegrateWell(0, 1, 1e-8), -Math.Sqrt(Math.PI) / 100, 7957, 100);
        Check(IntegrateCubic(0, 2, 1e-8), 2, 103, 100);
        Check(IntegrateKink(0, 1, 0.5, 1e-8), 0.25, 21_217, 1600);
        Check(IntegrateKink(0, 1, 1 / Math.PI, 1e-8), 0.5 - 1 / Math.PI + 1 / (Math.PI * Math.PI), 17_953, 1600);
        Check(IntegrateRoot(0, 1, 1e-8), 2.0 / 3, 73_441, 6400);
    }

    [Fact]
    public void SettingsAtRunTimeAreUsed()
    {
        Check(IntegrateExp(1, 0, 1e-8, tau: 10, budget: 1000), 1 - Math.E, 169, 10);
        Assert.Equal(2857, IntegrateExp(0, 20, Tolerance.Relative(1e-8)).Evaluations);
        Assert.Equal(ResultStatus.BudgetExceeded, IntegrateSine(0, 10, 1e-8, tau: 100, budget: 1000).Status);
    }

    [Fact]
    public void KinkAnywhereMeetsTheTolerance()
    {
        var random = new Random(7);
        foreach (double c in Enumerable.Range(0, 300).Select(_ => random.NextDouble()))
            Assert.Equal(0.5 - c + c * c, IntegrateKink(0, 1, c, 1e-8).GetValueOrThrow(), 1e-8);
    }

    private static void Check(IntegralResult result, double integral, int evaluations, double tau)
    {
        Assert.Equal((evaluations, tau), (result.Evaluations, result.Tau));
        Assert.InRange(result.ErrorBound, Math.Abs(result.GetValueOrThrow() - integral), 1e-8);
    }

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Exp(double x) => Math.Exp(x);

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Sine(double x) => Math.Sin(x);

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Runge(double x) => 1 / (1 + 25 * x * x);

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Well(double x) => -Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Cubic(double x) => x * x * x - x;

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Kink(double x, double c) => Math.Abs(x - c);

    [GuaranteedIntegral(Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    private static double Root(double x) => Math.Sqrt(x);
}
