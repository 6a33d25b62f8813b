// Several of these functions lie outside the cone on purpose.
#pragma warning disable CONES008, CONES009, CONES010

namespace Cones.EndToEnd.Tests;

/// <summary>The global minimum through its attribute. The counts come from an independent implementation.</summary>
[Trait("Category", "Lanes")]
public partial class MinimumTests
{
    [Fact]
    public void CheckValuesAreReproduced()
    {
        Check(MinimizeExp(0, 1, 1e-8), 1, 118);
        Check(MinimizeSine(0, 10, 1e-8), -1, 195);
        Check(MinimizeRunge(-1, 1, 1e-8), 1.0 / 26, 229);
        Check(MinimizeWell(0, 1, 1e-8), -1, 198);
        Check(MinimizeCubic(0, 2, 1e-8), -2 / Math.Sqrt(27), 191);
        Check(MinimizeKink(0, 1, 0.5, 1e-8), 0, 233);
        Check(MinimizeKink(0, 1, 1 / Math.PI, 1e-8), 0, 234);
    }

    [Fact]
    public void InfiniteSlopeAtTheMinimumIsRoundingLimited()
    {
        MinimumResult result = MinimizeRoot(0, 1, 1e-8);

        Assert.Equal((ResultStatus.RoundingLimited, 197, 0.0), (result.Status, result.Evaluations, result.Value));
        Assert.Equal(3.1e-8, result.ErrorBound, 0.05e-8);
    }

    [Fact]
    public void KinkAnywhereMeetsTheTolerance()
    {
        var random = new Random(7);
        foreach (double c in Enumerable.Range(0, 300).Select(_ => random.NextDouble()))
            Assert.InRange(MinimizeKink(0, 1, c, 1e-8).GetValueOrThrow(), 0, 1e-8);
    }

    private static void Check(MinimumResult result, double minimum, int evaluations)
    {
        Assert.Equal((ResultStatus.Guaranteed, evaluations), (result.Status, result.Evaluations));
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - minimum), 1e-8);
    }

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Exp(double x) => Math.Exp(x);

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Sine(double x) => Math.Sin(x);

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Runge(double x) => 1 / (1 + 25 * x * x);

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Well(double x) => -Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Cubic(double x) => x * x * x - x;

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Kink(double x, double c) => Math.Abs(x - c);

    [GuaranteedMinimum(Budget = 10_000_000)]
    private static double Root(double x) => Math.Sqrt(x);
}
