using static Cones.Runtime.Tests.SplineChecks;

namespace Cones.Runtime.Tests;

/// <summary>Algorithm 5. The counts come from a literal implementation of the paper, at Tau = 100 and 1e-8.</summary>
public class RecoveryTests
{
    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["exp"] = Math.Exp,
        ["square"] = x => x * x,
        ["sine"] = x => Math.Sin(20 * x),
        ["line"] = x => 0.1 * x + 0.3,
        ["kink"] = x => Math.Abs(x - 1.0 / 3),
        ["root"] = Math.Sqrt,
    };

    [Theory]
    [InlineData("exp", 69_871)]
    [InlineData("square", 70_075)]
    [InlineData("sine", 320_077)]
    [InlineData("line", 52)]
    public void CheckValuesAreReproduced(string name, int nodes)
    {
        Approximation spline = Guaranteed.Approximate(Functions[name], 0, 1, 1e-8);

        Assert.Equal((ResultStatus.Guaranteed, nodes, 100.0), (spline.Status, spline.Evaluations, spline.Tau));
        Assert.InRange(spline.ErrorBound, WorstError(spline, Functions[name]), 1e-8);
    }

    [Theory]
    [InlineData("kink")]
    [InlineData("root")]
    public void UnboundedCurvatureExceedsTheBudget(string name)
    {
        Approximation spline = Guaranteed.Approximate(Functions[name], 0, 1, 1e-8);

        Assert.Equal(ResultStatus.BudgetExceeded, spline.Status);
        Assert.InRange(spline.Evaluations, 5_000_000, 10_000_000);
        Assert.Equal(Functions[name](0.7), spline.Evaluate(0.7), 1e-12);
    }

    [Fact]
    public void ErrorIsWithinTheBoundInTheCone() => Wave.ForAll(Wave.Any, 100, wave =>
    {
        double tolerance = 1e-5 * Math.Abs(wave.Scale);

        Approximation spline = Guaranteed.Approximate(wave.At, wave.Lower, wave.Upper, tolerance);

        Assert.Equal(ResultStatus.Guaranteed, spline.Status);
        Assert.InRange(spline.ErrorBound, WorstError(spline, wave.At), tolerance);
    });

    [Fact]
    public void BoundIsSharpOnTheEdgeOfTheCone()
    {
        // x² has |f″| = 2 and max|f′ − 1| = 1, so the cone of Tau = 2 just holds it.
        Approximation spline = Guaranteed.Approximate(x => x * x, 0, 1, 1e-6, tau: 2);

        Assert.Equal(ResultStatus.Guaranteed, spline.Status);
        Assert.InRange(WorstError(spline, x => x * x) / spline.ErrorBound, 0.999, 1);
    }

    [Fact]
    public void SharpPeakRaisesTau()
    {
        static double Peak(double x) => Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

        Approximation spline = Guaranteed.Approximate(Peak, 0, 1, 1e-5);

        // |f″| reaches 20,000 and |f′| reaches 85.8, so the cone needs Tau ≥ 233.
        Assert.Equal(ResultStatus.TauRaised, spline.Status);
        Assert.InRange(spline.Tau, 233, 2 * 234);
        Assert.InRange(spline.ErrorBound, WorstError(spline, Peak), 1e-5);
    }

    [Fact]
    public void RoundingNoiseDoesNotRaiseTau()
    {
        Approximation spline = Guaranteed.Approximate(x => 1e8 + x * x, 0, 1, 1e-8);

        Assert.Equal((ResultStatus.RoundingLimited, 100.0), (spline.Status, spline.Tau));
        Assert.InRange(spline.ErrorBound, Probes(spline).Max(x => Math.Abs(spline.Evaluate(x) - 1e8 - x * x)), 2e-7);
    }

    [Fact]
    public void ExceededBudgetGivesTheFinestGridThatFits()
    {
        Approximation spline = Guaranteed.Approximate(Math.Exp, 0, 1, 1e-8, budget: 1000);

        Assert.Equal((ResultStatus.BudgetExceeded, 19 * 51 + 1), (spline.Status, spline.Evaluations));
        Assert.InRange(spline.ErrorBound, WorstError(spline, Math.Exp), 1e-4);
    }
}
