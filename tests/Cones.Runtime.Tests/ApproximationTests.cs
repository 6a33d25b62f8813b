using static Cones.Runtime.Tests.SplineChecks;
using static Cones.Runtime.Tests.WarmHeap;

namespace Cones.Runtime.Tests;

/// <summary>What an <see cref="Approximation"/> promises, however its nodes were chosen.</summary>
public abstract class ApproximationTests(Refinement refinement)
{
    [Theory]
    [InlineData(0.1, 0.7)]
    [InlineData(3, -1.3)]
    [InlineData(1e6, 1e6 + 0.1)]
    [InlineData(1, 1 + 1e-15)]
    [InlineData(0, 2e-323)]
    public void EndsGiveTheSampledValuesAndNodesAscend(double lower, double upper)
    {
        Approximation spline = Approximate(Math.Sin, lower, upper, 1e-5);
        double[] ends = [.. Enumerable.Range(0, 17).Select(i => i % 2 == 0 ? lower : upper)], values = new double[17];
        double[] nodes = spline.Nodes.ToArray();

        spline.Evaluate(ends, values);

        Assert.Equal(ends.Select(Math.Sin), values);
        Assert.Equal((Math.Min(lower, upper), Math.Max(lower, upper)), (spline.Lower, spline.Upper));
        Assert.Equal((spline.Lower, spline.Upper), (nodes[0], nodes[^1]));
        Assert.Equal(nodes.Distinct().Order(), nodes);
        Assert.Equal(nodes.Select(Math.Sin), spline.Values.ToArray());
    }

    [Fact]
    public void SpansOfEveryLengthGiveTheScalarBits()
    {
        Approximation spline = Approximate(x => Math.Exp(-50 * x * x), -1, 2, 1e-5);
        var random = new Random(1);
        foreach (int length in Enumerable.Range(0, 20).Append(1001))
        {
            double[] points = [.. Enumerable.Range(0, length).Select(_ => 3 * random.NextDouble() - 1)];
            double[] expected = [.. points.Select(spline.Evaluate)], longer = [.. points, 42];

            spline.Evaluate(points, longer);
            spline.Evaluate(points, points);

            Assert.Equal([.. expected, 42], longer);
            Assert.Equal(expected, points);
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0.24999999999999997)]
    [InlineData(1.5000000000000002)]
    [InlineData(double.PositiveInfinity)]
    public void PointOutsideThrowsAndNamesTheLimits(double x)
    {
        Approximation spline = Approximate(Math.Exp, 0.25, 1.5, 1e-4);

        Assert.Contains("[0.25, 1.5]", Assert.Throws<ArgumentException>(nameof(x), () => spline.Evaluate(x)).Message);
        for (int place = 0; place < 19; place++)
        {
            double[] points = [.. Enumerable.Range(0, 19).Select(i => i == place ? x : 1)], values = new double[19];

            Assert.Contains($"x[{place}]", Assert.Throws<ArgumentException>(() => spline.Evaluate(points, values)).Message);
            Assert.Equal(new double[19], values);
        }
    }

    [Fact]
    public void ShortOrOverlappingDestinationIsRefused()
    {
        Approximation spline = Approximate(Math.Exp, 0, 1, 1e-4);
        double[] points = new double[9];

        Assert.Throws<ArgumentException>("destination", () => spline.Evaluate(points, new double[8]));
        Assert.Throws<ArgumentException>("destination", () => spline.Evaluate(points.AsSpan(0, 8), points.AsSpan(1)));
    }

    [Fact]
    public void EqualLimitsTakeOneSample()
    {
        Approximation spline = Approximate(Math.Exp, 2, 2, 1e-8);
        double[] points = [.. Enumerable.Repeat(2.0, 9)];

        spline.Evaluate(points, points);

        Assert.Equal((ResultStatus.Guaranteed, 1), (spline.Status, spline.Evaluations));
        Assert.All(points, value => Assert.Equal(Math.Exp(2), value));
        Assert.Equal(ResultStatus.NonFinite, Approximate(Math.Log, 0, 0, 1e-8).Status);
    }

    [Fact]
    public void NonFiniteHasNoSpline()
    {
        Approximation spline = Approximate(Math.Log, 0, 1, 1e-8);

        Assert.Equal((0, 0), (spline.Nodes.Length, spline.Values.Length));
        Assert.Contains("x = 0", Assert.Throws<InvalidOperationException>(() => spline.Evaluate(0.5)).Message);
        Assert.Throws<InvalidOperationException>(() => spline.Evaluate([0.5], new double[1]));
        Assert.Throws<InvalidOperationException>(spline.EnsureMeetsTolerance);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1e-100)]
    public void RelativeToleranceHoldsAtEveryPoint(double scale)
    {
        double F(double x) => scale * Math.Exp(x);

        Approximation spline = Approximate(F, -3, 3, Tolerance.Relative(1e-5)).EnsureMeetsTolerance();

        Assert.InRange(Probes(spline).Max(x => Math.Abs(spline.Evaluate(x) / F(x) - 1)), 0, 1e-5);
    }

    [Fact]
    public void RelativeToleranceAtAZeroNeedsAnAbsolutePart()
    {
        Approximation pure = Approximate(Math.Sin, 2, 4, Tolerance.Relative(1e-4));
        Approximation mixed = Approximate(Math.Sin, 2, 4, new Tolerance(1e-6, 1e-4)).EnsureMeetsTolerance();

        Assert.Equal(ResultStatus.RoundingLimited, pure.Status);
        Assert.Equal(Math.PI, pure.Location, 1e-3);
        Assert.InRange(pure.ErrorBound, WorstError(pure, Math.Sin), 1e-4);
        Assert.DoesNotContain(
            Probes(mixed), x => Math.Abs(mixed.Evaluate(x) - Math.Sin(x)) > Math.Max(1e-6, 1e-4 * Math.Abs(Math.Sin(x))));
    }

    [Fact]
    public void ChordBetweenOppositeExtremesDoesNotOverflow()
    {
        Approximation spline = Guaranteed.Approximate(
            x => x < 0.503 ? -double.MaxValue : double.MaxValue, 0, 1, 1, budget: 103, refinement: refinement);
        double[] points = [.. Probes(spline)], values = new double[points.Length];

        spline.Evaluate(points, values);

        Assert.False(spline.MeetsTolerance);
        Assert.All(values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(points.Select(spline.Evaluate), values);
    }

    [Fact]
    public void OnlyTheResultIsAllocated()
    {
        Approximation spline = Approximate(Math.Exp, 0, 1, 1e-7);
        double[] points = new double[100], values = new double[100];
        int bytesForEachNode = refinement == Refinement.Uniform ? 8 : 20;

        Assert.InRange(Allocated(() => Approximate(Math.Exp, 0, 1, 1e-7)), 0, spline.Evaluations * bytesForEachNode + 512);
        Assert.Equal(0, Allocated(() => spline.Evaluate(points, values)));
        Assert.Equal(0, Allocated(() => spline.Evaluate(0.5)));
    }

    [Fact]
    public void ManyThreadsShareOneApproximation()
    {
        Approximation spline = Approximate(Math.Exp, 0, 1, 1e-6);

        Parallel.For(0, 16, _ => Assert.InRange(WorstError(spline, Math.Exp), 0, spline.ErrorBound));
    }

    private Approximation Approximate(Func<double, double> f, double lower, double upper, Tolerance tolerance) =>
        Guaranteed.Approximate(f, lower, upper, tolerance, refinement: refinement);

    [Trait("Category", "Lanes")]
    public class Uniform() : ApproximationTests(Refinement.Uniform);

    [Trait("Category", "Lanes")]
    public class Local() : ApproximationTests(Refinement.Local);
}
