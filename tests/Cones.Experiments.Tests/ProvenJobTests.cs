using Experiments.Bumps;
using Experiments.Minima;
using MathNet.Numerics.Distributions;

namespace Cones.Experiments.Tests;

/// <summary>The experiments' problems, given to the proofs.</summary>
public class ProvenJobTests
{
    [Fact]
    public void EveryPublishedMinimumIsProven() => Assert.All(TestFunction.All, problem =>
    {
        MinimumResult result = Prove.Minimum(problem.F, problem.Lower, problem.Upper, 1e-8);

        Assert.True(result.Status == ResultStatus.Proven, $"{problem.Number}: {result}");
        Assert.Equal(problem.Minimum, result.Value, result.ErrorBound + 1e-13);
        Assert.Equal(problem.Minimum, problem.F(result.Minimizer), 1e-8);
    });

    [Fact]
    public void NoValleyIsTooNarrow() => Assert.All(Bump.Draw(10_000), bump =>
    {
        MinimumResult result = Prove.Minimum(x => -Bump.OfUnitHeight(x, bump.A, bump.Z), 0, 1, 1e-8);

        Assert.True(result.Status == ResultStatus.Proven, $"{bump}: {result}");
        Assert.Equal(-1, result.Value, result.ErrorBound + 1e-15);
    });

    [Fact]
    public void QuantileFunctionOfAnotherLibraryIsTabulated()
    {
        static double Quantile(double p) => Normal.InvCDF(0, 1, p);

        Approximation table = Prove.Approximation(Quantile, 1e-6, 1 - 1e-6, 1e-8, budget: 100_000).EnsureMeetsTolerance();

        double[] nodes = table.Nodes.ToArray();
        Assert.All([.. nodes, .. nodes[1..].Select(Math.BitDecrement)], p =>
            Assert.Equal(Quantile(p), table.Evaluate(p), table.ErrorBound));
    }
}
