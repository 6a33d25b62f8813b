namespace Cones.Runtime.Tests;

public class SimpsonTests
{
    [Fact]
    public void ErrorIsWithinTheBoundInTheCone() => Wave.ForAll(Wave.Any, 300, wave =>
    {
        double tolerance = 1e-10 * Math.Abs(wave.Scale);

        IntegralResult result = Simpson(wave.At, wave.Lower, wave.Upper, tolerance);

        Assert.Equal(ResultStatus.Guaranteed, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - wave.Integral), tolerance);
    });

    [Fact]
    public void RelativeToleranceIsMet() => Wave.ForAll(Wave.Any, 100, wave =>
    {
        IntegralResult result = Simpson(wave.At, wave.Upper, wave.Lower, Tolerance.Relative(1e-7));

        Assert.Equal(-1, result.GetValueOrThrow() / wave.Integral, 1e-7);
    });

    [Fact]
    public void KinkAnywhereMeetsTheTolerance() => Wave.ForAll(random => random.NextDouble(), 300, c =>
    {
        IntegralResult result = Simpson(x => Math.Abs(x - c), 0, 1, 1e-8);

        Assert.Equal(0.5 - c + c * c, result.GetValueOrThrow(), result.ErrorBound);
    });

    [Fact]
    public void KinkOnTheBoundaryOfThreeCellBlocksIsSeen()
    {
        // Tau = 64 starts on 66 cells, where the block sum of the published algorithm is zero.
        IntegralResult result = Guaranteed.Integrate(x => Math.Abs(x - 0.5), 0, 1, 1e-8, 64, rule: IntegrationRule.Simpson);

        Assert.Equal(0.25, result.GetValueOrThrow(), 1e-8);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    [InlineData(1e-12)]
    public void CostIsWithinItsBounds(double tolerance)
    {
        // Var(f‴) of exp(8x) on [0, 1], over its largest value.
        double variation = 512 * (1 - Math.Exp(-8));

        IntegralResult result = Simpson(x => Math.Exp(8 * x - 8), 0, 1, tolerance);

        Assert.InRange(
            result.Evaluations - 1,
            Math.Max(102, Math.Pow(variation / (72 * tolerance), 0.25)),
            2 * Math.Max(200, Math.Pow(25 * variation / (36 * tolerance), 0.25)));
    }

    [Fact]
    public void RelativeToleranceOfAZeroIntegralIsRoundingLimited()
    {
        IntegralResult result = Simpson(Math.Sin, -2, 2, Tolerance.Relative(1e-8));

        Assert.Equal(ResultStatus.RoundingLimited, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value), 1e-13);
    }

    [Fact]
    public void IntegralThatOverflowsIsNotClaimed()
    {
        IntegralResult result = Simpson(_ => 1e308, 0, 10, Tolerance.Relative(1e-8));

        Assert.Equal((ResultStatus.RoundingLimited, double.PositiveInfinity), (result.Status, result.ErrorBound));
    }

    [Fact]
    public void EqualLimitsGiveZeroWithoutSampling()
    {
        IntegralResult result = Simpson(_ => double.NaN, 3, 3, 1e-8);

        Assert.Equal((0.0, 0, ResultStatus.Guaranteed), (result.Value, result.Evaluations, result.Status));
    }

    private static IntegralResult Simpson(Func<double, double> f, double lower, double upper, Tolerance tolerance) =>
        Guaranteed.Integrate(f, lower, upper, tolerance, rule: IntegrationRule.Simpson);
}
