namespace Cones.EndToEnd.Tests.Trapezoid;

/// <summary>Bad input, the ends of the range of doubles, and what f itself may do.</summary>
[Trait("Category", "Lanes")]
public partial class EdgeTests
{
    [Theory]
    [InlineData(double.NaN, 1, 100, 1000, "lower")]
    [InlineData(0, double.PositiveInfinity, 100, 1000, "upper")]
    [InlineData(0, 1, 0, 1000, "tau")]
    [InlineData(0, 1, double.NaN, 1000, "tau")]
    [InlineData(0, 1, double.PositiveInfinity, 1000, "tau")]
    [InlineData(0, 1, 100, 51, "budget")]
    [InlineData(0, 1, 1e300, 1000, "budget")]
    [InlineData(0, 1, 100, 1_000_000_001, "budget")]
    public void BadArgumentIsNamed(double lower, double upper, double tau, long budget, string name)
    {
        Assert.Contains(
            "Pass",
            Assert.Throws<ArgumentException>(name, () => IntegrateParabola(lower, upper, 1, 0, 1e-3, tau, budget)).Message);
        Assert.Throws<ArgumentException>(name, () => Guaranteed.Integrate(x => x, lower, upper, 1e-3, tau, budget));
    }

    [Fact]
    public void MissingToleranceOrFunctionIsNamed()
    {
        Assert.Throws<ArgumentException>("tolerance", () => IntegrateParabola(0, 1, 1, 0, default));
        Assert.Throws<ArgumentNullException>("f", () => Guaranteed.Integrate(null, 0, 1, 1e-3));
    }

    [Fact]
    public void InfiniteLimitPointsToProofs() => Assert.Contains(
        "[ProvenIntegral]",
        Assert.Throws<ArgumentException>(() => Guaranteed.Integrate(x => x, 0, double.PositiveInfinity, 1e-3)).Message);

    [Fact]
    public void TextNamesTheCureThatFits()
    {
        Assert.Contains("Every sample was 0", Guaranteed.Integrate(x => x * Math.Exp(-x), 0, 1e6, 1e-8).ToString());
        Assert.Contains("a jump", Guaranteed.Integrate(x => x < 0.3 ? 0 : 1, 0, 1, 1e-8, budget: 10_000).ToString());
        Assert.Contains("Prove.Integral", Guaranteed.Integrate(Math.Log, 0, 1, 1e-8).ToString());
        Assert.Contains("Refinement.Local", Guaranteed.Approximate(Math.Abs, -1, 2, 1e-8, budget: 10_000).ToString());
        Assert.EndsWith("Tau = 100.", Guaranteed.Integrate(x => x, 0, 1, 1e-8).ToString());
    }

    [Fact]
    public void EqualLimitsRunNothingOfTheMethod()
    {
        IntegralResult result = IntegrateLookup(2, 2, null, 1e-8);

        Assert.Equal((0, 0, 0, true), (result.Value, result.ErrorBound, result.Evaluations, result.MeetsTolerance));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1.0)]
    [InlineData(1.0 / 3)]
    [InlineData(0.5)]
    public void SampleThatIsNotFiniteGivesItsPlace(double place)
    {
        IntegralResult result = IntegrateHole(0, 1, place, 1e-8);

        Assert.Equal(
            (ResultStatus.NonFinite, place, double.PositiveInfinity), (result.Status, result.Location, result.ErrorBound));
        Assert.Contains("x = ", Assert.Throws<InvalidOperationException>(() => result.GetValueOrThrow()).Message);
    }

    [Fact]
    public void LaneThatOnlyTheVectorFunctionSpoilsIsRecomputed()
    {
        // At every node where the vector exponential is the larger, its lane is NaN and the method's value is 1.
        foreach (int node in Enumerable.Range(1, 50))
        {
            IntegralResult result = IntegrateDelicate(0, 1, node / 51.0, 10.0);

            Assert.Equal((52, true), (result.Evaluations, double.IsFinite(result.Value)));
        }
    }

    [Fact]
    public void OverBudgetTheLargestMultipleIsTakenAndTheBoundHolds()
    {
        IntegralResult result = IntegrateParabola(0, 1, 1, 0, 1e-12, 100, 1000);

        Assert.Equal((ResultStatus.BudgetExceeded, 19 * 51 + 1), (result.Status, result.Evaluations));
        Assert.InRange(Math.Abs(result.Value - 1.0 / 3), 0, result.ErrorBound);
    }

    [Theory]
    [InlineData(0, 1, 1, 1e8, 1e-8)]
    [InlineData(0, 1, 0, 0.1, 1e-30)]
    [InlineData(1, 1.0000000000000007, 1, 0, 1e-40)]
    [InlineData(0, 1e-320, 0, 0.3, double.Epsilon)]
    [InlineData(0, 1e10, 0, 1e305, 1)]
    public void ToleranceBelowRoundingIsNotClaimed(double lower, double upper, double a, double c, double tolerance)
    {
        IntegralResult result = IntegrateParabola(lower, upper, a, c, tolerance);

        Assert.Equal((ResultStatus.RoundingLimited, 100), (result.Status, result.Tau));
        double exact = (upper - lower) * (a * (upper * upper + upper * lower + lower * lower) / 3 + c);
        Assert.True(double.IsInfinity(result.ErrorBound) || Math.Abs(result.Value - exact) <= result.ErrorBound);
    }

    [Theory]
    [InlineData(0, 1, 1.5e308, 0, 0.5e308)]
    [InlineData(0, 1, 3e-305, 0, 1e-305)]
    [InlineData(-1.5e308, 1.5e308, 0, 1e-10, 3e298)]
    public void ValuesAndLimitsNearTheEndsOfTheRangeWork(double lower, double upper, double a, double c, double exact)
    {
        IntegralResult result = IntegrateParabola(lower, upper, a, c, Tolerance.Relative(1e-6));

        Assert.InRange(Math.Abs(result.GetValueOrThrow() - exact), 0, result.ErrorBound);
    }

    [Fact]
    public void RelativeToleranceIsMetByAZeroIntegralOnlyIfItIsExact()
    {
        Assert.True(Guaranteed.Integrate(_ => 0, 0, 1, Tolerance.Relative(1e-3)).MeetsTolerance);
        Assert.False(Guaranteed.Integrate(Math.Sin, -1, 1, Tolerance.Relative(1e-3), budget: 100_000).MeetsTolerance);
    }

    [Theory]
    [InlineData(0.1, 0.7, 1e-7)]
    [InlineData(0.7, -0.1, 1e-4)]
    [InlineData(1, 1.000000000000002, 1e-40)]
    [InlineData(1, 1.000000000002, 1e-40)]
    public void EachNodeIsEvaluatedOnceWithinTheLimits(double lower, double upper, double tolerance)
    {
        List<double> nodes = [];

        IntegralResult result = IntegrateRecorded(lower, upper, nodes, tolerance);

        Assert.Equal((result.Evaluations, result.Evaluations), (nodes.Count, nodes.Distinct().Count()));
        Assert.Equal((Math.Min(lower, upper), Math.Max(lower, upper)), (nodes.Min(), nodes.Max()));
    }

    [Fact]
    public void ExceptionFromALanePassesThroughUnchanged() =>
        Assert.Equal("inside", Assert.Throws<FormatException>(() => IntegrateThrowing(0, 1, 1e-8)).Message);

    [Fact]
    public void CancellationTakesEffectWithinAStage()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Cancelling(double x)
        {
            if (++calls == 100)
                source.Cancel();

            return x * x;
        }

        Assert.Throws<OperationCanceledException>(
            () => Guaranteed.Integrate(Cancelling, 0, 1, 1e-10, cancellationToken: source.Token));
        Assert.Equal(100, calls);
        Assert.Throws<OperationCanceledException>(() => IntegrateParabola(0, 1, 1, 0, 1e-10, source.Token));
    }

    [Fact]
    public void IntegralsNest() => Assert.Equal(1.0 / 6, IntegrateNested(0, 1, 1e-4).GetValueOrThrow(), 2e-4);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-11)]
    public void WarmCallAllocatesNothing(double tolerance)
    {
        IntegrateParabola(0, 1, 1, 0, tolerance);
        long before = GC.GetAllocatedBytesForCurrentThread();

        IntegrateParabola(0, 1, 1, 0, tolerance);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [GuaranteedIntegral(Budget = 2_000_000)]
    private static double Parabola(double x, double a, double c) => a * x * x + c;

    [GuaranteedIntegral(Budget = 1000)]
    private static double Lookup(double x, double[] table) => x * Math.Exp(table[0]);

    [GuaranteedIntegral(Budget = 1_000_000)]
    private static double Hole(double x, double place) => x == place ? double.NaN : Math.Exp(x);

    [GuaranteedIntegral(Budget = 52)]
    private static double Delicate(double x, double at) => x == at ? 1 + Math.Sqrt(Math.Exp(at) - Math.Exp(x)) : 1;

    [GuaranteedIntegral(Budget = 1000)]
    private static double Throwing(double x) => x > 0.4 && x < 0.6 ? throw new FormatException("inside") : x;

    [GuaranteedIntegral(Budget = 100_000)]
    private static double Nested(double x) => IntegrateParabola(0, 1, x, 0, 1e-4).Value;

    [GuaranteedIntegral(Budget = 100_000)]
    private static double Recorded(double x, List<double> nodes)
    {
        nodes.Add(x);
        return Math.Sin(1e3 * x * x);
    }
}
