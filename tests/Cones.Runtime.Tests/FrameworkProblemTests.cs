using System.Numerics;
using Cones.Framework;

namespace Cones.Runtime.Tests;

/// <summary>Algorithms 1 to 3 on a problem that has no grid, no closed form for h⁻¹ and gaps in its costs.</summary>
public class FrameworkProblemTests
{
    [Fact]
    public void SearchFindsTheLeastCost()
    {
        // 1/n ≤ 1e-3/3 first holds at the power of two 4096.
        Solution<double> result = Solver.OnBall(new Series(), k => 3 / (k * k), 1e-3, 3);

        Assert.Equal((ResultStatus.Guaranteed, 4096), (result.Status, result.Evaluations));
        Assert.Equal(Math.PI * Math.PI / 2, result.Value, result.ErrorBound);
    }

    [Fact]
    public void AdaptiveAlgorithmsMeetTheTolerance()
    {
        List<double> asked = [];
        double Term(double k)
        {
            asked.Add(k);
            return 1 / (k * (k + 1));
        }

        Solution<double> multi = Solver.MultiStage(new Series(), Term, 1e-3, tau: 5);

        Assert.Equal(Enumerable.Range(1, 8192).Select(k => (double)k), asked);
        Assert.Equal(1, multi.GetValueOrThrow(), multi.ErrorBound);
        Assert.Equal(1, Solver.TwoStage(new Series(), Term, 1e-3, tau: 5).GetValueOrThrow(), 1e-3);
    }

    [Fact]
    public void ErrorFactorThatNeverReachesTheToleranceEndsAtTheBudget()
    {
        var stalled = new Series(floor: 0.01);
        static double Term(double k) => 1 / (k * k);

        Solution<double>[] results =
        [
            Solver.OnBall(stalled, Term, 1e-3, 1, 5000),
            Solver.TwoStage(stalled, Term, 1e-3, 5, 5000),
            Solver.MultiStage(stalled, Term, 1e-3, 5, 5000),
        ];

        Assert.All(results, result => Assert.Equal(ResultStatus.BudgetExceeded, result.Status));
        Assert.Equal([4096, 16 + 4096, 4096], results.Select(result => result.Evaluations));
    }

    [Fact]
    public void BrokenProblemIsNamed() => Assert.Contains(
        "ErrorFactor",
        Assert.Throws<InvalidOperationException>(() => Solver.OnBall(new Series(double.NaN), _ => 0, 1, 1, 100)).Message);

    /// <summary>Σ aₖ from k = 1, with |a| = sup k²|aₖ| and ‖a‖ = Σ|aₖ|. The tail after n terms is at most |a|/n.</summary>
    private sealed class Series(double floor = 0) : Problem<Func<double, double>, double>
    {
        public override double ErrorFactor(long n) => floor + 1.0 / n;

        public override double UnderestimateFactor(long n) => 1.0 / n;

        public override long NextCost(int coarse, long atLeast) => (long)BitOperations.RoundUpToPowerOf2((ulong)atLeast);

        public override int Embed(int index, int coarse, int fine) => index;

        public override double Sample(Func<double, double> f, int index, int n) => f(index + 1);

        public override Estimates Measure(ReadOnlySpan<double> data) => new(data.ToArray().Sum(Math.Abs));

        public override double Solve(ReadOnlySpan<double> data) => data.ToArray().Sum();
    }
}
