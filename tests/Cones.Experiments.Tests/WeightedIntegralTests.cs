using Cones.Framework;
using WeightedIntegral;

namespace Cones.Experiments.Tests;

public class WeightedIntegralTests
{
    private readonly RootWeightProblem problem = new();

    [Fact]
    public void AllThreeAlgorithmsMeetTheTolerance()
    {
        static double F(double x) => 1 / (1 + x);

        Assert.All(
            [
                Solver.OnBall(problem, F, 1e-7, 0.75), Solver.TwoStage(problem, F, 1e-7, 10),
                Solver.MultiStage(problem, F, 1e-7, 10),
            ],
            solution =>
            {
                Assert.Equal(ResultStatus.Guaranteed, solution.Status);
                Assert.InRange(solution.ErrorBound, Math.Abs(solution.Value - Math.PI / 2), 1e-7);
            });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void ErrorFactorIsTheWorstErrorOfAKink(int cells)
    {
        // max(x − t, 0) has Var(f′) = 1, and its weighted integral is 2/3 − 2t + (4/3)·t^(3/2).
        double Error(double t) =>
            problem.Solve([.. Enumerable.Range(0, cells + 1).Select(i => Math.Max((double)i / cells - t, 0))])
            - (2.0 / 3 - 2 * t + 4 * Math.Pow(t, 1.5) / 3);

        double worst = Enumerable.Range(0, 901).Max(i => Math.Abs(Error(i / 900.0)));

        Assert.Equal(problem.ErrorFactor(cells + 1), worst, 1e-14);
    }
}
