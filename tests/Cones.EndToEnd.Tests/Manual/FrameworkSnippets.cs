using Cones.Framework;

namespace Cones.EndToEnd.Tests.Manual;

public class FrameworkSnippets
{
    [Fact]
    public void BudgetComesFromPlanning()
    {
        // begin-snippet: framework-planning
        // x² on [0, 4]: L = 4 and max|f′ − s| = 4, so the weak semi-norm for an approximation is 16.
        long least = Planning.LeastCost(weakNorm: 16, tau: 100, tolerance: 1e-6);     // 14,144
        long budget = Planning.GreatestCost(weakNorm: 16, tau: 100, tolerance: 1e-6); // 28,388

        Approximation table = Guaranteed.Approximate(x => x * x, 0, 4, 1e-6, tau: 100, budget);
        // end-snippet

        Assert.Equal((14_144, 28_388, ResultStatus.Guaranteed), (least, budget, table.Status));
        Assert.InRange(table.Evaluations, least, budget);
    }

    [Fact]
    public void ThreeAlgorithmsSolveOneProblem()
    {
        // begin-snippet: framework-solvers
        var problem = new IntegrationProblem(0, 1);

        Solution<double> ball = Solver.OnBall(problem, Math.Exp, 1e-8, radius: Math.E - 1);
        Solution<double> two = Solver.TwoStage(problem, Math.Exp, 1e-8, tau: 100);
        Solution<double> multi = Solver.MultiStage(problem, Math.Exp, 1e-8, tau: 100);
        // end-snippet

        Assert.All([ball, two, multi], solution => Assert.Equal(Math.E - 1, solution.GetValueOrThrow(), 1e-8));
    }
}
