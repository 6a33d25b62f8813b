using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static System.Math;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests.Jobs;

/// <summary>The rules that every algorithm keeps, for the minimum, the table and the running integral.</summary>
public class JobRuleTests
{
    public static TheoryData<string> Jobs => ["minimum", "table", "running"];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void BoundHoldsAtEveryBudget(string job)
    {
        double exact = job switch { "minimum" => -1, "table" => Abs(Sin(2)) - 1, _ => 1 - Cos(2) - 2 };
        for (int budget = 1; budget < 400; budget += 1 + budget / 16)
        {
            Outcome outcome = Run(job, x => Abs(Sin(x)) - 1, 0, 7, budget);

            Assert.InRange(outcome.Evaluations, 0, budget);
            Assert.True(outcome.Status is ResultStatus.Proven or ResultStatus.BudgetExceeded, outcome.Text);
            Assert.True(outcome.Bound == Infinity || Abs(outcome.AtTwo - exact) <= outcome.Bound + 1e-15, outcome.Text);
        }
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void MistakesNameTheArgument(string job)
    {
        Assert.Throws<ArgumentNullException>("f", () => Run(job, null, 0, 1));
        Assert.Throws<ArgumentException>("lower", () => Run(job, Exp, double.NaN, 1));
        Assert.Throws<ArgumentException>("upper", () => Run(job, Exp, 0, double.NaN));
        Assert.Throws<ArgumentException>("budget", () => Run(job, Exp, 0, 1, budget: 0));
    }

    [Fact]
    public void LimitsMustSuitTheJob()
    {
        Assert.Throws<ArgumentException>("upper", () => Prove.Approximation(Exp, 0, Infinity, 1e-8));
        Assert.Throws<ArgumentException>("upper", () => Prove.Minimum(Exp, Infinity, Infinity, 1e-8));
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void ExceptionPassesThroughAndNaNIsAStatus(string job)
    {
        Assert.Throws<FormatException>(() => Run(job, x => x > 2.5 ? throw new FormatException() : x, 0, 3));
        Assert.Equal(ResultStatus.NonFinite, Run(job, x => Sqrt(2.5 - x), 0, 3).Status);
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void CancellationStopsALongProof(string job)
    {
        CancellationToken token = Cancellations.Soon();

        Assert.ThrowsAny<OperationCanceledException>(
            () => Run(job, x => Sin(x * x) - Sin(x * x + 0.01), 0, 1e5, 1_000_000_000, token));
    }

    [Theory]
    [InlineData("minimum", 5, -1)]
    [InlineData("table", 5, -0.4161468365471424)]
    [InlineData("running", 5, 0.9092974268256817)]
    public void UnreadableCodeGetsAnEstimate(string job, double upper, double expected)
    {
        Outcome outcome = Run(job, x => Cos(Hidden(x)), 0, upper);

        Assert.Equal((ResultStatus.Unreadable, Infinity), (outcome.Status, outcome.Bound));
        Assert.Equal(expected, outcome.AtTwo, 1e-9);
    }

    [Fact]
    public void EstimatesTakeInfiniteLimits()
    {
        static double Logistic(double x) => Exp(-Hidden(x)) / Pow(1 + Exp(-x), 2);

        Assert.Equal(-0.25, Prove.Minimum(x => -Logistic(x - 9), -Infinity, Infinity, 1e-9).Value, 1e-9);
        Assert.Equal(Log(3), Prove.Antiderivative(Logistic, -Infinity, Infinity, 1e-10).Invert(0.75), 1e-9);
    }

    [Fact]
    public void WarmMinimumAndEvaluationAllocateNothing()
    {
        var f = new Recorded(static (_, x) => Term.Abs(Term.Sin(3 * x)) + x + 4 / x);
        Approximation table = Proof.Approximate(ref f, 1, 30, 1e-10, 100_000, default);
        Antiderivative running = Proof.Accumulate(ref f, 1, 30, 1e-9, 100_000, default);
        double[] points = [1, 2, 3, 4, 5, 30], values = new double[6];

        long least = Enumerable.Range(0, 3).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Proof.Minimize(ref f, 0, Infinity, 1e-10, 100_000, default).GetValueOrThrow();
            table.Evaluate(points, values);
            running.Evaluate(points, values);
            running.Invert(running.Evaluate(table.Evaluate(2)));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, least);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void PointOutsideThrowsAndNamesTheRange(double x)
    {
        Approximation table = Prove.Approximation(Exp, 1, 0, 1e-8);
        Antiderivative running = Prove.Antiderivative(Exp, 1, 0, 1e-8);
        double[] points = [0, 0.5, 1, x, 0], values = new double[5];

        Action[] calls =
        [
            () => table.Evaluate(x), () => table.Evaluate(points, values),
            () => running.Evaluate(x), () => running.Evaluate(points, values),
        ];
        Assert.All(calls, call => Assert.Contains("[0, 1]", Assert.Throws<ArgumentException>(nameof(x), call).Message));
        Assert.Equal(new double[5], values);
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void ThreadsAndEarlierProofsChangeNothing(string job)
    {
        Outcome Solve(int i) => Run(job, x => Sqrt(x) * Cos((1 + i % 4) * x), 0, 9);

        Assert.Equal(Enumerable.Range(0, 32).Select(Solve), ParallelEnumerable.Range(0, 32).AsOrdered().Select(Solve));
    }

    [Fact]
    public void ProofMayRunInsideAnother()
    {
        var inner = new Recorded(static (_, x) => Term.Cosh(x - 1));
        var outer = new Recorded((_, x) => x + Proof.Minimize(ref inner, 0, 3, 1e-12, 1000, default).Value / x);

        Assert.Equal(2, Proof.Minimize(ref outer, 0, 5, 1e-10, 1000, default).GetValueOrThrow(), 2e-10);
    }

    private static double Hidden(double x) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) ^ 1);

    private static Outcome Run(
        string job, Func<double, double> f, double lower, double upper, long budget = 100_000, CancellationToken token = default)
    {
        if (job == "minimum")
        {
            MinimumResult least = Prove.Minimum(f, lower, upper, 1e-10, budget, token);
            return new(least.Status, least.Value, least.ErrorBound, least.Evaluations, $"{least}");
        }

        if (job == "table")
        {
            Approximation table = Prove.Approximation(f, lower, upper, 1e-10, budget, token);
            double value = table.Nodes.IsEmpty ? double.NaN : table.Evaluate(2);
            return new(table.Status, value, table.ErrorBound, table.Evaluations, $"{table}");
        }

        Antiderivative sum = Prove.Antiderivative(f, lower, upper, 1e-10, budget, token);
        return new(sum.Status, sum.Nodes.IsEmpty ? double.NaN : sum.Evaluate(2), sum.ErrorBound, sum.Evaluations, $"{sum}");
    }

    /// <summary>A result, with the minimum or else the value at 2.</summary>
    private sealed record Outcome(ResultStatus Status, double AtTwo, double Bound, int Evaluations, string Text);
}
