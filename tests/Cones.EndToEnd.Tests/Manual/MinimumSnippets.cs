namespace Cones.EndToEnd.Tests.Manual;

public partial class MinimumSnippets
{
    // begin-snippet: minimum-marked
    [GuaranteedMinimum(Budget = 100_000)]
    internal static double Valleys(double x) => Math.Sin(x) + Math.Sin(10 * x / 3);
    // end-snippet

    // begin-snippet: minimum-proven-marked
    [ProvenMinimum]
    internal static double Misfit(double p, int hits, int misses) => -(hits * Math.Log(p) + misses * Math.Log(1 - p));
    // end-snippet

    [Fact]
    public void MinimaAreProven()
    {
        // begin-snippet: minimum-proven
        MinimumResult cheapest = Prove.Minimum(x => x + 4 / x, 0, double.PositiveInfinity, 1e-10); // 4, at x = 2

        MinimumResult fit = MinimizeMisfit(0, 1, hits: 3, misses: 7, 1e-10);
        double likeliest = fit.Minimizer; // 0.3, to five digits
        // end-snippet

        Assert.Equal(4, cheapest.GetValueOrThrow(), 1e-10);
        Assert.Equal(2, cheapest.Minimizer, 2e-5);
        Assert.Equal(Misfit(0.3, 3, 7), fit.GetValueOrThrow(), 1e-10);
        Assert.Equal(0.3, likeliest, 5e-6);
    }

    [Fact]
    public void DeepestValleyIsFound()
    {
        // begin-snippet: minimum-call
        MinimumResult lowest = MinimizeValleys(2.7, 7.5, 1e-8);
        double value = lowest.GetValueOrThrow(); // -1.8995993…
        double place = lowest.Minimizer;         // 5.1457…

        double highest = -Guaranteed.Minimize(x => -x * Math.Exp(-x), 0, 10, Tolerance.Relative(1e-9)).GetValueOrThrow();
        // end-snippet

        Assert.Equal(-1.89959934915211, value, 1e-8);
        Assert.Equal(5.14575, place, 5e-5);
        Assert.Equal(1, highest * Math.E, 1e-9);
    }
}
