namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Recording admits a large sum, and ends a loop that has no end. CI also runs these with a heap of 3 GB.</summary>
[Trait("Category", "Limits")]
public partial class RecordingLimitTests
{
    /// <summary>Only a backstop, with room for a busy machine: a run that it stops fails.</summary>
    private static readonly TimeSpan Cap = TimeSpan.FromSeconds(60);

    /// <summary>Each case takes seconds, so the second runs only where CONES_TEST_SCALE asks for more.</summary>
    public static TheoryData<bool> Places =>
        Environment.GetEnvironmentVariable("CONES_TEST_SCALE") is null ? [false] : [false, true];

    [Theory]
    [MemberData(nameof(Places))]
    public void LoopWithNoEndMeetsTheLimit(bool isInBranch)
    {
        using var cap = new CancellationTokenSource(Cap);

        IntegralResult result = isInBranch ? IntegrateInBranch(0, 1, 0, 1e-8, cap.Token) : IntegrateSum(0, 1, 0, 1e-8, cap.Token);

        Assert.True(result is { Status: ResultStatus.Unresolved, ErrorBound: double.PositiveInfinity }, result.ToString());
        Assert.Contains("limit", result.ToString());
        Warmth.AssertProven(1 - Math.Cos(1), IntegrateSum(0, 1, 1, 1e-8));
    }

    [Fact]
    public void LoopWithNoEndCanBeCancelled()
    {
        Func<CancellationToken, IntegralResult>[] proofs =
        [
            token => IntegrateSum(0, 1, 0, 1e-8, token),
            token => IntegrateInBranch(0, 1, 0, 1e-8, token),
            token => IntegrateNormalised(0, 1, 0, 1e-8, token),
        ];

        Assert.All(proofs, prove =>
        {
            using var soon = new CancellationTokenSource();
            using var timer = new Timer(_ => soon.Cancel(), null, 5, Timeout.Infinite);
            Assert.Throws<OperationCanceledException>(() => prove(soon.Token));
        });
    }

    /// <summary>The mean of (d − x)² over d = i/n is x² − (1 − 1/n)·x + (1 − 1/n)(2 − 1/n)/6.</summary>
    [Fact]
    public void SumOverAMillionDataIsProven()
    {
        const int Count = 1_000_000;
        double[] data = [.. Enumerable.Range(0, Count).Select(i => (double)i / Count)];

        IntegralResult result = IntegrateSquares(0, 1, data, 1e-6);

        Assert.Equal(1.0 / 6 + 1 / (6.0 * Count * Count), result.GetValueOrThrow(), 1e-6);
    }

    [Fact]
    public void LackOfMemoryInABranchIsNoThrowOfTheBody() =>
        Assert.Throws<OutOfMemoryException>(() => IntegrateGreedy(0, 1, int.MaxValue, 1e-8));

    [ProvenIntegral]
    private static double Sum(double x, double step)
    {
        double s = 0;
        for (double t = 0; t < 1; t += step)
            s += Math.Sin(x + t);

        return s;
    }

    [ProvenIntegral]
    private static double InBranch(double x, double step) => x > 0.5 ? Sum(x, step) : 0;

    [ProvenIntegral]
    private static double Normalised(double x, double step) => x / Sum(1, step);

    [ProvenIntegral]
    private static double Squares(double x, double[] data)
    {
        double s = 0;
        foreach (double d in data)
            s += (d - x) * (d - x);

        return s / data.Length;
    }

    /// <summary>Ranges cannot show that no x takes the branch, so it is recorded. No array is that long.</summary>
    [ProvenIntegral]
    private static double Greedy(double x, int length) => x * (1 - x) > 0.3 ? new double[length].Length : x;
}
