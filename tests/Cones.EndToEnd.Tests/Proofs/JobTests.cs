namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Minima, tables and running integrals through their attributes.</summary>
[Trait("Category", "Lanes")]
public partial class JobTests
{
    [Fact]
    public void MinimumTakesFurtherArgumentsAndAnInfiniteLimit()
    {
        MinimumResult result = MinimizeCost(0, double.PositiveInfinity, 4, 1e-9);

        Assert.Equal(ResultStatus.Proven, result.Status);
        Assert.InRange(Math.Abs(result.Value - 4), 0, result.ErrorBound);
    }

    [Fact]
    public void TableIsWithinItsBound()
    {
        Approximation table = ApproximateCost(1, 3, 4, 1e-9);

        Assert.Equal(ResultStatus.Proven, table.Status);
        Assert.All([1, 1.7, 2, 3], x => Assert.Equal(x + 4 / x, table.Evaluate(x), 1e-9));
    }

    [Fact]
    public void RunningIntegralIsWithinItsBound()
    {
        Antiderivative running = AccumulateCost(1, 3, 4, 1e-9);

        Assert.Equal(ResultStatus.Proven, running.Status);
        Assert.All([1, 1.7, 2, 3], x => Assert.Equal((x * x - 1) / 2 + 4 * Math.Log(x), running.Evaluate(x), 1e-9));
    }

    [Fact]
    public void InstanceMethodWithPathsTakesEveryJob()
    {
        var steps = new Steps([3, -2, 5, 1]);

        Assert.Equal(-2, steps.Lowest(0, 3, 1e-9).GetValueOrThrow(), 1e-9);
        Assert.Equal(5, steps.ApproximateAt(0, 3, 1e-9).Evaluate(2.2), 1e-9);
        Assert.Equal(1.5 - 2 + 2.5, steps.AccumulateAt(0, 3, 1e-9).Evaluate(2), 1e-9);
    }

    [Fact]
    public void ComparedNaNIsFalseInEveryJob()
    {
        Assert.All([MinimizeGuarded(0, 2, 1e-6), Prove.Minimum(Guarded, 0, 2, 1e-6)],
            minimum => Assert.Equal(-1, minimum.GetValueOrThrow(), 1e-6));
        Assert.All([ApproximateGuarded(0, 2, 1e-6), Prove.Approximation(Guarded, 0, 2, 1e-6)],
            table => Assert.Equal(-0.5, table.EnsureMeetsTolerance().Evaluate(1.25) + table.Evaluate(0.5), 2e-6));
        Assert.All([AccumulateGuarded(0, 2, 1e-6), Prove.Antiderivative(Guarded, 0, 2, 1e-6)],
            running => Assert.Equal(-2.0 / 3, running.EnsureMeetsTolerance().Total, 1e-6));
    }

    /// <summary>The pieces before it prune the body many times over, and the recorded path must outlast that.</summary>
    [Fact]
    public void OverflowThatIsFoundLateLeavesNoBound() => Assert.Equal(double.PositiveInfinity, Prove.Antiderivative(
        x => Math.Log(x / (Math.Abs(x) / Math.PI) / 2) > 0.3 ? 1.861 / (3 % (x + x)) : x / x + 0.001 + Math.Atanh(x) * 0.001,
        0, 1, new Tolerance(1e-9, 1e-9), budget: 21_333).ErrorBound);

    [Fact]
    public void RunningIntegralTakesACacheButATableDoesNot()
    {
        var cache = new Dictionary<double, double>();
        double Square(double x) => cache.TryGetValue(x, out double y) ? y : cache[x] = x * x;

        Assert.Equal(9, Prove.Antiderivative(Square, 0, 3, 1e-9).EnsureMeetsTolerance().Total, 1e-9);
        Assert.Equal(ResultStatus.Unreadable, Prove.Approximation(Square, 0, 3, 1e-9).Status);
    }

    [Fact]
    public void ExceptionOfTheMethodPassesThrough()
    {
        var steps = new Steps([3, -2]);

        Assert.Throws<IndexOutOfRangeException>(() => steps.Lowest(0, 3, 1e-9));
        Assert.Throws<IndexOutOfRangeException>(() => steps.ApproximateAt(0, 3, 1e-9));
        Assert.Throws<IndexOutOfRangeException>(() => steps.AccumulateAt(0, 3, 1e-9));
    }

    [Fact]
    public void BadLimitIsNamed()
    {
        Assert.Throws<ArgumentException>("lower", () => MinimizeCost(double.NaN, 1, 4, 1e-9));
        Assert.Throws<ArgumentException>("upper", () => ApproximateCost(1, double.PositiveInfinity, 4, 1e-9));
        Assert.Throws<ArgumentException>("tolerance", () => AccumulateCost(1, 2, 4, default));
    }

    [ProvenMinimum, ProvenApproximation, ProvenAntiderivative]
    private static double Cost(double x, double k) => x + k / x;

    [ProvenMinimum, ProvenApproximation, ProvenAntiderivative]
    private static double Guarded(double x) => Math.Sqrt(x - 1) is var y && y > 0 ? -y : 0;

    private sealed partial class Steps(double[] rows)
    {
        [ProvenMinimum(Name = "Lowest"), ProvenApproximation, ProvenAntiderivative]
        public double At(double x) => rows[(int)Math.Round(x)];
    }
}
