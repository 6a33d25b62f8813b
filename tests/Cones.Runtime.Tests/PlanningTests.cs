namespace Cones.Runtime.Tests;

public class PlanningTests
{
    [Fact]
    public void FormulasAreThoseOfTheTheorems()
    {
        // √(100·0.5/8e-6) = 2500 and √(100·0.5/2e-6) = 5000; the odd factor keeps the roots off whole numbers.
        const double Tolerance = 0.9999e-6;

        Assert.Equal(2502, Planning.LeastCost(0.5, 100, Tolerance));
        Assert.Equal(5104, Planning.GreatestCost(0.5, 100, Tolerance));
        Assert.Equal(502, Planning.LeastCostFromStrongNorm(2, 100, Tolerance));
        Assert.Equal(7175, Planning.GreatestCostFromStrongNorm(2, 100, Tolerance));
        Assert.Equal(502, Planning.CostOnBall(2, Tolerance));
        Assert.Equal(353, Planning.ComplexityOnBall(2, Tolerance));
        Assert.Equal(247, Planning.ComplexityOnCone(2, 100, Tolerance));
    }

    [Fact]
    public void StraightLineCostsTheFirstGridAndHugeCostsSaturate()
    {
        Assert.Equal((52L, 2L), (Planning.LeastCost(0, 100, 1e-8), Planning.CostOnBall(0, 1e-8)));
        Assert.Equal(0, Planning.ComplexityOnCone(1, 2, 1e-8));
        Assert.Equal(long.MaxValue, Planning.GreatestCost(1e300, 100, 1e-300));
    }

    [Theory]
    [InlineData(1, 10, 1e-3)]
    [InlineData(1, 100, 1e-7)]
    [InlineData(4, 30, 1e-6)]
    [InlineData(0.1, 1000, 1e-9)]
    public void CostsLieInThePlannedRange(double length, double tau, double tolerance)
    {
        // For x² on [0, L]: ∫|f′ − L| = L²/2, Var(f′) = 2L, max|f′ − L| = L and f″ = 2.
        double square = length * length;
        (double Weak, double Strong) integral = (length * square / 2, 2 * length * square), spline = (square, 2 * square);
        long Budget(double weak) => Planning.GreatestCost(weak, tau, tolerance);

        IntegralResult area = Guaranteed.Integrate(x => x * x, 0, length, tolerance, tau, Budget(integral.Weak));
        Approximation table = Guaranteed.Approximate(x => x * x, 0, length, tolerance, tau, Budget(spline.Weak));

        Assert.Equal((ResultStatus.Guaranteed, ResultStatus.Guaranteed), (area.Status, table.Status));
        foreach (((double weak, double strong), int cost) in new[] { (integral, area.Evaluations), (spline, table.Evaluations) })
        {
            long[] chain =
            [
                Planning.ComplexityOnCone(strong, tau, tolerance), Planning.LeastCostFromStrongNorm(strong, tau, tolerance),
                Planning.LeastCost(weak, tau, tolerance), cost, Budget(weak),
                Planning.GreatestCostFromStrongNorm(strong, tau, tolerance),
            ];
            Assert.Equal(chain.Order(), chain);
        }
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    public void CostIsWithinAConstantOfTheComplexity(double tolerance)
    {
        // As the tolerance falls, the bounds tend to the ratios √2 on a ball and τ·√(8/(τ − 2)) = 10 on the cone of τ = 10.
        int cost = Guaranteed.Approximate(x => x * x, 0, 1, tolerance, tau: 10).Evaluations;

        Assert.InRange((double)Planning.CostOnBall(2, tolerance) / Planning.ComplexityOnBall(2, tolerance), 1.41, 1.5);
        Assert.InRange((double)cost / Planning.ComplexityOnCone(2, 10, tolerance), 1, 11);
    }

    [Fact]
    public void BudgetBelowTheLeastCostIsExceeded()
    {
        long budget = Planning.LeastCost(1, 100, 1e-6) - 1;

        Assert.Equal(ResultStatus.BudgetExceeded, Guaranteed.Approximate(x => x * x, 0, 1, 1e-6, 100, budget).Status);
    }

    [Fact]
    public void BadArgumentIsNamed()
    {
        Assert.Throws<ArgumentException>("weakNorm", () => Planning.LeastCost(-1, 100, 1e-8));
        Assert.Throws<ArgumentException>("strongNorm", () => Planning.ComplexityOnCone(double.NaN, 100, 1e-8));
        Assert.Throws<ArgumentException>("tau", () => Planning.GreatestCost(1, 0, 1e-8));
        Assert.Throws<ArgumentException>("tolerance", () => Planning.CostOnBall(1, 0));
    }
}
