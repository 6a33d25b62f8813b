namespace Cones.Runtime.Tests;

public class MinimumTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(100)]
    public void ErrorIsWithinTheBoundInTheCone(double tau) => Wave.ForAll(Wave.Convex, 300, wave =>
    {
        MinimumResult result = Guaranteed.Minimize(wave.At, wave.Lower, wave.Upper, 1e-8 * wave.Scale, tau);

        Assert.Equal(ResultStatus.Guaranteed, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - wave.Minimum), 1e-8 * wave.Scale);
        Assert.Equal(wave.At(result.Minimizer), result.Value);
    });

    [Fact]
    public void RelativeToleranceIsMet() => Wave.ForAll(Wave.Convex, 100, wave =>
    {
        MinimumResult result = Guaranteed.Minimize(wave.At, wave.Upper, wave.Lower, Tolerance.Relative(1e-6));

        Assert.Equal(1, result.GetValueOrThrow() / wave.Minimum, 1e-6);
    });

    [Fact]
    public void KinkAnywhereMeetsTheTolerance() => Wave.ForAll(random => random.NextDouble(), 300, c =>
    {
        MinimumResult result = Guaranteed.Minimize(x => Math.Abs(x - c), 0, 1, 1e-8);

        Assert.InRange(result.ErrorBound, result.GetValueOrThrow(), 1e-8);
    });

    [Fact]
    public void DeepestOfManyNearlyEqualValleysIsFound() => Wave.ForAll(random => 0.1 + 0.8 * random.NextDouble(), 100, c =>
    {
        // The next valley is higher by only 1e-6.
        MinimumResult result = Guaranteed.Minimize(x => 1e-4 * (x - c) * (x - c) - Math.Cos(20 * Math.PI * (x - c)), 0, 1, 1e-9);

        Assert.Equal(-1, result.GetValueOrThrow(), 1e-9);
        Assert.Equal(c, result.Minimizer, 1e-5);
    });

    [Fact]
    public void RelativeToleranceOfAZeroMinimumIsRoundingLimited()
    {
        MinimumResult result = Guaranteed.Minimize(x => (x - 0.3) * (x - 0.3), 0, 1, Tolerance.Relative(1e-8));

        Assert.Equal(ResultStatus.RoundingLimited, result.Status);
        Assert.InRange(result.ErrorBound, result.Value, 1e-26);
        Assert.Equal(0.3, result.Location, 1e-13);
        Assert.Contains("absolute part", Assert.Throws<InvalidOperationException>(() => result.GetValueOrThrow()).Message);
    }

    [Fact]
    public void SmallJumpFarAboveTheMinimumDoesNoHarm()
    {
        MinimumResult result = Guaranteed.Minimize(x => x < 0.7 ? Math.Cos(8 * x) : 1, 0, 1, 1e-8);

        Assert.Equal(-1, result.GetValueOrThrow(), 1e-8);
    }

    [Fact]
    public void EqualLimitsTakeOneSample()
    {
        MinimumResult result = Guaranteed.Minimize(Math.Exp, 2, 2, 1e-8);

        Assert.Equal((Math.Exp(2), 2.0, 1), (result.GetValueOrThrow(), result.Minimizer, result.Evaluations));
        Assert.Equal(ResultStatus.NonFinite, Guaranteed.Minimize(Math.Log, 0, 0, 1e-8).Status);
    }

    [Fact]
    public void DefaultResultClaimsNothing()
    {
        MinimumResult result = default;

        Assert.Equal((ResultStatus.None, double.PositiveInfinity), (result.Status, result.ErrorBound));
        Assert.Throws<InvalidOperationException>(() => result.GetValueOrThrow());
    }

    [Fact]
    public void TextGivesTheValueItsPlaceAndTheCondition() => Assert.Matches(
        @"^1 ± \S+ at x = 0 \(Guaranteed, 118 evaluations\): .*Tau = 100\.$",
        Guaranteed.Minimize(Math.Exp, 0, 1, 1e-8).ToString());
}
