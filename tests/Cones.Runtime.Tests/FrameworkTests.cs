using Cones.Framework;

namespace Cones.Runtime.Tests;

/// <summary>Algorithms 1 to 3 on the two ready-made problems.</summary>
public class FrameworkTests
{
    private static readonly IntegrationProblem Integration = new(0, 1);
    private static readonly RecoveryProblem Recovery = new(0, 1);

    public static TheoryData<string> Algorithms => ["ball", "two-stage", "multi-stage"];

    [Fact]
    public void MultiStageTakesTheGridsOfAlgorithms4And5() => Wave.ForAll(Wave.Any, 40, wave =>
    {
        double tolerance = 1e-5 * Math.Abs(wave.Scale), x = wave.Lower + 0.0123;
        IntegralResult integral = Guaranteed.Integrate(wave.At, wave.Lower, wave.Upper, tolerance);
        Approximation spline = Guaranteed.Approximate(wave.At, wave.Lower, wave.Upper, tolerance);

        Solution<double> area = Solver.MultiStage(new IntegrationProblem(wave.Lower, wave.Upper), wave.At, tolerance);
        Solution<Func<double, double>> table = Solver.MultiStage(new RecoveryProblem(wave.Lower, wave.Upper), wave.At, tolerance);

        Assert.Equal((ResultStatus.Guaranteed, ResultStatus.Guaranteed), (area.Status, table.Status));
        Assert.Equal((integral.Evaluations, spline.Evaluations), (area.Evaluations, table.Evaluations));
        Assert.InRange(area.ErrorBound, Math.Abs(area.Value - wave.Integral), tolerance);
        Assert.InRange(table.ErrorBound, Math.Abs(table.Value(x) - wave.At(x)), tolerance);
    });

    [Theory]
    [InlineData(10, 3e-3)]
    [InlineData(100, 3e-5)]
    [InlineData(100, 7e-8)]
    [InlineData(1000, 3e-6)]
    public void CostsAreWhatTheTheoremsAllow(double tau, double tolerance)
    {
        // The semi-norms of x² are 1/2 and 2 for integration, and 1 and 2 for recovery.
        AssertCosts(Integration, 0.5, tau, tolerance, value => Math.Abs(value - 1.0 / 3));
        AssertCosts(Recovery, 1, tau, tolerance, spline => Enumerable.Range(0, 997).Max(i => Error(spline, i / 997.0)));

        static double Error(Func<double, double> spline, double x) => Math.Abs(spline(x) - x * x);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void DataThatRefuteTheAssumptionRaiseIt(string algorithm)
    {
        // Var(f′) is 686 and ‖f′‖₁ is 2, far from the cone of Tau = 100 and the ball of radius 20.
        Solution<double> result = Solve(algorithm, x => Math.Exp(-4e4 * (x - 0.3) * (x - 0.3)), 1e-6);

        Assert.Equal(ResultStatus.TauRaised, result.Status);
        Assert.InRange(result.Radius, 686, 1e4);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - Math.Sqrt(Math.PI) / 200), 1e-6);
        Assert.Contains("too small", result.ToString());
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void BudgetIsNeverExceeded(string algorithm)
    {
        foreach (int budget in (int[])[52, 53, 101, 102, 103, 250, 5000])
        {
            int calls = 0;

            Solution<double> result = Solve(algorithm, x => Math.Exp(x + 0 * calls++), 1e-10, budget);

            Assert.Equal((ResultStatus.BudgetExceeded, calls), (result.Status, result.Evaluations));
            Assert.InRange(calls, budget / 2, budget);
            Assert.InRange(result.ErrorBound, Math.Abs(result.Value - (Math.E - 1)), 1);
            Assert.Throws<InvalidOperationException>(() => result.GetValueOrThrow());
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TroubleIsAStatus(string algorithm)
    {
        Solution<double> pole = Solve(algorithm, x => 1 / (1 - x), 1e-4);

        Assert.Equal((ResultStatus.NonFinite, 1.0, double.PositiveInfinity), (pole.Status, pole.Location, pole.ErrorBound));
        Assert.Throws<InvalidOperationException>(() => pole.Value);
        Assert.Equal(ResultStatus.RoundingLimited, Solve(algorithm, x => 1e12 + x * x, 1e-6).Status);
        Assert.Equal(ResultStatus.RoundingLimited, Solve(algorithm, x => 1e308 * Math.Cos(9 * x), 1).Status);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void RoundingNearTheToleranceIsMadeRoomFor(string algorithm)
    {
        Solution<double> result = Solve(algorithm, x => 1e8 + x * x, 2e-7);

        Assert.Equal(ResultStatus.Guaranteed, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - 1e8 - 1.0 / 3), 2e-7);
    }

    [Fact]
    public void BadArgumentIsNamed()
    {
        Assert.Throws<ArgumentException>("upper", () => new RecoveryProblem(1, 1));
        Assert.Throws<ArgumentException>("radius", () => Solver.OnBall(Integration, Math.Exp, 1e-8, -1));
        Assert.Throws<ArgumentException>("tau", () => Solver.TwoStage(Integration, Math.Exp, 1e-8, double.NaN));
        Assert.Throws<ArgumentException>("tolerance", () => Solver.MultiStage(Integration, Math.Exp, 0));
        Assert.Throws<ArgumentException>("budget", () => Solver.MultiStage(Integration, Math.Exp, 1e-8, budget: 51));
        Assert.Throws<ArgumentException>("budget", () => Solver.OnBall(Integration, Math.Exp, 1e-8, 1, budget: 1));
        Assert.Throws<ArgumentException>("x", () => Solver.OnBall(Recovery, Math.Exp, 1e-3, 3).Value(1.5));
        Assert.Throws<OperationCanceledException>(() => Solver.TwoStage(Recovery, Math.Exp, 1, cancellationToken: new(true)));
    }

    private static Solution<double> Solve(string algorithm, Func<double, double> f, double tolerance, long budget = 10_000_000) =>
        algorithm switch
        {
            "ball" => Solver.OnBall(Integration, f, tolerance, 20, budget),
            "two-stage" => Solver.TwoStage(Integration, f, tolerance, 100, budget),
            _ => Solver.MultiStage(Integration, f, tolerance, 100, budget),
        };

    private static void AssertCosts<T>(GridProblem<T> problem, double weak, double tau, double tolerance, Func<T, double> error)
    {
        double CostOnBall(double radius) => Math.Ceiling(Math.Sqrt(radius / (8 * tolerance))) + 1;

        Solution<T> ball = Solver.OnBall(problem, x => x * x, tolerance, 2.5);
        Solution<T> two = Solver.TwoStage(problem, x => x * x, tolerance, tau);
        Solution<T> multi = Solver.MultiStage(problem, x => x * x, tolerance, tau);

        Assert.All([ball, two, multi], result => Assert.InRange(result.ErrorBound, error(result.GetValueOrThrow()), tolerance));
        Assert.Equal(CostOnBall(2.5), ball.Evaluations);

        // The first stage takes Tau + 1 nodes, where the inflation factor is 2.
        Assert.InRange(two.Evaluations - (tau + 1), CostOnBall(tau * weak), CostOnBall(2 * tau * weak));
        Assert.InRange(multi.Evaluations, CostOnBall(tau * weak), Math.Sqrt(tau * weak / (2 * tolerance)) + tau + 4);
    }
}
