using static Cones.Runtime.Tests.SplineChecks;

namespace Cones.Runtime.Tests;

public class LocalRefinementTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(100)]
    public void ErrorIsWithinTheBoundInTheCone(double tau) => Wave.ForAll(Wave.Convex, 60, wave =>
    {
        double tolerance = 1e-5 * wave.Scale;

        Approximation spline = Guaranteed.Approximate(
            wave.At, wave.Lower, wave.Upper, tolerance, tau, refinement: Refinement.Local);

        Assert.Equal(ResultStatus.Guaranteed, spline.Status);
        Assert.InRange(spline.ErrorBound, WorstError(spline, wave.At), tolerance);
    });

    [Fact]
    public void InflectionsDoNoHarm() => Wave.ForAll(Wave.Any, 100, wave =>
    {
        Approximation spline = Local(wave.At, wave.Lower, wave.Upper, 1e-5 * Math.Abs(wave.Scale)).EnsureMeetsTolerance();

        Assert.InRange(WorstError(spline, wave.At), 0, spline.ErrorBound);
    });

    [Fact]
    public void KinkAnywhereIsWithinTheBound() => Wave.ForAll(random => random.NextDouble(), 100, c =>
    {
        Approximation spline = Local(x => Math.Abs(x - c), 0, 1, 1e-8).EnsureMeetsTolerance();

        Assert.Equal(0, spline.Evaluate(c), spline.ErrorBound);
    });

    [Fact]
    public void PeakTakesATenthOfTheUniformNodes()
    {
        static double Peak(double x) => Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

        Assert.InRange(Local(Peak, 0, 1, 1e-6).Evaluations, 103, Guaranteed.Approximate(Peak, 0, 1, 1e-6).Evaluations / 10);
    }

    [Theory]
    [InlineData(0, 1, 0.3)]
    [InlineData(-1, 1, 0.9999)]
    [InlineData(-1, 1e-20, 1e-20)]
    [InlineData(1e9, 1e9 + 1, 1e9 + 0.3)]
    [InlineData(0, 1e-320, 3e-321)]
    public void JumpEndsAtTheRoundingWithEachNodeSampledOnce(double lower, double upper, double jump)
    {
        HashSet<double> seen = [];

        Approximation spline = Local(x => !seen.Add(x) ? double.NaN : x < jump ? 0 : 5, lower, upper, 1e-6);

        Assert.Equal((ResultStatus.RoundingLimited, seen.Count), (spline.Status, spline.Evaluations));
        Assert.InRange(spline.ErrorBound, 5, 100);
        Assert.Equal(jump, spline.Location, 1e-14 * Math.Max(-lower, upper) + 1e-322);
        Assert.Equal(seen.Order(), spline.Nodes.ToArray());
    }

    [Fact]
    public void ExceededBudgetPointsAtTheWorstCell()
    {
        Approximation spline = Guaranteed.Approximate(Math.Exp, 0, 5, 1e-9, budget: 1000, refinement: Refinement.Local);

        Assert.Equal((ResultStatus.BudgetExceeded, 817), (spline.Status, spline.Evaluations));
        Assert.Equal(5, spline.Location, 0.02);
        Assert.InRange(WorstError(spline, Math.Exp), 0, spline.ErrorBound);
    }

    private static Approximation Local(Func<double, double> f, double lower, double upper, Tolerance tolerance) =>
        Guaranteed.Approximate(f, lower, upper, tolerance, refinement: Refinement.Local);
}
