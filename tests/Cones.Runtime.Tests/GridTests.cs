using System.Numerics;
using Cones.CompilerServices;
using Cones.Sampled;

namespace Cones.Runtime.Tests;

/// <summary>The vectorised ways to fill and sum a grid, against plain loops.</summary>
[Trait("Category", "Lanes")]
public class GridTests
{
    [Theory]
    [InlineData(1000, 2, double.PositiveInfinity)]
    [InlineData(1024, 2, double.PositiveInfinity)]
    [InlineData(1000, 2, 0.9)]
    [InlineData(300, 3, 0.9)]
    [InlineData(7, 301, double.PositiveInfinity)]
    public void RefinedGridHoldsEveryNodeOnce(int cells, int factor, double lanesFailFrom)
    {
        var f = new Identity(lanesFailFrom);
        var grid = new UniformGrid(-0.3, 1.7, 1_000_000, default);

        Assert.True(grid.Sample(ref f, cells) && grid.Sample(ref f, cells * factor));

        Assert.Equal(cells * factor + 1, grid.Evaluations);
        for (int i = 1; i < cells * factor; i++)
            Assert.Equal(grid.Domain.At((double)i / (cells * factor)), grid.Values[i]);

        grid.Dispose();
    }

    [Theory]
    [InlineData(512)]
    [InlineData(513)]
    [InlineData(514)]
    [InlineData(2048)]
    public void SumsOfIntegersAreExact(int cells)
    {
        var random = new Random(cells);
        double[] y = [5, .. Enumerable.Range(1, cells - 1).Select(_ => (double)random.Next(-99, 99)), 5];

        TrapezoidSums sums = TrapezoidSums.Of(y, 1);

        Assert.Equal(y.Sum() - 5, sums.Values.Value);
        Assert.Equal(Enumerable.Range(0, cells).Sum(i => Math.Abs(y[i + 1] - y[i])), sums.Deviations);
        Assert.Equal(Enumerable.Range(0, cells - 1).Sum(i => Math.Abs(y[i] - 2 * y[i + 1] + y[i + 2])), sums.Bends);
    }

    private readonly struct Identity(double lanesFailFrom) : IFunction
    {
        public bool IsVectorized => true;

        public double Evaluate(double x) => x;

        public Vector<double> EvaluateLanes(Vector<double> x) =>
            Vector.ConditionalSelect(Vector.LessThan(x, new Vector<double>(lanesFailFrom)), x, new Vector<double>(double.NaN));
    }
}
