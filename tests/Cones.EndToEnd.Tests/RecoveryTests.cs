// The kink lies outside the cone on purpose.
#pragma warning disable CONES008, CONES009

namespace Cones.EndToEnd.Tests;

/// <summary>Algorithm 5 through its attribute. The counts come from a literal implementation of the paper.</summary>
[Trait("Category", "Lanes")]
public partial class RecoveryTests
{
    [Fact]
    public void CheckValuesAreReproduced()
    {
        Check(ApproximateExp(0, 1, 1e-8), Exp, 69_871);
        Check(ApproximateSquare(0, 1, 1e-8), Square, 70_075);
        Check(ApproximateSine(0, 1, 20, 1e-8), x => Sine(x, 20), 320_077);
        Check(ApproximateLine(0, 1, 1e-8), Line, 52);
    }

    [Fact]
    public void UnboundedCurvatureExceedsTheBudget()
    {
        Approximation spline = ApproximateKink(0, 1, 1.0 / 3, 1e-8, tau: 100, budget: 100_000);

        Assert.Equal(ResultStatus.BudgetExceeded, spline.Status);
        Assert.InRange(spline.Evaluations, 50_000, 100_000);
    }

    [Theory]
    [InlineData(0, 1, 1e-6, 0)]
    [InlineData(3, -2, 0, 1e-5)]
    [InlineData(1, 1, 1e-6, 0)]
    [InlineData(1, 1.000000000000001, 1e-6, 0)]
    [InlineData(0, 1e-3, 1e-20, 0)]
    [InlineData(0, 720, 1, 0)]
    public void GeneratedLoopEndsAsTheOneForDelegatesDoes(double lower, double upper, double absolute, double relative)
    {
        var tolerance = new Tolerance(absolute, relative);

        Approximation generated = ApproximateExp(lower, upper, tolerance);
        Approximation plain = Guaranteed.Approximate(Exp, lower, upper, tolerance);

        Assert.Equal(
            (plain.Status, plain.Evaluations, plain.Location), (generated.Status, generated.Evaluations, generated.Location));
    }

    private static void Check(Approximation spline, Func<double, double> f, int nodes)
    {
        double worst = Enumerable.Range(0, 10_008).Select(i => i / 10_007.0).Max(x => Math.Abs(spline.Evaluate(x) - f(x)));

        Assert.Equal((ResultStatus.Guaranteed, nodes), (spline.Status, spline.Evaluations));
        Assert.Equal((f(0), f(1)), (spline.Evaluate(0), spline.Evaluate(1)));
        Assert.InRange(spline.ErrorBound, worst, 1e-8);
    }

    [GuaranteedApproximation(Budget = 10_000_000)]
    private static double Exp(double x) => Math.Exp(x);

    [GuaranteedApproximation(Budget = 10_000_000)]
    private static double Square(double x) => x * x;

    [GuaranteedApproximation(Budget = 10_000_000)]
    private static double Sine(double x, double frequency) => Math.Sin(frequency * x);

    [GuaranteedApproximation(Budget = 10_000_000)]
    private static double Line(double x) => 0.1 * x + 0.3;

    [GuaranteedApproximation(Budget = 10_000_000)]
    private static double Kink(double x, double c) => Math.Abs(x - c);
}
