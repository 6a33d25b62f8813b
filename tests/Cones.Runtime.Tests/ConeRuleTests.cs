using static Cones.Runtime.Tests.WarmHeap;

namespace Cones.Runtime.Tests;

/// <summary>The rules that hold for every algorithm, tried at the edges of what doubles can hold.</summary>
public abstract class ConeRuleTests(int firstNodes)
{
    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(3, -2, 1e100)]
    [InlineData(-1e-100, 1e-100, 1e-100)]
    [InlineData(1e6, 1e6 + 1, 1)]
    [InlineData(0, 0.5, 4e307)]
    [InlineData(0, 1, 1e-310)]
    [InlineData(1e-310, 2e-310, 1e100)]
    [InlineData(-double.MaxValue, double.MaxValue, 1e-100)]
    public void ScaleOfTheProblemDoesNotMatter(double lower, double upper, double scale)
    {
        var parabola = new Parabola(lower, upper, scale);

        Outcome outcome = Run(parabola.At, lower, upper, Tolerance.Relative(1e-5));

        Assert.Equal(ResultStatus.Guaranteed, outcome.Status);
        Assert.InRange(outcome.Error(parabola), 0, outcome.ErrorBound);
    }

    [Theory]
    [InlineData(1, 1.0000000000000002, 1)]
    [InlineData(1, 1.000000000000001, 1)]
    [InlineData(1, 1.0000000000001, 1)]
    [InlineData(1e15, 1e15 + 100, 1)]
    [InlineData(0, 5e-324, 1e100)]
    [InlineData(-1e-322, 1e-321, 1e100)]
    [InlineData(0, 1, 1e-322)]
    [InlineData(0, 1, 1e-316)]
    public void TooFewDoublesGiveAnHonestBound(double lower, double upper, double scale)
    {
        var parabola = new Parabola(lower, upper, scale);

        Outcome outcome = Run(parabola.At, lower, upper, Tolerance.Relative(1e-12));

        Assert.Equal(ResultStatus.RoundingLimited, outcome.Status);
        Assert.InRange(outcome.Error(parabola), 0, outcome.ErrorBound);
    }

    [Fact]
    public void BoundHoldsWhateverEndsTheRun() => Wave.ForAll(
        random =>
        {
            double lower = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-400, 400));
            double upper = lower + Math.ScaleB(lower, random.Next(-50, 8)) * (random.Next(2) == 0 ? 1 : -1.1);
            return (
                Parabola: new Parabola(lower, upper, Math.ScaleB(1 + random.NextDouble(), random.Next(-400, 400))),
                Tolerance: Tolerance.Relative(Math.Pow(10, -1 - 17 * random.NextDouble())),
                Budget: firstNodes + random.Next(2000));
        },
        300,
        run =>
        {
            Outcome outcome = Run(run.Parabola.At, run.Parabola.Lower, run.Parabola.Upper, run.Tolerance, run.Budget);

            Assert.InRange(outcome.Error(run.Parabola), 0, outcome.ErrorBound);
            Assert.InRange(outcome.Evaluations, 2, run.Budget);
        });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.7, -0.1)]
    [InlineData(1, 1.000000000001)]
    [InlineData(1, 1.000000000000001)]
    [InlineData(0, 1e-322)]
    public void EachNodeIsSampledOnceAndWithinTheLimits(double lower, double upper)
    {
        List<double> seen = [];

        Outcome outcome = Run(
            x =>
            {
                seen.Add(x);
                return Math.Cos(9 * ((x - lower) / (upper - lower)));
            },
            lower, upper, 1e-6 * Math.Max(Math.Abs(upper - lower), 1e-20));

        Assert.Equal((outcome.Evaluations, outcome.Evaluations), (seen.Count, seen.Distinct().Count()));
        Assert.Equal((Math.Min(lower, upper), Math.Max(lower, upper)), (seen.Min(), seen.Max()));
    }

    [Fact]
    public void ZeroFunctionMeetsARelativeTolerance()
    {
        Outcome outcome = Run(_ => 0, 0, 1, Tolerance.Relative(1e-8));

        Assert.Equal((ResultStatus.Guaranteed, 0.0, firstNodes), (outcome.Status, outcome.ErrorBound, outcome.Evaluations));
    }

    [Fact]
    public void ToleranceBelowTheRoundingIsNotClaimed()
    {
        Outcome outcome = Run(_ => 0.1, 0, 1, 1e-20);

        Assert.Equal(ResultStatus.RoundingLimited, outcome.Status);
        Assert.InRange(outcome.ErrorBound, 1e-17, 1e-15);
        Assert.Equal(ResultStatus.RoundingLimited, Run(Math.Cosh, -1, 1, 1e-20, budget: firstNodes).Status);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void NonFiniteSampleEndsTheRunAtOnce(double bad)
    {
        foreach (int failing in (int[])[1, 30, firstNodes, firstNodes + 3])
        {
            (int calls, double last) = (0, 0);

            Outcome outcome = Run(x => ++calls == failing ? (last = x) * 0 + bad : Math.Cos(9 * x), 0, 1, 1e-8);

            Assert.Equal((ResultStatus.NonFinite, last), (outcome.Status, outcome.Location));
            Assert.Equal((failing, failing, double.PositiveInfinity), (calls, outcome.Evaluations, outcome.ErrorBound));
        }
    }

    [Fact]
    public void BudgetIsNeverExceeded()
    {
        var parabola = new Parabola(0, 1, 1);
        for (int budget = firstNodes; budget < 400; budget += 7)
        {
            Outcome outcome = Run(x => Math.Cos(200 * x), 0, 1, 1e-10, budget);
            Outcome smooth = Run(parabola.At, 0, 1, 1e-10, budget);

            Assert.Equal(ResultStatus.BudgetExceeded, outcome.Status);
            Assert.InRange(outcome.Evaluations, firstNodes, budget);
            Assert.InRange(smooth.Error(parabola), 0, smooth.ErrorBound);
        }
    }

    [Fact]
    public void BadArgumentIsNamed()
    {
        Assert.Throws<ArgumentNullException>("f", () => Run(null, 0, 1, 1e-8));
        Assert.Throws<ArgumentException>("lower", () => Run(Math.Exp, double.NaN, 1, 1e-8));
        Assert.Throws<ArgumentException>("upper", () => Run(Math.Exp, 0, double.PositiveInfinity, 1e-8));
        Assert.Throws<ArgumentException>("tolerance", () => Run(Math.Exp, 0, 1, default));
        Assert.Throws<ArgumentException>("budget", () => Run(Math.Exp, 0, 1, 1e-8, firstNodes - 1));
        Assert.Throws<ArgumentException>("rule", () => Guaranteed.Integrate(Math.Exp, 0, 1, 1e-8, rule: (IntegrationRule)7));
        Assert.Throws<ArgumentException>("refinement", () => Guaranteed.Approximate(x => x, 0, 1, 1, refinement: (Refinement)7));
    }

    [Fact]
    public void CancellationStopsTheSampling()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Cancelling(double x)
        {
            if (++calls == firstNodes + 2)
                source.Cancel();

            return Math.Cos(9 * x);
        }

        Assert.Throws<OperationCanceledException>(() => Run(Cancelling, 0, 1, 1e-8, cancellationToken: source.Token));
        Assert.Equal(firstNodes + 2, calls);
    }

    [Fact]
    public void ExceptionPassesThroughAndMemoryIsGivenBack()
    {
        var failure = new FormatException();
        int calls = 0;
        double Failing(double x) => ++calls % 10_000 == 0 ? throw failure : Math.Cos(3000 * x);

        long bytes = Allocated(() => Assert.Same(failure, Record.Exception(() => Run(Failing, 0, 1, 1e-7, budget: 200_000))));

        // A pooled buffer that was not returned would have to be allocated again, at 8 bytes a sample or more.
        Assert.InRange(bytes, 0, 20_000);
    }

    [Fact]
    public void NestedAndParallelRunsGiveWhatALoneOneGives()
    {
        double alone = Run(Math.Cos, 0, 5, 1e-3).ErrorBound;
        double Nested(double x) => Math.Cos(x) * (Run(Math.Cos, 0, 5, 1e-3).ErrorBound / alone);

        Parallel.For(0, 4, _ => Assert.Equal(alone, Run(Nested, 0, 5, 1e-3).ErrorBound));
    }

    private protected abstract Outcome Run(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget = 10_000_000,
        CancellationToken cancellationToken = default);

    /// <summary>scale·(1 + (t − 0.3)²), where t runs from 0 at one limit to 1 at the other.</summary>
    private protected sealed record Parabola(double Lower, double Upper, double Scale)
    {
        private double Unit => Math.Abs(Upper) > 1e300 ? 2 : 1;

        public double Integral => Scale * (1 + 0.37 / 3) * (Upper / Unit - Lower / Unit) * Unit;

        public double At(double x) => Scale * (1 + Math.Pow((x / Unit - Lower / Unit) / (Upper / Unit - Lower / Unit) - 0.3, 2));
    }

    private protected sealed record Outcome(
        ResultStatus Status, double ErrorBound, int Evaluations, double Location, Func<Parabola, double> Error);

    [Trait("Category", "Lanes")]
    public class Simpson() : ConeRuleTests(103)
    {
        [Fact]
        public void NothingIsAllocated() =>
            Assert.Equal(0, Allocated(() => Guaranteed.Integrate(Math.Sqrt, 0, 1, 1e-8, rule: IntegrationRule.Simpson)));

        private protected override Outcome Run(
            Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken token)
        {
            IntegralResult result = Guaranteed.Integrate(f, lower, upper, tolerance, 100, budget, IntegrationRule.Simpson, token);
            return new(
                result.Status, result.ErrorBound, result.Evaluations, result.Location, p => Math.Abs(result.Value - p.Integral));
        }
    }

    public class Minimum() : ConeRuleTests(103)
    {
        [Fact]
        public void NothingIsAllocated() => Assert.Equal(0, Allocated(() => Guaranteed.Minimize(Math.Sin, 0, 1000, 1e-8)));

        private protected override Outcome Run(
            Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken token)
        {
            MinimumResult result = Guaranteed.Minimize(f, lower, upper, tolerance, 100, budget, token);
            return new(
                result.Status, result.ErrorBound, result.Evaluations, result.Location, p => Math.Abs(result.Value - p.Scale));
        }
    }

    public abstract class Splines(int firstNodes, Refinement refinement) : ConeRuleTests(firstNodes)
    {
        private protected override Outcome Run(
            Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken token)
        {
            Approximation spline = Guaranteed.Approximate(f, lower, upper, tolerance, 100, budget, refinement, token);
            return new(
                spline.Status, spline.ErrorBound, spline.Evaluations, spline.Location,
                p => SplineChecks.WorstError(spline, p.At));
        }
    }

    [Trait("Category", "Lanes")]
    public class Uniform() : Splines(52, Refinement.Uniform);

    public class Local() : Splines(103, Refinement.Local);
}
